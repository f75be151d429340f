package dev.factories.internal.validation;

import dev.factories.Generator;
import dev.factories.internal.assembly.KeyCopies;
import dev.factories.internal.basis.Choice;
import dev.factories.internal.basis.Picker;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.rows.Paths;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a unique key that comes from a generator, by itself or as the key of a parent.
 *
 * @param node the object whose attribute the generator sets: the row, or something embedded in it
 * @param part what a value of that attribute puts into the key
 */
record PickedPart(Node node, Attribute attribute, Generator<?> generator, Function<Object, @Nullable Object> part) {
    /** The attempt's nodes by their objects, also where copying a parent's key has replaced an embedded record. */
    static IdentityHashMap<Object, Node> nodesOf(Attempt attempt) {
        IdentityHashMap<Object, Node> nodes = attempt.nodesByObject();
        for (Node node : attempt.nodes()) {
            Node holder = node.holder();
            if (holder != null
                    && !node.model().isEntity()
                    && !holder.plan().defaults().keyed().isEmpty()) {
                holder.plan().defaults().objects().stream()
                        .filter(attribute -> attribute.form().kind() == Form.Kind.NESTED
                                && attribute.form().model().equals(node.model()))
                        .flatMap(attribute -> Stream.ofNullable(attribute.read(holder.object())))
                        .forEach(embedded -> nodes.putIfAbsent(embedded, node));
            }
        }
        return nodes;
    }

    /** Null unless a generator chose it, and might have chosen another. */
    static @Nullable PickedPart of(Node row, String path, IdentityHashMap<Object, Node> nodes) {
        List<Attribute> steps = row.model().path(path);
        PickedPart own = along(row, steps, nodes);
        if (own != null) {
            return own;
        }
        for (Attribute relation : row.plan().defaults().keyed()) {
            for (KeyCopy copy : relation.keyCopies()) {
                PickedPart parent = copy.to().equals(path)
                        ? at(row, relation, value -> KeyCopies.original(row.attempt(), relation, value, copy, steps))
                        : null;
                if (parent != null) {
                    return parent;
                }
            }
        }
        return null;
    }

    /** The paths that hold picked records. A relation that has no member stands for its columns. */
    static List<String> columnsAmong(Node row, List<String> paths, IdentityHashMap<Object, Node> nodes) {
        return paths.stream()
                .flatMap(path -> row.model().last(path).isVirtual()
                        ? row.model().last(path).keyCopies().stream().map(KeyCopy::to)
                        : Stream.of(path))
                .distinct()
                .filter(path -> Optional.ofNullable(of(row, path, nodes))
                        .filter(PickedPart::isRecord)
                        .isPresent())
                .toList();
    }

    private static @Nullable PickedPart along(Node node, List<Attribute> steps, IdentityHashMap<Object, Node> nodes) {
        Attribute first = steps.get(0);
        List<Attribute> rest = steps.subList(1, steps.size());
        Node inner = rest.isEmpty() || first.isRelation() ? null : nodes.get(first.read(node.object()));
        return inner != null
                ? along(inner, rest, nodes)
                : at(node, first, value -> Paths.read(node.rows(), value, rest));
    }

    private static @Nullable PickedPart at(Node node, Attribute attribute, Function<Object, @Nullable Object> part) {
        Assignment assignment = node.plan().assignment(attribute.slot());
        return assignment != null
                        && assignment.source() instanceof Source.Generated generated
                        && (generated.generator() instanceof Picker || node.isDrawn(attribute.slot()))
                ? new PickedPart(node, attribute, generated.generator(), part)
                : null;
    }

    /** Whether it stands for another record, rather than being one of a list of plain values. */
    boolean isRecord() {
        return attribute.isRelation()
                || attribute.is(Flag.COPIED)
                || (generator instanceof Picker && !(generator instanceof Choice));
    }

    /** Has the next attempt give the attribute this candidate. */
    void take(Object candidate) {
        node.attempt().adjustments().pick(node, attribute, generator, candidate);
    }

    @Nullable
    Object partOf(@Nullable Object candidate) {
        Object value = candidate == null ? null : attribute.convert(candidate);
        return value == null ? null : part.apply(value);
    }
}
