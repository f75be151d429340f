package dev.factories.internal.assembly;

import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanSource;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Overrides;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.RowEquality;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps a relation and the plain attributes that hold its columns consistent, whichever of them a layer sets. */
public final class KeyCopies {
    private static final Origin ORIGIN = new Origin("copied from a key that refers to it", false);

    private KeyCopies() {}

    /** Copies the keys of a node's related objects. One that is not known yet empties the copy, where that is possible. */
    public static void copy(Node node) {
        for (Attribute relation : node.plan().defaults().keyed()) {
            Object related = Reads.related(node, relation);
            if (related != null && node.object() instanceof TableRow row) {
                row.rememberParent(relation.name(), related);
            }
            for (KeyCopy copy : related == null ? orphaned(node, relation) : relation.keyCopies()) {
                List<Attribute> to = node.model().path(copy.to());
                Object value = original(node.attempt(), relation, related, copy, to);
                if (value != null
                        || (to.get(to.size() - 1).isWritable()
                                && declared(node, copy.to()) == null
                                && !isKnownToAnother(node, relation, copy))) {
                    Attribute first = to.get(0);
                    Object changed = Paths.write(node.model(), node.object(), to, value);
                    node.change(first, first.read(changed));
                }
            }
        }
    }

    /** Whether another relation decides the same column. If all wait for their keys, what was drawn for it is no key at all. */
    private static boolean isKnownToAnother(Node node, Attribute relation, KeyCopy copy) {
        for (Attribute other : node.plan().defaults().keyed()) {
            for (KeyCopy rival : other.equals(relation) ? List.<KeyCopy>of() : other.keyCopies()) {
                if (rival.to().equals(copy.to())
                        && original(
                                        node.attempt(),
                                        other,
                                        Reads.related(node, other),
                                        rival,
                                        node.model().path(copy.to()))
                                != null) {
                    return true;
                }
            }
        }
        return Reads.related(node, relation) == null && isShared(node.model(), relation, copy);
    }

    /** The inferred copies of a relation that a layer left empty. Such a key could lead to any row. */
    private static List<KeyCopy> orphaned(Node node, Attribute relation) {
        return node.plan().assignment(relation.slot()) == null
                ? List.of()
                : relation.keyCopies().stream()
                        .filter(copy ->
                                node.isDrawn(node.model().path(copy.to()).get(0).slot()))
                        .toList();
    }

    /** As {@link #copy(Node)}, for an object that came from outside the call. */
    public static Object copy(Attempt attempt, TypeModel model, Object object) {
        Object result = object;
        for (Attribute relation : model.attributes()) {
            for (KeyCopy copy : relation.keyCopies()) {
                List<Attribute> to = model.path(copy.to());
                Object value = original(attempt, relation, relation.read(object), copy, to);
                result = value == null ? result : Paths.write(model, result, to, value);
            }
        }
        return result;
    }

    /** What a related object gives the attribute that copies its key. */
    public static @Nullable Object original(
            Attempt attempt, Attribute relation, @Nullable Object related, KeyCopy copy, List<Attribute> to) {
        List<Attribute> from = relation.form().model().path(copy.from());
        Object value = Paths.read(attempt.rows(), related, from);
        value = from.get(from.size() - 1).is(MappedAttribute.Flag.GENERATED)
                        && from.get(from.size() - 1).form().isUnset(value)
                ? null
                : value;
        Attribute target = to.get(to.size() - 1);
        Class<?> type = target.form().type();
        return value == null
                ? null
                : Conversion.convert(
                        target,
                        type,
                        type == String.class ? value.toString() : copy.wrap().apply(value));
    }

    private static boolean isShared(TypeModel model, Attribute relation, KeyCopy copy) {
        return model.attributes().stream()
                .anyMatch(other -> !other.equals(relation)
                        && other.keyCopies().stream()
                                .anyMatch(rival -> rival.to().equals(copy.to())));
    }

