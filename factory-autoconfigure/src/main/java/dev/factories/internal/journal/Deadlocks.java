package dev.factories.internal.journal;

import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.UnitOfWork;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** When work that the database chose as a deadlock's victim, or refused as a second writer, is tried again. */
public final class Deadlocks {
    private static final int MOST_ATTEMPTS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 250;

    private Deadlocks() {}

    /** Whether to start over after this attempt, counted from 1. If so it pauses first, at random, so that rivals part. */
    public static boolean waitedOut(UnitOfWork failed, Throwable failure, int attempt) {
        StoreRefusal refusal = StoreRefusal.of(failure);
        if (refusal == StoreRefusal.OUT_OF_TURN) {
            // One that has had its turn stands in its own way.
            return !failed.awaitsTurn() && failed.mayStartOver();
        } else if (attempt >= MOST_ATTEMPTS || refusal != StoreRefusal.DEADLOCK || !failed.mayStartOver()) {
            return false;
        }
        long longest = TimeUnit.MILLISECONDS.toNanos(Math.min(LONGEST_PAUSE_MILLIS, 5L << attempt));
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(longest));
        return !Thread.currentThread().isInterrupted();
    }
}
