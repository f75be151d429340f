package dev.factories.internal;

import org.jspecify.annotations.Nullable;

/** A map key that compares by identity, because entities' own {@code equals} cannot be trusted before they are saved. */
public record Identity(Object object) {

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Identity identity && identity.object == object;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(object);
    }
}
