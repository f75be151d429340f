package dev.factories;

import dev.factories.internal.basis.Making;
import org.jspecify.annotations.Nullable;

/** A generator that gives no value twice, until the factories are rewound or the call that drew it is rolled back. */
public final class Unique<V> implements Generator<V> {
    private static final int USUAL_ATTEMPTS = 1000;

    private final Generator<? extends V> values;
    private final Object key;
    private final int attempts;

    Unique(Generator<? extends V> values) {
        this(values, new Object(), USUAL_ATTEMPTS);
    }

    private Unique(Generator<? extends V> values, Object key, int attempts) {
        this.values = values;
        this.key = key;
        this.attempts = attempts;
    }

    /** Also avoids the values of every other generator with this key, whatever its attribute. */
    public Unique<V> key(String shared) {
        return new Unique<>(values, shared, attempts);
    }

    /** Gives up after this many draws in a row that were all taken, rather than after 1,000. */
    public Unique<V> attempts(int most) {
        return new Unique<>(values, key, most);
    }

    @Override
    public @Nullable V next(Context context) {
        for (int i = 0; i < attempts; i++) {
            V value = values.next(context);
            if (value == null || ((Making) context).claim(key, value)) {
                return value;
            }
        }
        throw new FactoryException("unique(...) found no unused value"
                + (key instanceof String ? " for the key \"" + key + "\"" : "") + " in " + attempts
                + " attempts. Draw from more values, raise attempts(...), or call factories.rewind().");
    }
}
