package dev.factories.internal.saving;

import dev.factories.internal.Identity;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rewrites one reference of an object that is being saved. */
final class ReferenceRewriting {

    private ReferenceRewriting() {}

    /** Puts one entity in the place of another. Null as the first adds, and as the second removes. */
    static void replace(Graph.Link link, @Nullable Object from, @Nullable Object to) {
        if (from == to) {
            return;
        }
        Graph.Item holder = link.holder();
        Attribute attribute = link.attribute();
        Object current = attribute.read(holder.object);
        if (current instanceof Collection<?>) {
            replaceElement(Containers.modifiable(current), from, to);
        } else if (current instanceof Map<?, ?>) {
            replaceValue(link, Containers.modifiableMap(current), from, to);
        } else if (holder.node != null) {
            holder.node.change(attribute, attribute.form().kind() == Form.Kind.OPTIONAL ? Optional.ofNullable(to) : to);
            holder.object = holder.node.object();
        } else {
            holder.object = holder.model.change(holder.object, attribute, to);
        }
    }

    private static void replaceElement(Collection<Object> collection, @Nullable Object from, @Nullable Object to) {
        if (from != null && to != null && collection instanceof List<Object> list) {
            list.replaceAll(element -> element == from ? to : element);
            return;
        } else if (from != null) {
            // Through a copy, because a set cannot find an element whose hash code has changed.
            List<Object> rest =
                    collection.stream().filter(element -> element != from).toList();
            collection.clear();
            collection.addAll(rest);
        }
        if (to != null) {
            collection.add(to);
        }
    }

    private static void replaceValue(
            Graph.Link link, Map<Object, Object> map, @Nullable Object from, @Nullable Object to) {
        Map<Identity, Object> keys = link.holder().hiddenKeys;
        Identity original = new Identity(link.object());
        map.entrySet().stream()
                .filter(entry -> from != null && entry.getValue() == from)
                .map(Map.Entry::getKey)
                .findFirst()
                .ifPresent(key -> keys.put(original, key));
        Object key = keys.get(original);
        if (key != null && to == null) {
            map.remove(key);
        } else if (key != null) {
            map.put(key, to);
        }
    }
}
