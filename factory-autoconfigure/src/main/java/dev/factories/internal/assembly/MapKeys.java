package dev.factories.internal.assembly;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.rows.Paths;
import dev.factories.spi.FailureKind;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The keys of a map of objects: an attribute of each value where the mapping says so, and otherwise inferred. */
public final class MapKeys {
    private static final int MOST_DRAWS = 200;

    private MapKeys() {}

    /** The attribute's map, with the given entries and one more for each value. */
    static Object map(Node node, Attribute attribute, Map<Object, Object> given, List<?> values) {
        Map<Object, Object> map = new LinkedHashMap<>(given);
        values.forEach(value -> put(node, node.model(), attribute, map, value));
        return Subclasses.map(node, attribute, attribute.form(), map);
    }

    /** Adds a value to the holder's map. The node is any that can draw a key. */
    static void put(Node node, TypeModel holder, Attribute attribute, Map<Object, Object> map, Object value) {
        Object key = own(node.attempt(), attribute, value);
        if (key == null) {
            Computed keys = TypeInference.of(node.plan().planFor(holder)).keys(attribute);
            key = unused(node, attribute, keys, map.size(), map.keySet());
        } else if (map.containsKey(key)) {
            throw Failure.input("Two values of " + attribute + " have the key " + Shown.value(key)
                    + ". Give each its own " + attribute.mapKey() + ".");
        }
        map.put(key, value);
    }

    /** The plan for a value, changed so that the attribute which keys the map differs from one value to the next. */
    static Plan distinct(Node holder, Attribute attribute, Plan plan, int position) {
        String name = attribute.mapKey();
        Attribute key = name == null ? null : plan.model().find(name);
        if (key == null
                || key.form().isObject()
                || plan.assignment(key.slot()) != null
                || !TypeInference.of(plan).inferred(key).isFillable()) {
            return plan;
        }
        Collection<Object> drawn = holder.attempt().facts().keysOf(holder, attribute);
        Computed unused = (node, ignored) -> {
            node.markDrawn();
            Object value = unused(node, attribute, TypeInference.of(plan).filling(key), position, drawn);
            drawn.add(value);
            return value;
        };
        return plan.with(List.of(Layer.assign(key.name(), unused)), Origin.INFERRED);
    }

    /** Puts each value under its own key, which saving or a callback may have changed. */
    public static void restore(Node node) {
        for (Attribute attribute : node.plan().defaults().dependents()) {
            if (attribute.mapKey() != null && attribute.read(node.object()) instanceof Map<?, ?> current) {
                Map<Object, Object> keyed = new LinkedHashMap<>();
                current.forEach((key, value) ->
                        keyed.put(Objects.requireNonNullElse(own(node.attempt(), attribute, value), key), value));
                if (!keyed.keySet().equals(current.keySet())) {
                    current.clear();
                    Containers.modifiableMap(current).putAll(keyed);
                }
            }
        }
    }

    private static @Nullable Object own(Attempt attempt, Attribute attribute, Object value) {
        String path = attribute.mapKey();
        if (path == null) {
            return null;
        }
        TypeModel model = attribute.form().content().model();
        Object key = Paths.read(attempt.rows(), value, model.path(path));
        return model.last(path).isFilledOnSave() && model.last(path).form().isUnset(key) ? null : key;
    }

    private static Object unused(Node node, Attribute attribute, Computed keys, int position, Collection<Object> used) {
        for (int i = 0; i < MOST_DRAWS; i++) {
            Object key = node.varied(position + i, () -> keys.resolve(node, attribute));
            if (key != null && key != Source.UNSET && !used.contains(key)) {
                return key;
            }
        }
        throw new Failure(
                FailureKind.MODEL,
                attribute + " needs more than " + used.size() + " different keys, but no other could be found.");
    }
}
