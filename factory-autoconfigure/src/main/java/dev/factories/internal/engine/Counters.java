package dev.factories.internal.engine;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The numbers of objects, per type hierarchy. */
final class Counters {
    private final Map<Object, AtomicLong> byType = new ConcurrentHashMap<>();

    AtomicLong of(Object root) {
        return byType.computeIfAbsent(root, type -> new AtomicLong());
    }

    void rewind() {
        byType.values().forEach(counter -> counter.set(0));
    }
}
