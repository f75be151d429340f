package dev.factories.internal.validation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The unique values that transactions in this process have drawn, and that other transactions cannot see. */
public final class Reservations {
    /** The values of one row for a unique key. */
    interface Value {
        Object key();
    }

    private final Map<Value, Thread> holders = new HashMap<>();
    /** Under repeatable read, a transaction does not see what others commit while it runs either. */
    private final Map<Thread, Map<Object, Sightings>> committedMeanwhile = new HashMap<>();

    /** Takes the value, unless another thread has it. What was newly taken is added to the list. */
    synchronized boolean reserve(Value value, List<Value> taken) {
        Thread self = Thread.currentThread();
        Sightings unseen = committedMeanwhile
                .computeIfAbsent(self, thread -> new HashMap<>())
                .get(value.key());
        if (unseen != null && unseen.mayInclude(value)) {
            return false;
        }
        Thread holder = holders.putIfAbsent(value, self);
        if (holder == null) {
            taken.add(value);
        }
        return holder == null || holder.equals(self);
    }

    /** Gives back values that were never used. */
    synchronized void release(List<Value> taken) {
        taken.forEach(holders::remove);
    }

    /** This thread's transaction has ended: from now on, the store speaks for its values. */
    synchronized void finish(List<Value> taken) {
        release(taken);
        committedMeanwhile.remove(Thread.currentThread());
        for (Map<Object, Sightings> unseen : committedMeanwhile.values()) {
            taken.forEach(value ->
                    unseen.computeIfAbsent(value.key(), key -> new Sightings()).add(value));
        }
    }
}
