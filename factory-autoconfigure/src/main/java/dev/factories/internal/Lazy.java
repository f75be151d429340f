package dev.factories.internal;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed on first use. Threads may race to compute it; all get the same result. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> supplier;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> supplier) {
        this.supplier = supplier;
    }

    /** As {@code computeIfAbsent}, but with no lock held meanwhile: computing may create a bean or wait for a connection. */
    public static <K, V> V in(Map<K, V> known, K key, Function<K, V> compute) {
        V value = known.get(key);
        if (value != null) {
            return value;
        }
        V computed = compute.apply(key);
        return Objects.requireNonNullElse(known.putIfAbsent(key, computed), computed);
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
