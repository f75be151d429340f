package dev.factories.endpoint;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Scenario;
import dev.factories.internal.engine.Directory;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.engine.Outline;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Describes factories and scenarios, as maps and lists. */
final class Descriptions {
    private static final int DEEPEST_NESTING = 3;
    private static final int MOST_ELEMENTS_SHOWN = 3;

    private final Engine engine;

    Descriptions(Engine engine) {
        this.engine = engine;
    }

    Map<String, Object> all() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put(
                "factories",
                engine.directory().names().stream()
                        .map(name -> entry(name, entry -> summarise(name, entry)))
                        .toList());
        all.put(
                "scenarios",
                engine.scenarios().catalogue().all().stream()
                        .map(source -> entry(
                                source.name(),
                                entry -> summarise(source.instance().get(), entry)))
                        .toList());
        return all;
    }

    /** One that is faulty says so, and does not hide the others. */
    private static Map<String, @Nullable Object> entry(String name, Consumer<Map<String, @Nullable Object>> describe) {
        Map<String, @Nullable Object> entry = new LinkedHashMap<>();
        entry.put("name", name);
        try {
            describe.accept(entry);
        } catch (FactoryException faulty) {
            entry.put("problem", faulty.getMessage());
        }
        return entry;
    }

    private void summarise(String name, Map<String, @Nullable Object> entry) {
        Directory.Description factory = engine.directory().describe(name);
        entry.put("name", factory.name());
        entry.put("type", factory.type().getName());
        entry.put("traits", factory.traits());
        entry.put("params", factory.params());
    }

    private void summarise(Scenario scenario, Map<String, @Nullable Object> entry) {
        entry.put("params", new Rendering(engine).value(TextValues.untyped(new TreeMap<>(scenario.params()))));
        entry.put("presets", new TreeSet<>(scenario.presets().keySet()));
        entry.put("dependsOn", scenario.dependsOn());
    }

    Map<String, @Nullable Object> factory(String name) {
        Factory<Object> factory = engine.of(name);
        return entry(name, entry -> {
            summarise(name, entry);
            entry.put("saves", Inspection.canCreate(engine, factory));
            entry.put(
                    "attributes",
                    attributes(Inspection.modelOf(factory), attribute -> Outline.origin(factory, attribute), 1));
            entry.put(
                    "example",
                    Inspection.shaped(
                            factory,
                            new Rendering(engine)
                                    .value(Inspection.outline(factory).object())));
        });
    }

    private List<Map<String, Object>> attributes(
            TypeModel model, @Nullable Function<Attribute, String> source, int depth) {
        return model.attributes().stream()
                .filter(Attribute::isReadable)
                .map(attribute -> {
                    Form form = attribute.form().unwrapped().referred();
                    Form inner = form.innermost().referred();
                    Map<String, Object> entry = new LinkedHashMap<>();
                    entry.put("name", attribute.label());
                    entry.put(
                            "type",
                            form.type().getSimpleName()
                                    + (form.isPlural() ? "<" + inner.type().getSimpleName() + ">" : ""));
                    entry.put(
                            "kind",
                            form.isPlural()
                                    ? (inner.isObject() ? "objects" : "values")
                                    : form.kind() == Form.Kind.RELATED
                                            ? "relation"
                                            : form.isObject() ? "nested" : "value");
                    entry.put("required", attribute.rules().isRequired());
                    entry.put(
                            "constraints",
                            Stream.concat(
                                            attribute.rules().descriptions().stream()
                                                    .filter(StringUtils::hasText),
                                            Stream.of("unique")
                                                    .filter(any ->
                                                            attribute.rules().isUnique()))
                                    .toList());
                    if (source != null) {
                        entry.put("source", source.apply(attribute));
                    }
                    if (form.type().isEnum() || form.type() == Boolean.class) {
                        entry.put(
                                "choices",
                                form.type().isEnum()
                                        ? Arrays.stream(form.type().getEnumConstants())
                                                .map(constant -> ((Enum<?>) constant).name())
                                                .toList()
                                        : List.of("true", "false"));
                    } else if (form.kind() == Form.Kind.NESTED && depth < DEEPEST_NESTING) {
                        entry.put("attributes", attributes(form.model(), null, depth + 1));
                    }
                    return entry;
                })
                .toList();
    }

    /** The rows that would be made. Of a long collection, the first few stand for the rest. */
    static Map<String, Object> graph(Outline outline) {
        Map<String, Object> node = new LinkedHashMap<>();
        node.put("path", outline.path());
        node.put("factory", outline.factory());
        node.put("existing", outline.existing());
        node.put("links", outline.links());
        List<Map<String, Object>> children = new ArrayList<>();
        Map<String, List<Outline>> byRelation = rows(outline)
                .collect(Collectors.groupingBy(
                        child -> child.path().replaceFirst("\\[\\d+]$", ""), LinkedHashMap::new, Collectors.toList()));
        byRelation.values().forEach(elements -> {
            elements.stream()
                    .limit(MOST_ELEMENTS_SHOWN)
                    .map(Descriptions::graph)
                    .forEach(children::add);
            if (elements.size() > MOST_ELEMENTS_SHOWN) {
                children.get(children.size() - 1).put("more", elements.size() - MOST_ELEMENTS_SHOWN);
            }
        });
        node.put("children", children);
        return node;
    }

    private static Stream<Outline> rows(Outline holder) {
        boolean plain = holder.all().noneMatch(Outline::entity);
        return plain ? holder.children().stream() : holder.children().stream().flatMap(Descriptions::entities);
    }

    private static Stream<Outline> entities(Outline outline) {
        return outline.entity()
                ? Stream.of(outline)
                : outline.children().stream().flatMap(Descriptions::entities);
    }
}
