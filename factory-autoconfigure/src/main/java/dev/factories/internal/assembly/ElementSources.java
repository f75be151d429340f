package dev.factories.internal.assembly;

import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.plan.Elements;
import dev.factories.internal.plan.NestedRecipe;
import dev.factories.internal.recipe.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts together a collection or a map from its runs of elements. */
final class ElementSources {
    private ElementSources() {}

    static Object resolve(Node node, Attribute attribute, Elements source) {

        List<@Nullable Object> elements = new ArrayList<>();
        Map<Object, Object> entries = new LinkedHashMap<>();
        List<Object> unkeyed = new ArrayList<>();
        for (Elements.Run run : source.runs()) {
            if (run instanceof Elements.Made made) {
                for (int i = 0, count = Sources.count(node, attribute, made.count()); i < count; i++) {
                    unkeyed.add(make(
                            source,
                            node,
                            attribute,
                            made.parts().get(i % made.parts().size()),
                            elements));
                }
            } else if (run instanceof Elements.Given given && given.source() instanceof Source.Unkeyed values) {
                source.refuseChanges(
                        attribute, run, elements.size(), values.objects().size());
                Relations.given(node, attribute, values.objects());
                unkeyed.addAll(values.objects());
                elements.addAll(values.objects());
            } else if (run instanceof Elements.Given given) {
                Object value = Sources.resolve(node, attribute, given.source());
                source.refuseChanges(
                        attribute,
                        run,
                        elements.size(),
                        value == Source.UNSET ? 0 : Containers.contents(value).size());
                elements.addAll(value == Source.UNSET ? List.of() : Containers.contents(value));
                entries.putAll(Containers.entries(value));
            }
        }
        for (Elements.Change change : source.changes()) {
            while (elements.size() <= change.index()) {
                unkeyed.add(make(source, node, attribute, change.fallback(), elements));
            }
        }
        return attribute.form().kind() == Form.Kind.MAP
                ? MapKeys.map(node, attribute, entries, unkeyed)
                : Relations.collect(node, attribute, elements);
    }

    private static Object make(
            Elements source, Node node, Attribute attribute, NestedRecipe part, List<@Nullable Object> elements) {
        int index = elements.size();
        Object element =
                Relations.make(node, attribute, source.changed(part, index).plan(), index);
        elements.add(element);
        return element;
    }
}
