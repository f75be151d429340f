package dev.factories.internal.basis;

import java.util.List;

/** A generator that takes one of a list, and may be given another of it where a unique key rules out its own choice. */
public interface Picker {
    /** What it picks from. The list may read its elements only as they are asked for. */
    List<?> candidates(Making context);
}
