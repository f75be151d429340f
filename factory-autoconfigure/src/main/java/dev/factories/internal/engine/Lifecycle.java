package dev.factories.internal.engine;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.engine.Layer.Callback.Phase;
import dev.factories.internal.store.UnitOfWork;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What happens, and in what order, when objects are asked for. */
final class Lifecycle {
    private static final int MOST_RACES = 30;
    private static final int MOST_REPAIRS = 24;

    private final Engine engine;
    private final Nesting nesting = new Nesting();

    Lifecycle(Engine engine) {
        this.engine = engine;
    }

    List<Object> build(Plan plan, Strategy strategy, int firstIndex, int count) {
        Numbering numbering = start(plan, strategy, count);
        return repairing(plan, strategy, numbering, () -> {
            Call call = assemble(new Call(plan, strategy, numbering, null), firstIndex, count);
            GivenObjects.linkUnsaved(call);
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
            return call.results();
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
        if (nesting.isTryingOut()) {
            return build(plan, Strategy.BUILD, 0, count);
        }
        for (int race = 0; ; race++) {
            Numbering numbering = start(plan, Strategy.CREATE, count);
            UnitOfWork work = engine.transactions.unit();
            Uniqueness uniqueness = new Uniqueness(engine, work);
            try {
                return work.run(() -> repairing(
                        plan, Strategy.CREATE, numbering, () -> create(plan, count, numbering, work, uniqueness)));
            } catch (RuntimeException thrown) {
                if (race == MOST_RACES || !work.isOwn() || !uniqueness.lostRace(thrown, race)) {
                    RuntimeException failure =
                            Failures.storing(Call.headline(Strategy.CREATE, plan), thrown, work.isOwn());
                    throw !work.isOwn() && uniqueness.mayHaveLostRace(thrown)
                            ? new Failure(Failure.Kind.RACE, String.valueOf(failure.getMessage()), failure.getCause())
                            : failure;
                }
            }
        }
    }

    private List<Object> create(Plan plan, int count, Numbering numbering, UnitOfWork work, Uniqueness uniqueness) {
        Call call;
        do {
            call = new Call(plan, Strategy.CREATE, numbering, work);
            call.store(plan.model().type());
            assemble(call, 0, count);
        } while (Repair.rehearseSaving(call) || uniqueness.redrawCollisions(call));
        GivenObjects.linkUnsaved(call);
        call.run(Phase.AFTER_BUILD);
        call.run(Phase.BEFORE_SAVE);
        Graph graph = new Graph(call);
        validate(call, graph);
        save(call, new Saving(call, graph));
        return call.results();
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
            call.work().onRollback(() -> entries.forEach(Journal.Entry::forget));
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

    private Numbering start(Plan plan, Strategy strategy, int count) {
        Limits.checkCount(
                engine.settings, count < 0 ? count : count * plan.declaredSize(), () -> Call.headline(strategy, plan));
        Long seed = plan.options().seed;
        boolean trial = nesting.isTryingOut();
        return new Numbering(
                seed != null ? seed : Dice.mix(engine.settings.randomSeed(), trial ? 0 : engine.counters.nextCall()),
                trial);
    }

    private static Call assemble(Call call, int firstIndex, int count) {
        for (int i = 0; i < count; i++) {
            Assembly.assemble(call.startRoot(firstIndex + i));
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
        nesting.enter(engine.settings, strategy, plan);
        try {
            for (int repairs = 0; ; repairs++) {
                try {
                    return attempt.get();
                } catch (Failures.Rejected rejected) {
                    if (repairs == MOST_REPAIRS || !Repair.attempt(rejected)) {
                        throw rejected.failure;
                    }
                    rejected.node.call().keepNumbers();
                    for (Node open = rejected.node; open != null; open = open.holder()) {
                        numbering.keep(open);
                    }
                }
            }
        } finally {
            nesting.leave();
        }
    }

    Nesting nesting() {
        return nesting;
    }
}
