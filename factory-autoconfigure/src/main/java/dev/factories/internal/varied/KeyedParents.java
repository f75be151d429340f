package dev.factories.internal.varied;

import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The saved parents that a layer names just by their keys. An attempt reads each of them once. */
final class KeyedParents {
    private record Key(TypeModel model, List<Object> id) {}

    private final Map<Key, Optional<?>> found = new HashMap<>();

    /** Null if no layer gives the relation's columns, or if no row that tells its age has that key. */
    static @Nullable Object of(Node node, Attribute relation) {
        if (!relation.isVirtual() || !node.rows().mayRead()) {
            return null;
        }
        TypeModel model = relation.form().model();
        List<Object> id = model.id().stream()
                .map(path -> given(node, relation, path))
                .filter(Objects::nonNull)
                .toList();
        if (id.isEmpty() || id.size() < model.id().size() || !Times.isTimed(model)) {
            return null;
        }
        return node.attempt()
                .roots()
                .get(0)
                .notes()
                .get(KeyedParents.class, node, any -> new KeyedParents())
                .found
                .computeIfAbsent(
                        new Key(model, id),
                        any -> node.rows().store(model.type()).flatMap(store -> store.findById(model, id)))
                .orElse(null);
    }

    private static @Nullable Object given(Node node, Attribute relation, String path) {
        for (Association.KeyCopy copy : relation.keyCopies()) {
            Attribute column = copy.from().equals(path) ? node.model().find(copy.to()) : null;
            Object value = column != null && node.isResolved(column.slot()) ? node.resolve(column.slot()) : null;
            if (value != null && value != Source.UNSET) {
                return StoreValues.as(
                        relation.form().model().last(path).form().type(),
                        copy.unwrap().apply(value));
            }
        }
        return null;
    }
}
