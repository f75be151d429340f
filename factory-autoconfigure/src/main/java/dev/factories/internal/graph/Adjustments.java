package dev.factories.internal.graph;

import dev.factories.Generator;
import dev.factories.internal.Identity;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How one call departs from inference's habits, for each plan in its graph. It lasts through the call's attempts, and no longer. */
public final class Adjustments {
    private record Choice(int slot, Identity generator) {}

    /** A key may derive from any attribute, so after this many collisions all of them vary. */
    private static final int MOST_SPARED = 50;

    private Map<Plan, Adjustment> byPlan = Map.of();

    /** By the place of the object. */
    private Map<Long, Map<Choice, Object>> picks = Map.of();

    /** By the place of the object: for each time that it collided, the slots of the keys that did. */
    private Map<Long, List<Set<Integer>>> collisions = Map.of();

    /** The types that have no keys left for new parents. */
    private Set<TypeModel> exhausted = Set.of();

    private boolean varied;
    private Restraints.Floor floor = Restraints.Floor.NONE;
    private @Nullable Restraints restraints;

    /** Makes all objects of the call varied, whatever their plans say. */
    public void varyAll() {
        varied = true;
    }

    public boolean variesAll() {
        return varied;
    }

    public Restraints restraints() {
        if (restraints == null) {
            restraints = new Restraints(floor);
        }
        return restraints;
    }

    /** Null if no object of the call has varied. */
    public @Nullable Restraints usedRestraints() {
        return restraints;
    }

    /** For before an attempt. All of its objects vary no more than this. */
    public void restrain(Restraints.Floor least) {
        floor = floor.atLeast(least);
        restraints = null;
    }

    Restraints.Floor floor() {
        return floor;
    }

    /** Notes that inferred parents of this type are to be rows that there are. False if that was known. */
    public boolean exhaust(TypeModel model) {
        exhausted = exhausted.isEmpty() ? new HashSet<>() : exhausted;
        return exhausted.add(model);
    }

    public boolean isExhausted(TypeModel model) {
        return !exhausted.isEmpty() && exhausted.contains(model);
    }

    public Adjustment of(Plan plan) {
        return byPlan.isEmpty() ? Adjustment.NONE : byPlan.getOrDefault(plan.base(), Adjustment.NONE);
    }

    public void set(Plan plan, Adjustment adjustment) {
        byPlan = byPlan.isEmpty() ? new HashMap<>() : byPlan;
        byPlan.put(plan.base(), adjustment);
    }

    /** What the object is to have in place of the generator's own pick, if anything. */
    public @Nullable Object picked(Node node, Attribute attribute, Generator<?> generator) {
        Map<Choice, Object> own = picks.isEmpty() ? null : picks.get(node.place());
        return own == null ? null : own.get(new Choice(attribute.slot(), new Identity(generator)));
    }

    public void pick(Node node, Attribute attribute, Object generator, Object value) {
        picks = picks.isEmpty() ? new HashMap<>() : picks;
        picks.computeIfAbsent(node.place(), any -> new HashMap<>(4))
                .put(new Choice(attribute.slot(), new Identity(generator)), value);
    }

    public void collided(Node node, Set<Integer> slots) {
        collisions = collisions.isEmpty() ? new HashMap<>() : collisions;
        collisions.computeIfAbsent(node.place(), any -> new ArrayList<>(1)).add(slots);
    }

    /** How many of an entity's redraws were for keys that the slot has no part in. */
    int spared(Node entity, int slot) {
        List<Set<Integer>> own = collisions.getOrDefault(entity.place(), List.of());
        return own.size() > MOST_SPARED
                ? 0
                : (int) own.stream().filter(slots -> !slots.contains(slot)).count();
    }

    public Adjustments copy() {
        Adjustments copy = new Adjustments();
        byPlan.forEach(copy::set);
        return copy;
    }
}
