package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which of a call's varied objects have had to vary less. It lasts through the call's attempts. */
public final class Restraints {

    /** How little all objects of a call vary, after failures that no single one could be blamed for. */
    public enum Floor {
        NONE(0),
        CAUTIOUS(Restraint.CAUTIOUS),
        PLAIN(Restraint.PLAIN);

        private final int step;

        Floor(int step) {
            this.step = step;
        }

        public Floor atLeast(Floor other) {
            return step >= other.step ? this : other;
        }
    }

    /** Objects that fail one by one cost an attempt each, so past this all of their kind vary less. */
    private static final int MOST_SINGLE_REJECTIONS = 12;

    /** Only plain inference knows how to get out of a crowded key. */
    private static final int MOST_REDRAWS = 8;

    private final Map<Long, Restraint> byPlace = new HashMap<>();
    private final Map<Plan, Integer> rejections = new HashMap<>();
    private final Floor floor;

    Restraints(Floor floor) {
        this.floor = floor;
    }

    Restraint of(Node node) {
        Restraint own = byPlace.getOrDefault(node.place(), Restraint.NONE);
        int step = Math.max(
                Math.max(own.step(), floor.step),
                rejections.getOrDefault(node.plan().base(), 0) - MOST_SINGLE_REJECTIONS);
        Node holder = node.holder();
        Attribute via = node.via();
        Restraint above = holder == null ? Restraint.NONE : holder.restraint();
        boolean part = !node.model().isEntity();
        if (node.redraws() > MOST_REDRAWS
                || above.step() == Restraint.PLAIN
                || (via != null && (via.is(MappedAttribute.Flag.ID) || (part && above.spares(via.slot()))))) {
            step = Restraint.PLAIN;
        }
        step = Math.min(Restraint.PLAIN, part ? Math.max(step, above.step()) : step);
        return new Restraint(step, own.suspects(), Dice.mix(own.salt() + above.salt(), step));
    }

    /** Has the object vary less in the next attempt. False if it is plain already. */
    public boolean tighten(Node node, Set<Integer> suspects) {
        boolean possible = node.isVaried() && node.restraint().step() < Restraint.PLAIN;
        if (possible) {
            byPlace.put(node.place(), node.restraint().next(suspects));
        }
        return possible;
    }

    /** Ends the attempt if any of the objects, which are given with their suspects, can vary less. */
    public static void retry(Attempt attempt, Map<Node, Set<Integer>> rejected) {
        List<Node> tightened = new ArrayList<>();
        rejected.forEach((node, suspects) -> {
            if (node.isVaried() && attempt.adjustments().restraints().tighten(node, suspects)) {
                tightened.add(node);
            }
        });
        if (!tightened.isEmpty()) {
            attempt.keepNumbers();
            throw Rejection.adjustedFor(tightened.get(0), "its rules", Rejection.Reason.COLLISION);
        }
    }

    /** For an object that ended an attempt by itself. */
    public boolean tightenAlone(Node node) {
        boolean tightened = tighten(node, Set.of());
        if (tightened) {
            rejections.merge(node.plan().base(), 1, Integer::sum);
        }
        return tightened;
    }

    /** Lets an object that its constructor has rejected draw again at once. The last step takes a new attempt, for new parents. */
    public boolean tightenInPlace(Node node) {
        return node.restraint().step() < Restraint.CAUTIOUS
                && node.mayForgetValues()
                && tighten(node, Set.of())
                && node.forgetValues();
    }

    /** For after a repair, since what it mended may have been the only fault. */
    public void loosen() {
        byPlace.clear();
        rejections.clear();
    }

    /** For another try at a call that has failed. Null if all was plain already. */
    public @Nullable Floor afterFailure() {
        return floor == Floor.PLAIN ? null : floor == Floor.NONE ? Floor.CAUTIOUS : Floor.PLAIN;
    }
}
