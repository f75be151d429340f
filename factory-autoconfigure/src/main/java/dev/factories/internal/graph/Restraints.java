package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.plan.Plan;
import java.util.HashMap;
import java.util.Map;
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

    /** @param above that of the object that it is made for */
    Restraint of(long place, Plan plan, Restraint above, @Nullable Attribute via, int redraws) {
        Restraint own = byPlace.getOrDefault(place, Restraint.NONE);
        int step = Math.max(
                Math.max(own.step(), floor.step), rejections.getOrDefault(plan.base(), 0) - MOST_SINGLE_REJECTIONS);
        boolean part = !plan.model().isEntity();
        if (redraws > MOST_REDRAWS
                || above.step() == Restraint.PLAIN
                || (via != null && (via.is(MappedAttribute.Flag.ID) || (part && above.spares(via.slot()))))) {
            step = Restraint.PLAIN;
        }
        step = Math.min(Restraint.PLAIN, part ? Math.max(step, above.step()) : step);
        return new Restraint(step, own.suspects(), Dice.mix(own.salt() + above.salt(), step));
    }

    void set(long place, Restraint restraint) {
        byPlace.put(place, restraint);
    }

    void rejectedAlone(Plan plan) {
        rejections.merge(plan.base(), 1, Integer::sum);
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
