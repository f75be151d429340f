package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Identity;
import dev.factories.internal.assembly.KeyCopies;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.SharedFacts;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.ComputedKey;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.rows.Collation;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.Rows;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the values that objects have for their unique keys, and tells which of those are stored. */
final class KeyUses {
    /** A unique key of one table. */
    record TableKey(
            Class<?> root, List<String> paths, @Nullable ComputedKey computed) {}

    /** A key's values, as the {@link Collation} compares them. */
    record Value(TableKey key, List<Object> parts) implements Reservations.Value {
        static Value of(Rows rows, TypeModel model, TableKey key, List<Object> values) {
            List<Object> parts = new ArrayList<>(values.size());
            for (int i = 0; i < values.size(); i++) {
                parts.add(Collation.comparable(rows, model.last(key.paths().get(i)), values.get(i)));
            }
            return new Value(key, parts);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Value value && parts.equals(value.parts) && key.equals(value.key);
        }

        /** A list's own hash is the same for many pairs of small ids. */
        @Override
        public int hashCode() {
            long hash = key.paths().hashCode();
            for (Object part : parts) {
                hash = Dice.mix(hash, part.hashCode());
            }
            return Long.hashCode(hash);
        }
    }

    /** One object's value for a key. It is local if it involves a new row, and so cannot be in use elsewhere. */
    record Use(Node node, TableKey key, List<Object> values, Value compared, boolean drawn, boolean local) {}

    private KeyUses() {}

    static List<Use> in(Attempt attempt) {
        IdentityHashMap<Object, Node> nodes = PickedPart.nodesOf(attempt);
        List<Use> uses = new ArrayList<>();
        for (Node node : attempt.nodes()) {
            MappedType mapping = node.model().mapping();
            for (List<String> paths : mapping == null ? List.<List<String>>of() : mapping.keys()) {
                use(node, new TableKey(requireNonNull(mapping).root(), paths, null), nodes)
                        .ifPresent(uses::add);
            }
        }
        return uses;
    }

    static Use use(ComputedUse use, IdentityHashMap<Object, Node> nodes) {
        TableKey key = new TableKey(use.node().model().type(), use.key().paths(), use.key());
        return new Use(
                use.node(),
                key,
                List.of(),
                new Value(key, use.compared()),
                use.isDrawn()
                        || key.paths().stream().anyMatch(path -> isPicked(use.node(), path))
                        || !PickedPart.columnsAmong(use.node(), key.paths(), nodes)
                                .isEmpty(),
                use.entry().local());
    }

    static Optional<Use> use(Node node, TableKey key, IdentityHashMap<Object, Node> nodes) {
        List<Object> values = new ArrayList<>();
        boolean drawn = false;
        boolean local = false;
        for (String path : key.paths()) {
            List<Attribute> steps = node.model().path(path);
            Attribute last = steps.get(steps.size() - 1);
            Object value = Paths.read(node.rows(), node.object(), steps);
            Object parent = last.is(Flag.COPIED) ? KeyCopies.parentBehind(node, path) : null;
            if (parent != null && (nodes.containsKey(parent) || value == null)) {
                value = parent;
            } else if (value == null || (last.is(Flag.GENERATED) && last.form().isUnset(value))) {
                return Optional.empty();
            }
            boolean isNew = (last.isRelation() || value == parent)
                    && (nodes.containsKey(value) || !node.rows().isSaved(value));
            local |= isNew;
            drawn = drawn
                    || isDrawnValue(node, path, nodes)
                    || (!isNew && (PickedPart.of(node, path, nodes) != null || isPicked(node, path)));
            values.add(isNew ? new Identity(value) : value);
        }
        return Optional.of(new Use(node, key, values, Value.of(node.rows(), node.model(), key, values), drawn, local));
    }

    /** Whether the path holds a stored row that inference picked, or a copy of its key. */
    private static boolean isPicked(Node node, String path) {
        SharedFacts facts = node.attempt().facts();
        return node.model().path(path).stream().anyMatch(step -> facts.isPicked(node, step))
                || node.plan().defaults().keyed().stream()
                        .anyMatch(relation -> facts.isPicked(node, relation)
                                && relation.keyCopies().stream()
                                        .anyMatch(copy -> copy.to().equals(path)));
    }

    static boolean isDrawnValue(Node node, String path, IdentityHashMap<Object, Node> nodes) {
        Attribute last = node.model().last(path);
        return !last.isRelation()
                && !(last.is(Flag.COPIED) && KeyCopies.parentBehind(node, path) != null)
                && isDrawn(node, node.model().path(path), nodes);
    }

    private static boolean isDrawn(Node node, List<Attribute> steps, IdentityHashMap<Object, Node> nodes) {
        Attribute first = steps.get(0);
        Node inner = first.form().isObject() ? nodes.get(first.read(node.object())) : null;
        if (inner == null || steps.size() == 1) {
            return node.isDrawn(first.slot())
                    || (inner != null
                            && inner.model().attributes().stream().anyMatch(part -> inner.isDrawn(part.slot())));
        }
        return isDrawn(inner, steps.subList(1, steps.size()), nodes);
    }

    /** Those whose values a stored row has. */
    static List<Use> stored(Rows rows, List<Use> uses) {
        Map<TableKey, List<Use>> byKey = new LinkedHashMap<>();
        for (Use use : uses) {
            if (use.key().computed() == null) {
                byKey.computeIfAbsent(use.key(), key -> new ArrayList<>()).add(use);
            }
        }
        Set<Value> taken = new HashSet<>();
        byKey.forEach((key, group) -> {
            TypeModel model = group.get(0).node().model();
            List<List<Object>> candidates = group.stream().map(Use::values).toList();
            StoredValues.taken(rows, model, key.paths(), candidates)
                    .forEach(values -> taken.add(Value.of(rows, model, key, values)));
        });
        return taken.isEmpty()
                ? List.of()
                : uses.stream().filter(use -> taken.contains(use.compared())).toList();
    }
}
