package dev.factories.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The unique values that transactions in this process have drawn, and that other transactions cannot see yet. */
final class Reservations {
    private final Map<Object, Thread> holders = new ConcurrentHashMap<>();

    /** Takes the value, unless another thread has it. What was newly taken is added to the list. */
    boolean reserve(Object value, List<Object> taken) {
        Thread holder = holders.putIfAbsent(value, Thread.currentThread());
        if (holder == null) {
            taken.add(value);
        }
        return holder == null || holder.equals(Thread.currentThread());
    }

    void release(List<Object> taken) {
        taken.forEach(holders::remove);
    }
}
