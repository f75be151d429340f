package dev.factories.internal;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** A value that is computed on first use. Threads may race to compute it; all get the same result. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> supplier;
    private final AtomicReference<T> value = new AtomicReference<>();

    public Lazy(Supplier<T> supplier) {
        this.supplier = supplier;
    }

    @Override
    public T get() {
        T known = value.get();
        if (known != null) {
            return known;
        }
        T computed = supplier.get();
        T winner = value.compareAndExchange(null, computed);
        return winner == null ? computed : winner;
    }
}
