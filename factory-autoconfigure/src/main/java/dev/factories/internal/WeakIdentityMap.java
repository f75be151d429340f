package dev.factories.internal;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A thread-safe map that tells keys apart by identity, and drops an entry once nothing else refers to its key. */
public final class WeakIdentityMap<V> {
    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object referent, @Nullable ReferenceQueue<Object> queue) {
            super(referent, queue);
            this.hash = System.identityHashCode(referent);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Key key && get() != null && get() == key.get());
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private final Map<Key, V> entries = new ConcurrentHashMap<>();
    private final ReferenceQueue<Object> dropped = new ReferenceQueue<>();

    public V computeIfAbsent(Object key, Supplier<V> value) {
        V known = entries.get(new Key(key, null));
        if (known != null) {
            return known;
        }
        for (Object gone = dropped.poll(); gone instanceof Key stale; gone = dropped.poll()) {
            entries.remove(stale);
        }
        return entries.computeIfAbsent(new Key(key, dropped), any -> value.get());
    }

    /** Removes the entries for which the test, given key and value, says so. */
    public void removeIf(BiPredicate<Object, V> test) {
        entries.entrySet().removeIf(entry -> {
            Object key = entry.getKey().get();
            return key == null || test.test(key, entry.getValue());
        });
    }
}
