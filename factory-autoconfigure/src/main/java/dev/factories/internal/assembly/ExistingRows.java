package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.SharedFacts.RowKey;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanSource;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.RowEquality;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rows that are there already, for relations that are given by an id. */
final class ExistingRows {

    private static final int MOST_LOOKED_UP = 100;

    private ExistingRows() {}

    /** The row, or the node of this call, whose id the plan gives. Null if there is none, and one can be made. */
    static @Nullable Object withIdOf(Node holder, Plan plan) {
        Attempt attempt = holder.attempt();
        RowKey key = keyOf(attempt, plan);
        if (key == null) {
            return null;
        }
        Object known = holder.plan().options().keepsId() && key.equals(keyOf(attempt, holder.plan()))
                ? holder
                : attempt.facts().rowsById().get(key);
        if (known instanceof Node) {
            return known;
        }
        TypeModel model = attempt.rows().models().of(key.root());
        Object row = known != null
                ? known
                : attempt.rows()
                        .store(model.type())
                        .flatMap(store -> store.findById(model, key.id()))
                        .orElse(null);
        if (row != null) {
            attempt.facts().rowsById().put(key, row);
            checkOtherValues(attempt, plan, row, model + " " + Paths.show(key.id()), "");
        } else if (attempt.rows().mayRead()
                && model.id().stream().anyMatch(path -> model.last(path).is(Flag.GENERATED))) {
            throw Failure.input("There is no " + model + " with id " + Paths.show(key.id())
                    + ", and its ids are generated. Create it first, or leave the id out.");
        }
        return row;
    }

    /** Notes a node that is being made for a given id, so that the call makes it once. */
    static void remember(Node node) {
        RowKey key = keyOf(node.attempt(), node.plan());
        if (key != null) {
            node.attempt().facts().rowsById().put(key, node);
        }
    }

    private static @Nullable RowKey keyOf(Attempt attempt, Plan plan) {
        MappedType mapping = plan.model().mapping();
        if (mapping == null || mapping.id().isEmpty()) {
            return null;
        }
        List<Object> id = new ArrayList<>();
        for (String path : mapping.id()) {
            Object value = constantAt(attempt, plan, plan.model().path(path));
            if (value == null) {
                return null;
            }
            id.add(value);
        }
        return new RowKey(mapping.root(), id);
    }

    private static @Nullable Object constantAt(Attempt attempt, Plan plan, List<Attribute> steps) {
        Assignment assignment = plan.assignment(plan.slotOf(steps.get(0).name()));
        List<Attribute> rest = steps.subList(1, steps.size());
        if (assignment != null && assignment.source() instanceof Source.Constant constant) {
            return Paths.read(attempt.rows(), constant.value(), rest);
        }
        if (assignment == null || !(assignment.source() instanceof PlanSource.One one)) {
            return null;
        }
        if (!rest.isEmpty()) {
            return constantAt(attempt, one.part().plan(), rest);
        }
        RowKey related = keyOf(attempt, one.part().plan());
        return related == null
                ? null
                : attempt.rows()
                        .store(related.root())
                        .flatMap(store -> store.findById(one.part().plan().model(), related.id()))
                        .orElse(null);
    }

    /** Linking never changes a row, so what the caller said beside the id has to be true of it. */
    private static void checkOtherValues(
            Attempt attempt, Plan plan, @Nullable Object object, String row, String prefix) {
        Object opened = object == null ? null : attempt.rows().open(object);
        for (Attribute attribute : plan.model().attributes()) {
            Assignment assignment = plan.assignment(attribute.slot());
            // What saving fills in changes by itself, and what is not mapped is not in the row.
            boolean comparable = !attribute.form().isPlural()
                    && (attribute.is(Flag.ID) || !(attribute.is(Flag.GENERATED) || attribute.is(Flag.VERSION)))
                    && (attribute.isMapped() || plan.model().mapping() == null);
            if (assignment == null || !assignment.origin().caller() || !comparable) {
                continue;
            }
            Object actual = attribute.isDeclaredFor(opened) ? attribute.read(requireNonNull(opened)) : null;
            String path = Names.path(prefix, attribute.name());
            if (assignment.source() instanceof PlanSource.One one) {
                checkOtherValues(attempt, one.part().plan(), actual, row, path);
            } else if (assignment.source() instanceof Source.Constant constant
                    && !attribute.form().isObject()
                    && !RowEquality.sameValue(constant.value(), actual)) {
                // The stored value may be one that the endpoint hides.
                throw Failure.input(row + " has another " + path + ", not " + Shown.value(constant.value())
                        + ". Linking never changes a row: give the id alone, or leave it out to make a new one.");
            }
        }
    }

