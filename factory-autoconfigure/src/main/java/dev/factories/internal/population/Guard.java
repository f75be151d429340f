package dev.factories.internal.population;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.journal.StartOver;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.UnitOfWork;
import java.util.Optional;

/** Runs one step of a population such that the rest can go on if it fails. */
final class Guard {
    private final Workshop workshop;
    private final Setbacks setbacks;

    /** @param spoilt whether it has left the caller's transaction unusable */
    record Refusal(FactoryException failure, boolean spoilt) {}

    Guard(Workshop workshop, Setbacks setbacks) {
        this.workshop = workshop;
        this.setbacks = setbacks;
    }

    /** Returns why the step failed, if it did. */
    Optional<Refusal> run(Class<?> type, Runnable step) {
        try {
            step.run();
            return Optional.empty();
        } catch (FactoryException failure) {
            StoreRefusal refusal = StoreRefusal.of(failure);
            if (refusal == StoreRefusal.DEADLOCK
                    || refusal == StoreRefusal.OUT_OF_TURN
                    || StoreRefusal.isAfterCommit(failure)) {
                throw failure;
            }
            return Optional.of(new Refusal(
                    failure,
                    workshop.stores()
                            .of(type)
                            .flatMap(store -> store.begin(false))
                            .filter(Guard::wasSpoilt)
                            .isPresent()));
        }
    }

    private static boolean wasSpoilt(UnitOfWork.Transaction transaction) {
        boolean spoilt = transaction.isSpoilt();
        transaction.commit();
        return spoilt;
    }

    /** Ends the population if it cannot go on. What it has learnt by then is for the next time. */
    void goOn(Member member, Refusal refusal) {
        if (refusal.spoilt()) {
            throw new Failure(
                            refusal.failure().getKind(),
                            "Cannot populate: " + member + " was refused, and that has spoilt the caller's transaction."
                                    + " Populate outside a transaction, or add except(" + Shown.value(member.name)
                                    + ").\n" + refusal.failure().getMessage(),
                            new StartOver(setbacks, refusal.failure()))
                    .placed();
        }
    }
}
