package dev.factories.internal.assembly;

import dev.factories.Context;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.recipe.Source;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Lets a factory's hooks change the resolved values before the object is constructed. */
final class ConstructionHooks {
    private ConstructionHooks() {}

    /** Returns the attributes that they changed or left out. */
    static List<Attribute> apply(Node node, boolean relationsToo) {
        List<BiConsumer<Map<String, @Nullable Object>, Context>> hooks =
                node.plan().options().hooks();
        if (hooks.isEmpty() || !node.attempt().mode().runsGenerators()) {
            return List.of();
        }
        Map<String, @Nullable Object> before = new LinkedHashMap<>();
        for (Attribute attribute : node.model().attributes()) {
            boolean later = node.plan().defaults().dependents().contains(attribute)
                    || (attribute.isRelation() && !relationsToo);
            Object value = later ? Source.UNSET : Assembly.resolveOrDefer(node, attribute);
            if (value != Source.UNSET) {
                before.put(attribute.label(), value);
            }
        }
        Map<String, @Nullable Object> after = new LinkedHashMap<>(before);
        try {
            hooks.forEach(hook -> hook.accept(after, node));
            before.keySet().stream()
                    .filter(name -> !after.containsKey(name))
                    .forEach(name -> node.preset(node.model().get(name).slot(), Source.UNSET));
            after.forEach((name, value) -> {
                Attribute attribute = node.model().get(name);
                if (!before.containsKey(name) || before.get(name) != value) {
                    node.preset(attribute.slot(), Relations.given(node, attribute, attribute.convert(value)));
                }
            });
            return node.model().attributes().stream()
                    .filter(attribute -> before.get(attribute.label()) != after.get(attribute.label()))
                    .toList();
        } catch (Exception thrown) {
            throw FailurePlaces.at(node, "beforeConstruct", thrown);
        }
    }
}