    /** The related object whose key a copied attribute of a finished object holds. */
    public static @Nullable Object parentBehind(Node node, String path) {
        return node.plan().defaults().keyed().stream()
                .filter(relation ->
                        relation.keyCopies().stream().anyMatch(copy -> copy.to().equals(path)))
                .map(relation -> Reads.related(node, relation))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Whether layers gave values to the relation's columns, so that it has to follow them even if it is optional. */
    static boolean isDemanded(Node node, Attribute relation) {
        return !relation.keyCopies().isEmpty()
                && relation.keyCopies().stream()
                        .anyMatch(copy -> !isShared(node.model(), relation, copy) && declared(node, copy.to()) != null);
    }

    /** Whether a layer gave null to one of the relation's columns, which then refer to nothing. */
    static boolean isEmptied(Node node, Attribute relation) {
        return relation.keyCopies().stream()
                .anyMatch(copy -> node.plan()
                                        .assignment(node.model()
                                                .path(copy.to())
                                                .get(0)
                                                .slot())
                                != null
                        && declared(node, copy.to()) == null);
    }

    /** The values that the related object must have, by its own paths: those that a layer or another relation fixed. */
    static Map<String, Object> demandedOf(Node node, Attribute relation) {
        if (relation.keyCopies().isEmpty()) {
            return Map.of();
        }
        Map<String, Object> key = new LinkedHashMap<>();
        for (KeyCopy copy : relation.keyCopies()) {
            Object value = declared(node, copy.to());
            for (Attribute other : node.plan().defaults().keyed()) {
                for (KeyCopy rival : other.keyCopies()) {
                    if (value == null
                            && rival.to().equals(copy.to())
                            && node.isResolved(other.slot())
                            && Reads.isPresent(node.resolve(other.slot()))) {
                        value = Paths.read(
                                node.rows(),
                                node.resolve(other.slot()),
                                other.form().model().path(rival.from()));
                    }
                }
            }
            if (value != null) {
                key.put(copy.from(), value);
            }
        }
        return key;
    }

    /** The value that a layer gave to a path of this object. */
    private static @Nullable Object declared(Node node, String path) {
        List<Attribute> steps = node.model().path(path);
        Plan plan = node.plan();
        for (Attribute step : steps) {
            Assignment assignment = plan.assignment(plan.slotOf(step.name()));
            if (assignment == null || node.isResolving(steps.get(0).slot())) {
                return null;
            } else if (assignment.source() instanceof PlanSource.One one) {
                plan = one.part().plan();
            } else {
                break;
            }
        }
        try {
            Object first = node.resolve(steps.get(0).slot());
            return Reads.isPresent(first) ? Paths.read(node.rows(), first, steps.subList(1, steps.size())) : null;
        } catch (Reads.NotSavedYet followsTheRelation) {
            return null;
        }
    }

    /** A foreign key that only the schema knows of, and that a layer filled, is the database's to check. */
    static boolean isSettled(Node node, Attribute relation) {
        return relation.isVirtual()
                && !relation.keyCopies().isEmpty()
                && relation.keyCopies().stream().allMatch(copy -> declared(node, copy.to()) != null);
    }

    /** With the values that the table's checks leave the related object, where it can be given those. */
    static Map<String, Object> withDemands(Attribute relation, Map<String, Object> key) {
        if (relation.rules().demands().isEmpty()) {
            return key;
        }
        Map<String, Object> all = new LinkedHashMap<>(key);
        relation.rules().demands().forEach((path, value) -> {
            Attribute target = relation.form().model().last(path);
            Object own = target.is(MappedAttribute.Flag.GENERATED) && !target.is(MappedAttribute.Flag.DEFAULTED)
                    ? null
                    : StoreValues.as(target.form().type(), value);
            if (own != null) {
                all.putIfAbsent(path, own);
            }
        });
        return all;
    }

    /** The optional attributes that the relation's columns refer to, which an object needs before it can be referred to. */
    private static List<Attribute> optionalKeysOf(Attribute relation, TypeModel target) {
        return relation.keyCopies().stream()
                .flatMap(copy -> Stream.ofNullable(target.find(copy.from())))
                .filter(key -> !key.rules().isRequired()
                        && !key.is(MappedAttribute.Flag.GENERATED)
                        && !key.is(MappedAttribute.Flag.ID)
                        && !key.form().primitive())
                .toList();
    }

    static boolean canBeReferredTo(Object nodeOrObject, Attribute relation) {
        Object object = nodeOrObject instanceof Node node ? node.instance() : nodeOrObject;
        return optionalKeysOf(relation, relation.form().model()).stream()
                .allMatch(key -> object != null && key.read(object) != null);
    }

    /** The plan, with those attributes filled unless a layer has a say in them. */
    static Plan referable(Plan plan, Attribute relation) {
        List<Layer> layers = relation.keyCopies().isEmpty()
                ? List.of()
                : optionalKeysOf(relation, plan.model()).stream()
                        .filter(key -> plan.assignment(key.slot()) == null)
                        .map(key -> plan.defaults().keyed().stream()
                                .filter(own -> own.keyCopies().stream()
                                        .anyMatch(copy -> copy.to().equals(key.name())))
                                .findFirst()
                                .orElse(key))
                        .filter(key -> plan.assignment(key.slot()) == null)
                        .<Layer>map(key -> (draft, origin) -> draft.set(key.name(), new PlanSource.On(), origin))
                        .toList();
        return layers.isEmpty() ? plan : plan.with(layers, Origin.INFERRED);
    }

    static boolean agrees(Attempt attempt, Object nodeOrObject, TypeModel model, Map<String, Object> key) {
        Object object = nodeOrObject instanceof Node node ? node.instance() : nodeOrObject;
        return key.entrySet().stream()
                .allMatch(part -> RowEquality.sameValue(
                        part.getValue(), Paths.read(attempt.rows(), object, model.path(part.getKey()))));
    }

    /** The plan, with the demanded values on top. */
    static Plan keyed(Plan plan, Map<String, Object> key) {
        if (key.isEmpty()) {
            return plan;
        }
        Recipe<?> recipe = plan.defaults().compiler().book().defaultFor(plan.model());
        return plan.with(
                key.entrySet().stream()
                        .map(part -> Overrides.constant(recipe, part.getKey(), part.getValue()))
                        .toList(),
                ORIGIN);
    }
}
