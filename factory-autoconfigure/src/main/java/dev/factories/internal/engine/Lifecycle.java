package dev.factories.internal.engine;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.engine.Layer.Callback.Phase;
import dev.factories.internal.store.UnitOfWork;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What happens, and in what order, when objects are asked for. */
final class Lifecycle {
    private static final int MOST_RACES = 30;
    private static final int MOST_REPAIRS = 24;

    private final Engine engine;
    private final Nesting nesting;
    private final List<CallListener> listeners;

    Lifecycle(Engine engine, Nesting nesting) {
        this.nesting = nesting;
        this.listeners = engine.wiring.all(CallListener.class);
        this.engine = engine;
    }

    List<Object> build(Plan plan, Strategy strategy, int firstIndex, int count) {
        Numbering numbering = start(plan, strategy, count);
        long began = now();
        return repairing(plan, strategy, numbering, () -> {
            Attempt attempt = assemble(new Attempt(plan, strategy, numbering, null), firstIndex, count);
            if (!attempt.backLinks().isEmpty()) {
                GivenObjects.linkUnsaved(attempt);
            }
            attempt.run(Phase.AFTER_BUILD);
            if (strategy == Strategy.STUB) {
                attempt.run(Phase.AFTER_STUB);
            }
            if (attempt.isValidating()) {
                validate(attempt, new Graph(attempt));
            }
            Journal journal = engine.journals.current();
            if (journal.takesBuilt() && !numbering.isTrial()) {
                journal.addBuilt(attempt.roots());
            }
            return results(attempt, began);
        });
    }

    /** Assembles one object for show. Calls that its generators make are only tried out too. */
    Attempt tryOut(Plan plan) {
        return nesting.tryingOut(() -> {
            Numbering numbering = start(plan, Strategy.BUILD, 1);
            return repairing(
                    plan,
                    Strategy.BUILD,
                    numbering,
                    () -> assemble(new Attempt(plan, Strategy.BUILD, numbering, null), 0, 1));
        });
    }

    List<Object> create(Plan plan, int count) {
        return create(plan, 0, count, false);
    }

    List<Object> create(Plan plan, long firstIndex, int count, boolean bulk) {
        return create(plan, firstIndex, count, bulk, work -> true);
    }

    /** Makes one object, or none if the condition says so. Each attempt asks it once the store's transaction has begun. */
    Optional<Object> createIf(Plan plan, Predicate<UnitOfWork> wanted) {
        return create(plan, 0, 1, false, wanted).stream().findFirst();
    }

    private List<Object> create(Plan plan, long firstIndex, int count, boolean bulk, Predicate<UnitOfWork> wanted) {
        if (nesting.isTryingOut()) {
            return build(plan, Strategy.BUILD, 0, count);
        }
        for (int race = 0; ; race++) {
            Numbering numbering = start(plan, Strategy.CREATE, count);
            UnitOfWork work = bulk ? new UnitOfWork(null) : engine.transactions.unit();
            Supplier<Attempt> assembled =
                    () -> assemble(new Attempt(plan, Strategy.CREATE, numbering, work).inBulk(bulk), firstIndex, count);
            Uniqueness uniqueness = new Uniqueness(engine, work);
            try {
                return work.run(() -> {
                    plan.engine().stores.of(plan.model().type()).ifPresent(work::join);
                    return wanted.test(work)
                            ? repairing(plan, Strategy.CREATE, numbering, () -> create(assembled, uniqueness))
                            : List.of();
                });
            } catch (RuntimeException thrown) {
                boolean raced = race < MOST_RACES && work.mayStartOver() && uniqueness.lostRace(thrown, race);
                if (!Deadlocks.waitedOut(work, thrown, race + 1) && !raced) {
                    RuntimeException failure =
                            FailurePlaces.storing(Attempt.headline(Strategy.CREATE, plan), thrown, work.isOwn());
                    throw !work.isOwn() && uniqueness.mayHaveLostRace(thrown)
                            ? new Failure(Failure.Kind.RACE, String.valueOf(failure.getMessage()), failure.getCause())
                                    .placed()
                            : failure;
                }
            }
        }
    }

