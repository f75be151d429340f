package dev.factories.internal.lifecycle;

import dev.factories.internal.Failure;
import dev.factories.internal.assembly.Assembly;
import dev.factories.internal.assembly.Relations;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Adjustments;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.graph.Restraints;
import dev.factories.internal.graph.Surroundings;
import dev.factories.internal.graph.Tightening;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.numbering.Numbering;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Chain;
import dev.factories.internal.rows.Rows;
import dev.factories.internal.settings.Limits;
import dev.factories.internal.settings.Settings;
import dev.factories.internal.validation.Repair;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Starts a call, and runs its attempts until one is accepted. This is the one loop for trying again. */
public final class Attempts {
    private static final int MOST_REPAIRS_OF_A_PLAN = 24;
    private static final int MOST_REPAIRS = 1000;

    private final Surroundings surroundings;
    private final Nesting nesting;
    private final Journals journals;
    private final Repair repair;

    public Attempts(Surroundings surroundings, Nesting nesting, Journals journals, Repair repair) {
        this.surroundings = surroundings;
        this.nesting = nesting;
        this.journals = journals;
        this.repair = repair;
    }

    /** The first attempt of a call that makes this many objects. */
    Attempt start(Plan plan, Mode mode, int count, Rows rows) {
        Settings settings = surroundings.settings();
        Limits.checkCount(
                settings,
                count < 0 ? count : count * plan.declaredSize(),
                () -> Attempt.headline(mode.strategy(), plan));
        Long seed = plan.options().seed();
        boolean trial = nesting.isOnTrial();
        Shard shard = nesting.shardFor(plan);
        long drawn = seed != null ? seed : trial ? settings.randomSeed() : journals.nextSeed();
        Numbering numbering = new Numbering(shard.count() == 1 ? drawn : Dice.mix(drawn, shard.index()), trial, shard);
        Adjustments adjustments = new Adjustments();
        nesting.passOn(adjustments);
        if (journals.current().isVaried()) {
            adjustments.varyAll();
        }
        return new Attempt(surroundings, plan, mode, numbering, rows, adjustments);
    }

    /** The first attempt of a call that only needs an object's values, and uses up no number. */
    Attempt search(Plan plan, Rows rows) {
        return new Attempt(
                surroundings,
                plan,
                new Mode.Search(),
                new Numbering(0, true, nesting.shardFor(plan)),
                rows,
                new Adjustments());
    }

    /** Runs the work again for as long as it is rejected for something that another attempt may do better. */
    <R> R untilAccepted(Attempt first, Function<Attempt, R> work) {
        Nesting.State state = nesting.enter(first);
        try {
            List<Plan> repaired = List.of();
            for (Attempt attempt = first; ; attempt = attempt.next()) {
                try {
                    return work.apply(attempt);
                } catch (Rejection rejection) {
                    if (!rejection.node().attempt().equals(attempt)) {
                        // An enclosing call's, whose context a generator of this one has read.
                        throw rejection;
                    } else if (rejection.reason() != Rejection.Reason.COLLISION) {
                        repaired = mend(rejection, repaired);
                    }
                } catch (Failure failure) {
                    if (!Fallback.beforeSaving(attempt, failure)) {
                        throw failure;
                    }
                }
            }
        } finally {
            state.leave();
        }
    }

    /** Readies the next attempt or fails, and returns the plans that have been repaired so far. */
    private List<Plan> mend(Rejection rejection, List<Plan> repaired) {
        Plan plan = rejection.node().plan().base();
        rejection.node().attempt().keepNumbers();
        for (Node open = rejection.node(); open != null; open = open.holder()) {
            open.keepNumber();
        }
        Restraints restraints = rejection.node().attempt().adjustments().usedRestraints();
        boolean own = rejection.reason() == Rejection.Reason.CONSTRUCTION
                || rejection.reason() == Rejection.Reason.VALIDATION;
        if (own && Tightening.alone(rejection.node())) {
            return repaired;
        }
        Adjustment before = rejection.node().adjustment();
        if (repaired.size() == MOST_REPAIRS
                || Collections.frequency(repaired, plan) == MOST_REPAIRS_OF_A_PLAN
                || !repair.mend(rejection)) {
            throw rejection.failure();
        }
        if (restraints != null
                && !rejection.node().attempt().adjustments().of(plan).equals(before)) {
            restraints.loosen();
        }
        return Chain.plus(repaired, plan);
    }

    /** Makes the attempt's root objects, with all that they hold. */
    Attempt assemble(Attempt attempt, int count) {
        for (int i = 0; i < count; i++) {
            Assembly.assemble(attempt.startRoot(
                    attempt.mode().index(i, attempt.numbering().shard())));
        }
        Relations.finish(attempt);
        repair.checkHashing(attempt);
        return attempt;
    }
}
