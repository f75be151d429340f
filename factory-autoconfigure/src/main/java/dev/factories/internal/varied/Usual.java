package dev.factories.internal.varied;

import dev.factories.internal.graph.Computed;
import org.jspecify.annotations.Nullable;

/** What plain inference does with an attribute. */
public interface Usual {

    boolean isFillable();

    boolean isRequired();

    boolean isWanted();

    /** Whether it is a value of the object's own, and neither a relation nor a copy of a key. */
    boolean isOptionalValue();

    /** What it holds before anything is assigned. */
    @Nullable
    Object initial();

    Computed filling();
}
