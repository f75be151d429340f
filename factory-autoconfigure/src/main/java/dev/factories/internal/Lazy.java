package dev.factories.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed on first use. Threads may race to compute it; all get the same result. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> supplier;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> supplier) {
        this.supplier = supplier;
    }

    @Override
    public T get() {
        T known = value;
        return known != null ? known : keep(supplier.get());
    }

    private synchronized T keep(T computed) {
        if (value == null) {
            value = computed;
        }
        return value;
    }
}