    /** What the defaults of a relation's columns refer to, until the object has collided. Empty if they have none. */
    static Map<String, Object> defaultKey(Node node, Attribute relation) {
        Rules.FirstChoice first = relation.rules().firstChoice();
        Map<String, Object> key = new LinkedHashMap<>();
        if (first != null && first.value() instanceof Map<?, ?> values && node.variant() <= first.patience()) {
            values.forEach((path, value) -> Optional.ofNullable(StoreValues.as(
                            relation.form().model().last(path.toString()).form().type(), value))
                    .ifPresent(own -> key.put(path.toString(), own)));
        }
        return key;
    }

    /** The stored row with these values, if they are the whole of a foreign key that only the schema knows of. */
    static @Nullable Object referredTo(Node node, Attribute relation, Map<String, Object> key) {
        if (!relation.isVirtual()
                || key.isEmpty()
                || !relation.keyCopies().stream().allMatch(copy -> key.containsKey(copy.from()))) {
            return null;
        }
        TypeModel model = relation.form().model();
        Object row = node.attempt()
                .facts()
                .rowsById()
                .computeIfAbsent(
                        new RowKey(model.type(), List.of(key)),
                        any -> node.rows()
                                .store(model.type())
                                .filter(store -> key.keySet().stream().allMatch(path -> store.canSearch(model, path)))
                                .<Object>flatMap(store ->
                                        store
                                                .select(model, new Store.Search(new LinkedHashMap<>(key), false, 0, 1))
                                                .stream()
                                                .findFirst())
                                .orElse(Source.UNSET));
        return row == Source.UNSET ? null : row;
    }

    /** The stored rows in turn, or else the first node of that type in this call. Null if there is neither. */
    static @Nullable Object anyOf(Node node, TypeModel model) {
        List<?> stored = first(node, model);
        return stored.isEmpty()
                ? madeSoFar(node, model).findFirst().orElse(null)
                : stored.get(node.attempt().facts().nextTurn(model.type()) % stored.size());
    }

    /**
     * A row of reference data that suits: a stored one, or else one that this call has made. Null once a unique key has ruled
     * out each of them, or if there is none.
     */
    static @Nullable Object lookedUp(
            Node node, Attribute relation, TypeModel model, int position, Predicate<Object> suits) {
        List<Object> known = first(node, model).stream()
                .<Object>map(row -> row)
                .filter(suits)
                .toList();
        boolean inKey = relation.rules().isInKey()
                || relation.keyCopies().stream()
                        .anyMatch(copy -> node.model().last(copy.to()).rules().isInKey());
        int passedOver = Math.max(0, position) + (inKey ? node.variant() : 0);
        if (passedOver >= known.size()) {
            return madeSoFar(node, model)
                    .filter(suits)
                    .skip(passedOver - known.size())
                    .findFirst()
                    .orElse(null);
        }
        long start = node.isVaried() ? Dice.mix(node.owner().place(), relation.slot()) >>> 1 : 0;
        return known.get((int) ((start % known.size() + passedOver) % known.size()));
    }

    private static Stream<Node> madeSoFar(Node node, TypeModel model) {
        return node.attempt().nodes().stream().filter(other -> other.model().equals(model));
    }

    private static List<?> first(Node node, TypeModel model) {
        return (List<?>) node.attempt()
                .facts()
                .rowsById()
                .computeIfAbsent(
                        new RowKey(model.type(), List.of()),
                        any -> node.rows()
                                .store(model.type())
                                .filter(store -> store.supports(model.type()))
                                .<List<?>>map(store ->
                                        store.select(model, new Store.Search(Map.of(), false, 0, MOST_LOOKED_UP)))
                                .orElse(List.of()));
    }

    /** A row for a required self-reference to end at, where the object's own id comes too late for that. */
    static Optional<Object> anchorFor(Node node, TypeModel model) {
        boolean generated =
                model.id().stream().anyMatch(path -> model.last(path).is(Flag.GENERATED_BY_INSERT));
        return generated
                ? node.rows()
                        .store(model.type())
                        .filter(store -> store.supports(model.type()))
                        .flatMap(store ->
                                store.select(model, Store.Search.FIRST).stream().findFirst())
                : Optional.empty();
    }
}
