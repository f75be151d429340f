package dev.factories;

import dev.factories.internal.basis.Making;
import org.jspecify.annotations.Nullable;

/** The scope of a {@link Sequence} or a {@link Dictionary}: it starts afresh for each key that this gives. */
@FunctionalInterface
public interface Per {
    /** The key for the object that is being made. Entities are told apart by their rows, other values by equality. */
    @Nullable
    Object key(Context context);

    /** One scope for everything. */
    static Per application() {
        return context -> null;
    }

    /** A scope for each factory. Its key is the factory's name. */
    static Per factory() {
        return context -> ((Making) context).factoryName();
    }

    /** A scope for each enclosing object, so that line numbers restart with each order. Its key is that object. */
    static Per parent() {
        return context -> ((Making) context).enclosingScope();
    }

    /** A scope for each value of another attribute, a relation included. Its key is that value. */
    static Per value(String path) {
        return context -> context.get(path, Object.class);
    }
}
