package dev.factories.internal.graph;

import dev.factories.internal.numbering.Dice;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * How far one object may vary. Each time that it is rejected it goes a step further: first to other varied values, then to plain
 * ones for some of its attributes, and at last to plain ones for all that it makes.
 *
 * @param suspects the slots that the broken rules read
 * @param salt makes its draws differ from those of earlier steps, its holders' included
 */
public record Restraint(int step, Set<Integer> suspects, long salt) {

    /** The ways in which objects vary. */
    public enum Aspect {
        CHOICES,
        OPTIONALS,
        TIMES,
        SUMS
    }

    public static final Restraint NONE = new Restraint(0, Set.of(), 0);

    private static final int ALL_OPTIONALS = 3;
    private static final int WITHOUT_SUSPECTS = 4;

    /** What still varies at each step after that. */
    private static final List<Set<Aspect>> LATER = List.of(
            Set.of(Aspect.OPTIONALS, Aspect.TIMES, Aspect.SUMS),
            Set.of(Aspect.CHOICES, Aspect.TIMES, Aspect.SUMS),
            Set.of(Aspect.CHOICES, Aspect.OPTIONALS),
            Set.of(Aspect.TIMES, Aspect.SUMS),
            Set.of());

    /** The step at which just times and sums vary. */
    static final int CAUTIOUS = WITHOUT_SUSPECTS + LATER.size() - 1;

    static final int PLAIN = CAUTIOUS + 1;

    public boolean allows(Aspect aspect, int slot) {
        return !spares(slot)
                && (step <= WITHOUT_SUSPECTS
                        || LATER.get(step - WITHOUT_SUSPECTS - 1).contains(aspect));
    }

    boolean spares(int slot) {
        return step >= WITHOUT_SUSPECTS && suspects.contains(slot);
    }

    public boolean fillsAll() {
        return step == ALL_OPTIONALS;
    }

    /** A new suspect is spared before more is given up. */
    Restraint next(Set<Integer> more) {
        Set<Integer> all = new HashSet<>(suspects);
        boolean stays = all.addAll(more) && step >= WITHOUT_SUSPECTS;
        return new Restraint(stays ? step : step + 1, all, Dice.mix(salt, step));
    }
}
