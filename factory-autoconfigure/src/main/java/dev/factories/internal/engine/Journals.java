package dev.factories.internal.engine;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Which journal each thread writes to. Outside tests, seeding and requests, that is one that keeps only labels. */
public final class Journals {
    private final long seed;
    private final Journal application;
    private final AtomicLong threads = new AtomicLong();

    @SuppressWarnings("ThreadLocalUsage") // One per engine.
    private final ThreadLocal<Seeds> outsideTests = ThreadLocal.withInitial(this::seedsOfThread);

    private final Set<Journal> tests = ConcurrentHashMap.newKeySet();

    @SuppressWarnings("ThreadLocalUsage") // One per engine, so that two applications in a JVM stay apart.
    private final ThreadLocal<@Nullable Journal> bound = new ThreadLocal<>();

    Journals(Settings settings) {
        this.seed = settings.randomSeed();
        this.application = new Journal(null, settings.tracking());
    }

    /** The seed for a call: from the test that it is in, or else from its thread's place among threads, and its own place there. */
    long nextSeed() {
        return seeds().next();
    }

    private Seeds seeds() {
        Journal.Test test = current().test;
        return test != null ? test.seeds() : outsideTests.get();
    }

    void rewind() {
        seeds().rewind();
    }

    /** A journal whose random values follow from the test's name alone. */
    public Journal forTest(Journal parent, String name, @Nullable Object instance) {
        Journal journal = parent.child();
        journal.test = new Journal.Test(name, instance, new Seeds(Dice.mix(seed, name.hashCode())));
        return journal;
    }

    /** The seeds of successive calls. */
    record Seeds(long base, AtomicLong calls) {
        Seeds(long base) {
            this(base, new AtomicLong());
        }

        long next() {
            return Dice.mix(base, calls.incrementAndGet());
        }

        void rewind() {
            calls.set(0);
        }
    }

    private Seeds seedsOfThread() {
        return new Seeds(Dice.mix(seed, -threads.incrementAndGet()));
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
