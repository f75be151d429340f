package dev.factories.internal.value;

import org.jspecify.annotations.Nullable;

/** Gives values of one form. All that can be worked out beforehand has been. */
@FunctionalInterface
public interface ValueSource {

    @Nullable
    Object next(Draw draw);
}
