package dev.factories.internal.basis;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The state of sequences and dictionaries. A name is text, or else an object that stands for itself. */
public interface Memory {
    /** Whatever has a memory. */
    interface Keeper {
        Memory memory();
    }

    AtomicLong counter(Object name, @Nullable Object scope);

    /** The counter behind a type's object numbers. */
    AtomicLong numbers(Class<?> type);

    Map<Object, Object> dictionary(Object name, @Nullable Object scope);

    /** Forgets the counters and dictionaries of this name, in every scope. */
    void forget(Object name);
}
