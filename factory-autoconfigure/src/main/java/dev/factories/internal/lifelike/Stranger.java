package dev.factories.internal.lifelike;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Somebody or something that an object only mentions, such as its manager, and so shares nothing with it but its number. */
record Stranger(Bearer bearer, long identity, boolean isVaried) implements Bearer {
    @Override
    public RandomGenerator random() {
        return bearer.random();
    }

    @Override
    public long n() {
        return bearer.n();
    }

    @Override
    public @Nullable String givenName(boolean first) {
        return null;
    }

    @Override
    public int variant() {
        return bearer.variant();
    }
}
