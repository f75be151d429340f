package dev.factories.internal.engine;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Which journal each thread writes to. Outside tests, seeding and requests, that is one that keeps only labels. */
public final class Journals {
    private final Journal application;
    private final Set<Journal> tests = ConcurrentHashMap.newKeySet();

    @SuppressWarnings("ThreadLocalUsage") // One per engine, so that two applications in a JVM stay apart.
    private final ThreadLocal<@Nullable Journal> bound = new ThreadLocal<>();

    Journals(boolean tracking) {
        this.application = new Journal(null, tracking);
    }

    public Journal application() {
        return application;
    }

    /** A thread with no journal of its own works for the running test, if there is just one. */
    public Journal current() {
        Journal own = bound.get();
        if (own != null || tests.isEmpty()) {
            return own != null ? own : application;
        }
        List<Journal> running = List.copyOf(tests);
        return running.size() == 1 ? running.get(0) : application;
    }

    public <R> R within(Journal journal, Supplier<R> work) {
        Runnable leave = enter(journal);
        try {
            return work.get();
        } finally {
            leave.run();
        }
    }

    /** Gives this thread a test's journal, until the returned action runs. */
    public Runnable enterTest(Journal journal) {
        Runnable leave = enter(journal);
        tests.add(journal);
        return () -> {
            tests.remove(journal);
            leave.run();
        };
    }

    private Runnable enter(Journal journal) {
        Journal outer = bound.get();
        bound.set(journal);
        return outer == null ? bound::remove : () -> bound.set(outer);
    }
}
