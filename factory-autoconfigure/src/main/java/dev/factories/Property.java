package dev.factories;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A reference to a getter or a record accessor, such as {@code Customer::getEmail}. A lambda will not do. */
@FunctionalInterface
public interface Property<T, V> extends Serializable {

    /** Reads the attribute. */
    @Nullable
    V get(T owner);
}
