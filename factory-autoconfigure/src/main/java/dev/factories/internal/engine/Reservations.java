package dev.factories.internal.engine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The unique values that transactions in this process have drawn, and that other transactions cannot see. */
final class Reservations {
    private final Map<Object, Thread> holders = new HashMap<>();
    /** Under repeatable read, a transaction does not see what others commit while it runs either. */
    private final Map<Thread, Set<Object>> committedMeanwhile = new HashMap<>();

    /** Takes the value, unless another thread has it. What was newly taken is added to the list. */
    synchronized boolean reserve(Object value, List<Object> taken) {
        Thread self = Thread.currentThread();
        if (committedMeanwhile.computeIfAbsent(self, thread -> new HashSet<>()).contains(value)) {
            return false;
        }
        Thread holder = holders.putIfAbsent(value, self);
        if (holder == null) {
            taken.add(value);
        }
        return holder == null || holder.equals(self);
    }

    /** Gives back values that were never used. */
    synchronized void release(List<Object> taken) {
        taken.forEach(holders::remove);
    }

    /** This thread's transaction has ended: from now on, the store speaks for its values. */
    synchronized void finish(List<Object> taken) {
        release(taken);
        committedMeanwhile.remove(Thread.currentThread());
        committedMeanwhile.values().forEach(unseen -> unseen.addAll(taken));
    }
}
