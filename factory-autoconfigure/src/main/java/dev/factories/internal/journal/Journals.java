package dev.factories.internal.journal;

import dev.factories.internal.numbering.Dice;
import dev.factories.internal.settings.Settings;
import dev.factories.internal.store.Receipt;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private final Map<Long, Seeds> ofRequests = new ConcurrentHashMap<>();

    private final Owners owners = new Owners();

    @SuppressWarnings("ThreadLocalUsage") // One per engine, so that two applications in a JVM stay apart.
    private final ThreadLocal<@Nullable Journal> bound = new ThreadLocal<>();

    public Journals(Settings settings) {
        this.seed = settings.randomSeed();
        this.application = new Journal(null, settings.tracking(), settings.tracking() ? owners::betweenTests : null);
    }

    /** The seed for a call: from the test that it is in, or else from its thread's place among threads, and its own place there. */
    public long nextSeed() {
        return seeds().next();
    }

    private Seeds seeds() {
        Seeds own = current().seeds();
        return own != null ? own : outsideTests.get();
    }

    public void rewind() {
        seeds().rewind();
    }

    /** A journal whose random values follow from the test's name alone. */
    public Journal forTest(Journal parent, String name, @Nullable Object instance) {
        Journal journal = parent.owningChild();
        journal.startTest(new Journal.Test(name, instance, new Seeds(Dice.mix(seed, name.hashCode()))));
        return journal;
    }

    /**
     * A journal whose random values follow from the era and from the calls that requests have made so far, whichever threads served
     * those. They are none of the values that seeding draws.
     */
    public Journal forRequest(Journal parent, long era, Journal.Request request) {
        Journal journal = parent.owningChild();
        journal.startRequest(
                request, ofRequests.computeIfAbsent(era, any -> new Seeds(Dice.mix(Dice.mix(seed, 0), era))));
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

    /** The one that this thread was given, else that of the test that it works for, else the application's. */
    public Journal current() {
        Journal own = bound.get();
        return own != null ? own : Objects.requireNonNullElse(owners.test(), application);
    }

    /** The receipts that a clean-up on this thread may act on. */
    public List<Receipt> deletable() {
        Journal journal = current();
        if (!journal.equals(application)) {
            return journal.receipts();
        }
        application.settleRoles();
        return owners.deletableBetweenTests();
    }

    /** Takes note that a test class uses this engine, so that its rows are told from those of others. */
    public void enterClass(TestOwner testClass) {
        owners.of(testClass);
    }

    public <R> R within(Journal journal, Supplier<R> work) {
        Runnable leave = enter(journal);
        try {
            return work.get();
        } finally {
            leave.run();
        }
    }

    /** Gives a test's journal to this thread and to those that it starts. The returned action ends that, and leaves its rows to its class. */
    public Runnable enterTest(Journal journal, @Nullable TestOwner testClass) {
        Runnable leave = enter(journal);
        TestOwner test = TestOwner.startTest(testClass);
        owners.add(test, journal);
        return () -> {
            leave.run();
            test.finish();
            journal.passReceiptsTo(owners.of(testClass));
        };
    }

    private Runnable enter(Journal journal) {
        Journal outer = bound.get();
        bound.set(journal);
        return outer == null ? bound::remove : () -> bound.set(outer);
    }
}
