package dev.factories.internal.lifecycle;

import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.journal.Shelf;
import dev.factories.internal.journal.Transactions;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.store.Stores;
import dev.factories.internal.store.UnitOfWork;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Runs a long series of calls in one transaction, and lets go of their objects after each stretch of it. */
public final class Stretches {
    /** A journal keeps this many objects as they are, and of later ones only the ids. */
    private static final int MOST_KEPT = 20_000;

    private static final int CALLS = 100;
    private static final int OBJECTS = 10_000;

    private final Journals journals;
    private final Transactions transactions;
    private final RowAccess rows;

    public Stretches(Journals journals, Transactions transactions, RowAccess rows) {
        this.journals = journals;
        this.transactions = transactions;
        this.rows = rows;
    }

    public void run(BooleanSupplier hasNext, Runnable next) {
        Journal journal = journals.current();
        Consumer<Journal> calls = into -> calls(into, hasNext, next);
        while (hasNext.getAsBoolean()) {
            // Where a clean-up may follow, the receipts have to hear how the transaction ends.
            if (journal.keepsReceipts()) {
                calls.accept(journal);
            } else {
                journal.adopt(transactions.run(false, unit -> shelving(journal, unit, calls)));
            }
            if (hasNext.getAsBoolean()) {
                transactions.lighten();
            }
        }
    }

    private Journal shelving(Journal parent, UnitOfWork unit, Consumer<Journal> calls) {
        Journal stretch = parent.child();
        journals.within(stretch, () -> {
            calls.accept(stretch);
            return stretch;
        });
        List<Journal.Entry> created = stretch.created();
        if (parent.size() + created.size() > MOST_KEPT
                && created.stream()
                        .map(entry -> entry.object().getClass())
                        .distinct()
                        .allMatch(this::canBeShelved)) {
            Shelf.of(created, rows::idOf, rows::find).ifPresent(shelf -> {
                stretch.shelve(shelf);
                unit.letGo();
                unit.onRollback(shelf::forget);
            });
        }
        return stretch;
    }

    private static void calls(Journal journal, BooleanSupplier hasNext, Runnable next) {
        int most = journal.size() + OBJECTS;
        for (int i = 0; i < CALLS && journal.size() < most && hasNext.getAsBoolean(); i++) {
            next.run();
        }
    }

    /** Whether a row can be found by its id, and a rollback is all that it takes to remove it. */
    private boolean canBeShelved(Class<?> type) {
        Stores stores = rows.offline().stores();
        return stores.strategy(type).isEmpty()
                && stores.of(type)
                        .filter(store -> store.supports(type) && store.canRollBack(type))
                        .isPresent()
                && !rows.offline().models().of(type).id().isEmpty();
    }
}
