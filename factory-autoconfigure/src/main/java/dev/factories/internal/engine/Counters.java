package dev.factories.internal.engine;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The numbers of objects, per type hierarchy, and of calls. */
final class Counters {
    private final Map<Object, AtomicLong> byType = new ConcurrentHashMap<>();
    private final AtomicLong calls = new AtomicLong();

    AtomicLong of(Object root) {
        return byType.computeIfAbsent(root, type -> new AtomicLong());
    }

    long nextCall() {
        return calls.incrementAndGet();
    }

    void rewind() {
        byType.values().forEach(counter -> counter.set(0));
        calls.set(0);
    }
}
