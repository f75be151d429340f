package dev.factories.spi;

import dev.factories.Generator;
import org.jspecify.annotations.Nullable;

/**
 * A bean that is asked for what these factories cannot make, so that another library can go on supplying it. Layers
 * still apply on top of its objects, and {@code create} validates and saves them.
 */
public interface FallbackProvider {
    /** The generator for a type that has no usable constructor, or whose constructor rejects all inferred values. Null if it has none. */
    default @Nullable Generator<?> forType(Class<?> type) {
        return null;
    }

    /** The factory for a name that no definition or entity has. Null if it has none. */
    default @Nullable Provided<?> forName(String name) {
        return null;
    }

    /** A type, and how to make its objects. */
    record Provided<T>(Class<T> type, Generator<? extends T> generator) {}
}
