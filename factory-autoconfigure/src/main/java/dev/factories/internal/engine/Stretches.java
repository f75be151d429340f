package dev.factories.internal.engine;

import dev.factories.internal.store.UnitOfWork;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Runs a long series of calls in one transaction, and lets go of their objects after each stretch of it. */
public final class Stretches {
    /** A journal keeps this many objects as they are, and of later ones only the ids. */
    private static final int MOST_KEPT = 20_000;

    private static final int CALLS = 100;
    private static final int OBJECTS = 10_000;

    private final Engine engine;
    private final BooleanSupplier hasNext;
    private final Runnable next;

    private Stretches(Engine engine, BooleanSupplier hasNext, Runnable next) {
        this.engine = engine;
        this.hasNext = hasNext;
        this.next = next;
    }

    public static void run(Engine engine, BooleanSupplier hasNext, Runnable next) {
        Stretches stretches = new Stretches(engine, hasNext, next);
        Journal journal = engine.journals.current();
        while (hasNext.getAsBoolean()) {
            // Where a clean-up may follow, the receipts have to hear how the transaction ends.
            if (journal.keepsReceipts()) {
                stretches.calls(journal);
            } else {
                journal.adopt(engine.transactions.run(false, unit -> stretches.shelving(journal, unit)));
            }
            if (hasNext.getAsBoolean()) {
                engine.transactions.lighten();
            }
        }
    }

    private Journal shelving(Journal parent, UnitOfWork unit) {
        Journal stretch = parent.child();
        engine.journals.within(stretch, () -> {
            calls(stretch);
            return stretch;
        });
        List<Journal.Entry> created = stretch.created();
        if (parent.size() + created.size() > MOST_KEPT) {
            Shelf.of(engine, created).ifPresent(shelf -> {
                stretch.shelve(shelf);
                unit.letGo();
                unit.onRollback(shelf::forget);
            });
        }
        return stretch;
    }

    private void calls(Journal journal) {
        int most = journal.size() + OBJECTS;
        for (int i = 0; i < CALLS && journal.size() < most && hasNext.getAsBoolean(); i++) {
            next.run();
        }
    }
}
