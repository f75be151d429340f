package dev.factories.internal.validation;

import dev.factories.internal.Identity;
import dev.factories.internal.basis.Picker;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Dice;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives objects whose picked parents break a unique key a combination that is free. It goes through all the combinations in a
 * scattered order, because picking again and again would miss the last ones. It serves one round of collisions.
 */
final class FreePicks {
    /** For so many rounds, a key that also has drawn values is left to those. */
    private static final int PATIENCE = 8;

    private static final int FIRST_LOOK = 4;
    private static final int LARGEST_LOOK = 500;
    private static final double GOLDEN_RATIO = 0.6180339887;

    /**
     * One object's collision.
     *
     * @param drawn whether a part of the key, by its path, would differ on a redraw
     * @param compared the form in which values of this key are known to be in use
     */
    record Collision(
            Node node,
            List<String> paths,
            List<Object> values,
            Predicate<String> drawn,
            Function<List<Object>, Object> compared) {}

    enum Outcome {
        /** The next attempt has a combination that is free. */
        FREE,
        /** It depends on the redraw. */
        OPEN,
        /** Every combination that the object could have is in use. */
        USED_UP
    }

    private final IdentityHashMap<Object, Node> nodes;
    private final Set<Object> inUse;
    private final int round;
    private final Map<List<Object>, Sweep> sweeps = new HashMap<>();
    private final IdentityHashMap<Object, List<?>> candidates = new IdentityHashMap<>();

    FreePicks(IdentityHashMap<Object, Node> nodes, Set<?> inUse, int round) {
        this.nodes = nodes;
        this.inUse = new HashSet<>(inUse);
        this.round = round;
    }

    void avoid(Object compared) {
        inUse.add(compared);
    }

    /** Readies the object's next attempt. */
    Outcome assign(Collision collision) {
        List<@Nullable PickedPart> parts = new ArrayList<>();
        Map<List<Object>, PickedPart> picks = new LinkedHashMap<>();
        List<Object> group = new ArrayList<>(List.of(collision.node().model(), collision.paths()));
        boolean onlyPicks = true;
        for (int i = 0; i < collision.paths().size(); i++) {
            PickedPart part = PickedPart.of(collision.node(), collision.paths().get(i), nodes);
            if (part != null && part.generator() instanceof Picker) {
                picks.putIfAbsent(placeOf(part), part);
                parts.add(part);
                group.add(new Identity(part.generator()));
            } else {
                onlyPicks &= part == null
                        && !collision.drawn().test(collision.paths().get(i));
                parts.add(null);
                group.add(collision.values().get(i));
            }
        }
        List<PickedPart> free = List.copyOf(picks.values());
        if (free.stream().noneMatch(PickedPart::isRecord) || (!onlyPicks && round <= PATIENCE)) {
            return Outcome.OPEN;
        }
        List<List<?>> lists = free.stream().<List<?>>map(this::candidatesOf).toList();
        double combinations = lists.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (combinations == 0) {
            return Outcome.OPEN;
        }
        List<?> chosen;
        boolean sweeping = onlyPicks && combinations < Long.MAX_VALUE / 4.0;
        if (sweeping) {
            chosen = sweeps.computeIfAbsent(
                            group, any -> new Sweep(collision, parts, List.copyOf(picks.keySet()), lists))
                    .next();
        } else {
            Dice dice = new Dice(collision.node().identity());
            chosen = lists.stream()
                    .map(list -> list.get(dice.nextInt(list.size())))
                    .toList();
        }
        for (int i = 0; chosen != null && i < free.size(); i++) {
            Optional.ofNullable(chosen.get(i)).ifPresent(free.get(i)::take);
        }
        return chosen == null ? Outcome.USED_UP : sweeping ? Outcome.FREE : Outcome.OPEN;
    }

    /** Several columns of a key may come from one parent. */
    private static List<Object> placeOf(PickedPart part) {
        return List.of(part.node(), part.attribute());
    }

    private List<?> candidatesOf(PickedPart part) {
        return candidates.computeIfAbsent(part.generator(), picker -> ((Picker) picker).candidates(part.node()));
    }

    /** The combinations of some lists, with the key's other parts as one collision has them. */
    private final class Sweep {
        private record Combination(List<?> picks, List<Object> values, Object compared) {}

        private final Collision collision;
        private final List<@Nullable PickedPart> parts;
        private final List<List<Object>> places;
        private final List<List<?>> lists;
        private final long size;
        private final long stride;
        private final Deque<Combination> looked = new ArrayDeque<>();
        private long position;
        private long left;
        private int look = FIRST_LOOK;

        Sweep(Collision collision, List<@Nullable PickedPart> parts, List<List<Object>> places, List<List<?>> lists) {
            this.collision = collision;
            this.parts = parts;
            this.places = places;
            this.lists = lists;
            this.size = lists.stream().mapToLong(List::size).reduce(1, (a, b) -> a * b);
            this.left = size;
            this.position = Math.floorMod(Dice.mix(collision.node().identity(), round), size);
            // A stride with no factor in common with the size comes to each position once.
            long step = Math.max(1, (long) (size * GOLDEN_RATIO));
            while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(size)).equals(BigInteger.ONE)) {
                step++;
            }
            this.stride = step;
        }

        /** One candidate from each list, or null if none is left. */
        @Nullable
        List<?> next() {
            while (!looked.isEmpty() || left > 0) {
                Combination next = looked.poll();
                if (next == null) {
                    look();
                } else if (inUse.add(next.compared())) {
                    return next.picks();
                }
            }
            return null;
        }

        private void look() {
            for (; left > 0 && looked.size() < look; left--) {
                position = (position + stride) % size;
                combinationAt(position)
                        .filter(found -> !inUse.contains(found.compared()))
                        .ifPresent(looked::add);
            }
            look = Math.min(LARGEST_LOOK, 2 * look);
            TypeModel model = collision.node().model();
            boolean withNewRow = collision.values().stream().anyMatch(Identity.class::isInstance);
            if (!looked.isEmpty() && !withNewRow) {
                StoredValues.taken(
                                collision.node().rows(),
                                model,
                                collision.paths(),
                                looked.stream().map(Combination::values).toList())
                        .forEach(values -> inUse.add(collision.compared().apply(values)));
            }
        }

        private Optional<Combination> combinationAt(long number) {
            List<@Nullable Object> picks = new ArrayList<>();
            long rest = number;
            for (List<?> list : lists) {
                picks.add(list.get((int) (rest % list.size())));
                rest /= list.size();
            }
            List<Object> values = new ArrayList<>();
            for (int i = 0; i < parts.size(); i++) {
                PickedPart part = parts.get(i);
                Object value = part == null
                        ? collision.values().get(i)
                        : part.partOf(picks.get(places.indexOf(placeOf(part))));
                if (value == null) {
                    return Optional.empty();
                }
                values.add(value);
            }
            return Optional.of(
                    new Combination(picks, values, collision.compared().apply(values)));
        }
    }
}
