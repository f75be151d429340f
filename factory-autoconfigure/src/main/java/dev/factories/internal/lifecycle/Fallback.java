package dev.factories.internal.lifecycle;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Restraints;
import dev.factories.internal.graph.Restraints.Floor;
import dev.factories.internal.journal.StartOver;
import dev.factories.internal.journal.Transactions;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.spi.FailureKind;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Has a call that failed with varied values try plainer ones, since the application's code or a trigger may know no others. */
final class Fallback implements StartOver.Lessons {
    private static final Log log = LogFactory.getLog("dev.factories.varied");

    /** Other values would change nothing about the rest. */
    private static final Set<FailureKind> MAY_BE_VARIATION =
            Set.of(FailureKind.APPLICATION, FailureKind.CONFLICT, FailureKind.STORE, FailureKind.MODEL);

    /** What the calls of a scenario or a request have learnt, by the type that they asked for. */
    private final Map<Class<?>, Floor> floors = new HashMap<>();

    private Fallback() {}

    /** Readies the next attempt after a generator or a callback threw. False if the failure stands. */
    static boolean beforeSaving(Attempt attempt, Failure failure) {
        Floor next = failure.getKind() == FailureKind.APPLICATION
                        && (!attempt.rows().mayRead() || attempt.rows().work().mayGoOnInCallers())
                ? after(attempt, failure)
                : null;
        if (next != null) {
            report(attempt, failure);
            attempt.keepNumbers();
            attempt.adjustments().restrain(next);
        }
        return next != null;
    }

    /** How little a call is to vary, because its scenario has started over for it. */
    static Floor learnt(Transactions transactions, Attempt attempt) {
        return transactions
                .lessons(Fallback.class)
                .map(fallback -> fallback.floors.get(attempt.plan().model().type()))
                .orElse(Floor.NONE);
    }

    /**
     * How little to vary in a new transaction. Where the transaction is a scenario's or a request's, that is asked to start over.
     *
     * @throws RuntimeException the failure, if this call cannot try again
     */
    static Floor afterRollback(Transactions transactions, Attempt attempt, RuntimeException failure) {
        Floor next = after(attempt, failure);
        boolean own = attempt.rows().work().mayStartOver();
        // A population asks for less by itself.
        if (next == null
                || !(own || (transactions.mayStartOver() && !attempt.mode().failsAlone()))) {
            throw failure;
        }
        report(attempt, failure);
        if (own) {
            return next;
        }
        Fallback lessons = transactions.lessons(Fallback.class).orElseGet(Fallback::new);
        lessons.floors.put(attempt.plan().model().type(), next);
        throw new Failure(
                        ((FactoryException) failure).getKind(),
                        String.valueOf(failure.getMessage()),
                        new StartOver(lessons, failure))
                .placed();
    }

    private static @Nullable Floor after(Attempt attempt, RuntimeException failure) {
        Restraints used = attempt.adjustments().usedRestraints();
        return used != null
                        && failure instanceof Failure known
                        && MAY_BE_VARIATION.contains(known.getKind())
                        && StartOver.in(failure) == null
                        && !StoreRefusal.isAfterCommit(failure)
                        && StoreRefusal.of(failure) != StoreRefusal.DEADLOCK
                        && StoreRefusal.of(failure) != StoreRefusal.OUT_OF_TURN
                ? used.afterFailure()
                : null;
    }

    private static void report(Attempt attempt, RuntimeException failure) {
        log.info("Trying plainer values for " + attempt.plan() + ", because varied ones failed. "
                + failure.getMessage());
    }
}
