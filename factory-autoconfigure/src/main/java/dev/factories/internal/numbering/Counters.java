package dev.factories.internal.numbering;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The numbers of objects, per type hierarchy. */
public final class Counters {
    private final Map<Object, AtomicLong> byType = new ConcurrentHashMap<>();

    public AtomicLong of(Object root) {
        return byType.computeIfAbsent(root, type -> new AtomicLong());
    }

    public void rewind() {
        byType.values().forEach(counter -> counter.set(0));
    }
}
