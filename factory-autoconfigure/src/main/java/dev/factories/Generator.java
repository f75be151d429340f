package dev.factories;

import org.jspecify.annotations.Nullable;

/** Computes a value for one object. It may be called from several threads at once. */
@FunctionalInterface
public interface Generator<V> {

    /** The value for the object that the context describes. */
    @Nullable
    V next(Context context);
}
