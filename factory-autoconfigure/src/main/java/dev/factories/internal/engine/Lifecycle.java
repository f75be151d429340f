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
            Call call = assemble(new Call(plan, strategy, numbering, null), firstIndex, count);
            if (!call.backLinks().isEmpty()) {
                GivenObjects.linkUnsaved(call);
            }
            call.run(Phase.AFTER_BUILD);
            if (strategy == Strategy.STUB) {
                call.run(Phase.AFTER_STUB);
            }
            if (call.isValidating()) {
                validate(call, new Graph(call));
            }
            Journal journal = engine.journals.current();
            if (journal.takesBuilt() && !numbering.isRehearsal()) {
                journal.addBuilt(call.roots());
            }
            return results(call, began);
        });
    }

    /** Assembles one object for show. Calls that its generators make are only tried out too. */
    Call tryOut(Plan plan) {
        return nesting.tryingOut(() -> {
            Numbering numbering = start(plan, Strategy.BUILD, 1);
            return repairing(
                    plan,
                    Strategy.BUILD,
                    numbering,
                    () -> assemble(new Call(plan, Strategy.BUILD, numbering, null), 0, 1));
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
            Supplier<Call> assembled =
                    () -> assemble(new Call(plan, Strategy.CREATE, numbering, work).inBulk(bulk), firstIndex, count);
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
                            Failures.storing(Call.headline(Strategy.CREATE, plan), thrown, work.isOwn());
                    throw !work.isOwn() && uniqueness.mayHaveLostRace(thrown)
                            ? new Failure(Failure.Kind.RACE, String.valueOf(failure.getMessage()), failure.getCause())
                            : failure;
                }
            }
        }
    }

    private List<Object> create(Supplier<Call> assembled, Uniqueness uniqueness) {
        long began = now();
        Call call;
        do {
            call = assembled.get();
        } while (Repair.rehearseSaving(call) || uniqueness.redrawCollisions(call));
        GivenObjects.linkUnsaved(call);
        call.run(Phase.AFTER_BUILD);
        call.run(Phase.BEFORE_SAVE);
        Graph graph = new Graph(call);
        validate(call, graph);
        RowRules.follow(call);
        Saving saving = new Saving(call, graph);
        save(call, saving);
        if (call.isBulk()) {
            saving.release();
            uniqueness.written();
        }
        return results(call, began);
    }

    private void save(Call call, Saving saving) {
        saving.save(() -> {
            if (call.has(Phase.AFTER_CREATE)) {
                call.run(Phase.AFTER_CREATE);
                saving.flush();
            }
        });
        Journal journal = engine.journals.current();
        if (journal.isTracking()) {
            List<Journal.Entry> entries = saving.entries();
            journal.addCreated(entries);
            if (!call.isBulk()
                    || call.work().isOwn()
                    || call.roots().get(0).plan().options().tracked) {
                call.work().onRollback(() -> entries.forEach(Journal.Entry::forget));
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
                () -> read.apply(new Call(plan, Strategy.ATTRIBUTES, numbering, null)
                        .withRelations(relations)
                        .startRoot(0)));
    }

    private long now() {
        return listeners.isEmpty() ? 0 : System.nanoTime();
    }

    private List<Object> results(Call call, long began) {
        if (!listeners.isEmpty() && !call.roots().isEmpty() && !call.numbering().isRehearsal()) {
            CallListener.Finished finished = CallListener.Finished.of(call, nesting.enclosing(), now() - began);
            listeners.forEach(listener -> listener.finished(finished));
        }
        return call.results();
    }

    private Numbering start(Plan plan, Strategy strategy, int count) {
        Limits.checkCount(
                engine.settings, count < 0 ? count : count * plan.declaredSize(), () -> Call.headline(strategy, plan));
        Long seed = plan.options().seed;
        boolean trial = nesting.isTryingOut();
        Shard shard = plan.shard();
        long drawn = seed != null ? seed : trial ? engine.settings.randomSeed() : engine.journals.nextSeed();
        return new Numbering(shard.count() == 1 ? drawn : Dice.mix(drawn, shard.index()), trial, shard);
    }

    private static Call assemble(Call call, long firstIndex, int count) {
        for (int i = 0; i < count; i++) {
            Assembly.assemble(call.startRoot(
                    (int) (call.isBulk() ? call.numbering().shard().spread(firstIndex + i) : firstIndex + i)
                            & Integer.MAX_VALUE));
        }
        Relations.finish(call);
        return call;
    }

    private static void validate(Call call, Graph graph) {
        List<Validation.Finding> findings = Validation.findings(call, graph);
        if (!findings.isEmpty()) {
            throw new Failures.Rejected(findings, call.roots().get(0), Validation.failure(call, findings));
        }
    }

    /** Runs an attempt again while an object rejects its inferred values, and others can be found that it takes. */
    private <R> R repairing(Plan plan, Strategy strategy, Numbering numbering, Supplier<R> attempt) {
        Nesting.State state = nesting.enter(engine.settings, strategy, plan, numbering.shard());
        try {
            for (int repairs = 0; ; repairs++) {
                try {
                    return attempt.get();
                } catch (Failures.Rejected rejected) {
                    if (repairs == MOST_REPAIRS || !(rejected.repaired || Repair.attempt(rejected))) {
                        throw rejected.failure;
                    }
                    rejected.node.call().keepNumbers();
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
