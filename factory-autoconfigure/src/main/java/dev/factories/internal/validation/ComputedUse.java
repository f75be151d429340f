package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.ComputedKey;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.rows.Collation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One object's place in a unique key that only the store can work out. */
record ComputedUse(Node node, ComputedKey key, ComputedKey.Entry entry) {
    /** For the objects that such keys cover. */
    static List<ComputedUse> in(Attempt attempt) {
        Map<ComputedKey, List<Node>> byKey = new LinkedHashMap<>();
        for (Node node : attempt.nodes()) {
            MappedType mapping = node.model().mapping();
            for (ComputedKey key :
                    mapping == null ? List.<ComputedKey>of() : mapping.table().computedKeys()) {
                byKey.computeIfAbsent(key, any -> new ArrayList<>()).add(node);
            }
        }
        List<ComputedUse> uses = new ArrayList<>();
        byKey.forEach((key, nodes) -> {
            // The database is asked within the call's transaction.
            attempt.rows().store(nodes.get(0).model().type());
            List<ComputedKey.Entry> entries = key.entries()
                    .apply(nodes.stream()
                            .<RowRule.Values>map(node -> new NodeValues(node, true))
                            .toList());
            IntStream.range(0, nodes.size())
                    .filter(i -> entries.get(i).value() != null)
                    .forEach(i -> uses.add(new ComputedUse(nodes.get(i), key, entries.get(i))));
        });
        return uses;
    }

    static boolean isTaken(@Nullable ComputedKey key, Node node) {
        return key != null
                && key.entries()
                        .apply(List.of(new NodeValues(node, true)))
                        .get(0)
                        .taken();
    }

    List<Object> compared() {
        return requireNonNull(entry.value()).stream()
                .map(part -> Collation.comparable(node.rows(), part))
                .toList();
    }

    /** Whether drawing the object anew could change it. */
    boolean isDrawn() {
        return key.paths().stream()
                .map(path -> node.model().path(path).get(0))
                .anyMatch(attribute -> attribute.isRelation()
                        ? node.plan().assignment(attribute.slot()) != null && node.isDrawn(attribute.slot())
                        : node.isDrawn(attribute.slot())
                                || (attribute.form().isObject() && node.plan().assignment(attribute.slot()) == null));
    }
}