    private List<Object> create(Supplier<Attempt> assembled, Uniqueness uniqueness) {
        long began = now();
        Attempt attempt;
        do {
            attempt = assembled.get();
        } while (Repair.rehearseSaving(attempt) || uniqueness.redrawCollisions(attempt));
        GivenObjects.linkUnsaved(attempt);
        attempt.run(Phase.AFTER_BUILD);
        attempt.run(Phase.BEFORE_SAVE);
        Graph graph = new Graph(attempt);
        validate(attempt, graph);
        RowRules.follow(attempt);
        Saving saving = new Saving(attempt, graph);
        save(attempt, saving);
        if (attempt.isBulk()) {
            saving.release();
            uniqueness.written();
        }
        return results(attempt, began);
    }

    private void save(Attempt attempt, Saving saving) {
        saving.save(() -> {
            if (attempt.has(Phase.AFTER_CREATE)) {
                attempt.run(Phase.AFTER_CREATE);
                saving.flush();
            }
        });
        Journal journal = engine.journals.current();
        if (journal.isTracking()) {
            List<Journal.Entry> entries = saving.entries();
            journal.addCreated(entries);
            if (!attempt.isBulk()
                    || attempt.work().isOwn()
                    || attempt.roots().get(0).plan().options().tracked) {
                attempt.work().onRollback(() -> entries.forEach(Journal.Entry::forget));
            }
        }
    }

    /** Reads values from an object that is never constructed. */
    <R> R compute(Plan plan, @Nullable Strategy relations, Function<Node, R> read) {
        Numbering numbering = start(plan, Strategy.ATTRIBUTES, 1);
        return repairing(
                plan,
                Strategy.ATTRIBUTES,
                numbering,
                () -> read.apply(new Attempt(plan, Strategy.ATTRIBUTES, numbering, null)
                        .withRelations(relations)
                        .startRoot(0)));
    }

    private long now() {
        return listeners.isEmpty() ? 0 : System.nanoTime();
    }

    private List<Object> results(Attempt attempt, long began) {
        if (!listeners.isEmpty()
                && !attempt.roots().isEmpty()
                && !attempt.numbering().isTrial()) {
            CallListener.Finished finished = CallListener.Finished.of(attempt, nesting.enclosing(), now() - began);
            listeners.forEach(listener -> listener.finished(finished));
        }
        return attempt.results();
    }

    private Numbering start(Plan plan, Strategy strategy, int count) {
        Limits.checkCount(
                engine.settings,
                count < 0 ? count : count * plan.declaredSize(),
                () -> Attempt.headline(strategy, plan));
        Long seed = plan.options().seed;
        boolean trial = nesting.isTryingOut();
        Shard shard = plan.shard();
        long drawn = seed != null ? seed : trial ? engine.settings.randomSeed() : engine.journals.nextSeed();
        return new Numbering(shard.count() == 1 ? drawn : Dice.mix(drawn, shard.index()), trial, shard);
    }

    private static Attempt assemble(Attempt attempt, long firstIndex, int count) {
        for (int i = 0; i < count; i++) {
            Assembly.assemble(attempt.startRoot(
                    (int) (attempt.isBulk() ? attempt.numbering().shard().spread(firstIndex + i) : firstIndex + i)
                            & Integer.MAX_VALUE));
        }
        Relations.finish(attempt);
        return attempt;
    }

    private static void validate(Attempt attempt, Graph graph) {
        List<Validation.Finding> findings = Validation.findings(attempt, graph);
        if (!findings.isEmpty()) {
            throw new FailurePlaces.Rejected(findings, attempt.roots().get(0), Validation.failure(attempt, findings));
        }
    }

    /** Runs an attempt again while an object rejects its inferred values, and others can be found that it takes. */
    private <R> R repairing(Plan plan, Strategy strategy, Numbering numbering, Supplier<R> making) {
        Nesting.State state = nesting.enter(engine.settings, strategy, plan, numbering.shard());
        try {
            for (int repairs = 0; ; repairs++) {
                try {
                    return making.get();
                } catch (FailurePlaces.Rejected rejected) {
                    if (repairs == MOST_REPAIRS || !(rejected.repaired || Repair.attempt(rejected))) {
                        throw rejected.failure;
                    }
                    rejected.node.attempt().keepNumbers();
                    for (Node open = rejected.node; open != null; open = open.holder()) {
                        numbering.keep(open);
                    }
                }
            }
        } finally {
            state.leave();
        }
    }

    Nesting nesting() {
        return nesting;
    }
}
