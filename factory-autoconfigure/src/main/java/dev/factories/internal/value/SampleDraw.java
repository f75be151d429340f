package dev.factories.internal.value;

import dev.factories.Context;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A draw for no object, by which a built-in source is sampled. */
record SampleDraw(RandomGenerator random, long n, long identity) implements Draw {
    @Override
    public @Nullable String givenName(boolean first) {
        return null;
    }

    @Override
    public int variant() {
        return 0;
    }

    @Override
    public boolean mayValidate() {
        return false;
    }

    @Override
    public Context context() {
        throw new IllegalStateException("Only the application's generators need a context, and none is sampled.");
    }
}
