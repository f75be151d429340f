package dev.factories.internal.lifecycle;

import dev.factories.internal.Failure;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.graph.Restraints;
import dev.factories.internal.journal.Deadlocks;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.journal.Transactions;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Layer.Callback.Phase;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.saving.Counting;
import dev.factories.internal.saving.GivenObjects;
import dev.factories.internal.saving.Saving;
import dev.factories.internal.store.Streak;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.internal.validation.Repair;
import dev.factories.internal.validation.Reservations;
import dev.factories.internal.validation.RowRules;
import dev.factories.internal.validation.Uniqueness;
import dev.factories.internal.validation.Validation;
import dev.factories.spi.FailureKind;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The modes that save: {@code create}, and each chunk of an {@code insert}. */
public final class Creating {
    private static final int MOST_RACES = 30;

    private final Attempts attempts;
    private final Building building;
    private final Validation validation;
    private final Repair repair;
    private final Reservations reservations = new Reservations();
    private final Counting counting = new Counting();
    private final Transactions transactions;
    private final RowAccess access;
    private final Nesting nesting;
    private final Journals journals;
    private final Listeners listeners;

    public Creating(
            Attempts attempts,
            Building building,
            Validation validation,
            Repair repair,
            Transactions transactions,
            RowAccess access,
            Nesting nesting,
            Journals journals,
            Listeners listeners) {
        this.attempts = attempts;
        this.building = building;
        this.validation = validation;
        this.repair = repair;
        this.transactions = transactions;
        this.access = access;
        this.nesting = nesting;
        this.journals = journals;
        this.listeners = listeners;
    }

    /** The life cycle. Any step before saving may reject the attempt, and then all of them run again. */
    private Attempt lifeCycle(Attempt attempt, int count, Uniqueness uniqueness) {
        attempts.assemble(attempt, count);
        uniqueness.check(attempt);
        GivenObjects.linkUnsaved(attempt);

        attempt.run(Phase.AFTER_BUILD);
        attempt.run(Phase.BEFORE_SAVE);

        Graph graph = new Graph(attempt);
        validation.check(attempt, graph);
        RowRules.follow(attempt, repair);

        Saving saving = new Saving(attempt, graph, journals.current(), counting);
        saving.save(() -> attempt.run(Phase.AFTER_CREATE));
        saving.record();
        if (!attempt.mode().keepsObjects()) {
            saving.release();
            uniqueness.written(saving.isInBulk() && !attempt.has(Phase.AFTER_BUILD) && !attempt.has(Phase.BEFORE_SAVE));
        }
        return attempt;
    }

    public List<Object> create(Plan plan, Mode mode, int count) {
        return create(plan, mode, count, work -> true, attempt -> {});
    }

    /** As {@link #create}, and shows the attempt that was saved. */
    void create(Plan plan, Mode mode, int count, Consumer<Attempt> saved) {
        create(plan, mode, count, work -> true, saved);
    }

    public Object createOne(Plan plan) {
        return create(plan, new Mode.Create(), 1).get(0);
    }

    /** Makes one object, or none if the condition says so. That is asked once the store's transaction has begun. */
    Optional<Object> createIf(Plan plan, Predicate<UnitOfWork> wanted) {
        return create(plan, new Mode.Create(), 1, wanted, attempt -> {}).stream()
                .findFirst();
    }

    /** Runs the life cycle in a transaction, and in another if that one loses a race or a deadlock. */
    private List<Object> create(
            Plan plan, Mode mode, int count, Predicate<UnitOfWork> wanted, Consumer<Attempt> saved) {
        if (nesting.isOnTrial()) {
            return building.build(plan, new Mode.Build(), count);
        }
        long began = listeners.now();
        Restraints.Floor floor = Restraints.Floor.NONE;
        for (int race = 0; ; race++) {
            UnitOfWork work = mode.keepsObjects() ? transactions.unit() : new UnitOfWork(null);
            work.awaitTurnToInsert();
            if (mode.failsAlone()) {
                work.failAlone();
            }
            Attempt first = attempts.start(plan, mode, count, access.in(work));
            first.adjustments().restrain(floor.atLeast(Fallback.learnt(transactions, first)));
            Uniqueness uniqueness = new Uniqueness(
                    reservations, access, work, mode instanceof Mode.Insert insert ? insert.streak() : new Streak());
            Attempt accepted;
            try {
                accepted = work.run(() -> {
                    first.rows().store(plan.model().type());
                    return wanted.test(work)
                            ? attempts.untilAccepted(first, attempt -> lifeCycle(attempt, count, uniqueness))
                            : first;
                });
            } catch (RuntimeException thrown) {
                boolean raced = race < MOST_RACES && work.mayStartOver() && uniqueness.lostRace(thrown, race);
                if (Deadlocks.waitedOut(work, thrown, race + 1) || raced) {
                    continue;
                }
                floor = Fallback.afterRollback(transactions, first, failure(first, thrown, uniqueness));
                continue;
            }
            saved.accept(accepted);
            return listeners.results(accepted, began);
        }
    }

    private static RuntimeException failure(Attempt attempt, RuntimeException thrown, Uniqueness uniqueness) {
        boolean own = attempt.rows().work().isOwn();
        RuntimeException failure =
                thrown instanceof Rejection ? thrown : FailurePlaces.storing(attempt.headline(), thrown, own);
        return !own && !(thrown instanceof Failure) && uniqueness.mayHaveLostRace(thrown)
                ? new Failure(FailureKind.RACE, String.valueOf(failure.getMessage()), failure.getCause()).placed()
                : failure;
    }
}
