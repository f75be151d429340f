package dev.factories.endpoint;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Scenario;
import dev.factories.internal.engine.Directory;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.engine.Outline;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Describes factories and scenarios, as maps and lists. */
final class Descriptions {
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
                                entry -> summarise(
                                        source.name(), source.instance().get(), entry)))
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
        entry.put("default", engine.directory().nameOfType(factory.type()).equals(factory.name()));
        // A map or a plain table has no class that a Java caller could name.
        if (!Map.class.isAssignableFrom(factory.type())
                && engine.stores().tables().tableOf(factory.type()) == null) {
            entry.put("class", factory.type().getCanonicalName());
        }
    }

    private void summarise(String name, Scenario scenario, Map<String, @Nullable Object> entry) {
        entry.put("params", new Rendering(engine).value(TextValues.untyped(new TreeMap<>(scenario.params()))));
        entry.put("presets", new TreeSet<>(scenario.presets().keySet()));
        entry.put("dependsOn", scenario.dependsOn());
        entry.put("seeded", engine.journals().application().hasRun(name));
        entry.put(
                "parameters",
                new TreeMap<>(scenario.params())
                        .entrySet().stream()
                                .map(param -> param(param.getKey(), null, TextValues.untyped(param.getValue())))
                                .toList());
    }

    private Map<String, Object> param(String name, @Nullable Class<?> declared, @Nullable Object usual) {
        Class<?> type = usual instanceof Enum<?> constant
                ? constant.getDeclaringClass()
                : usual == null ? declared : usual.getClass();
        return FormFields.param(name, type, new Rendering(engine).value(usual));
    }

    Map<String, @Nullable Object> factory(String name) {
        Factory<Object> factory = engine.of(name);
        return entry(name, entry -> {
            summarise(name, entry);
            entry.put("saves", Inspection.canCreate(engine, factory));
            entry.put("id", Inspection.modelOf(factory).id());
            entry.put(
                    "parameters",
                    Inspection.params(factory).stream()
                            .map(param -> param(param.name(), param.type(), param.usual()))
                            .toList());
            entry.put(
                    "attributes",
                    new FormFields(engine)
                            .attributes(Inspection.modelOf(factory), attribute -> Outline.origin(factory, attribute)));
            entry.put("belongsTo", new FormFields(engine).holders(Inspection.modelOf(factory), entities()));
            Outline outline = Inspection.outline(factory);
            entry.put("example", Inspection.shaped(factory, new Rendering(engine).value(outline.object())));
            entry.put("graph", graph(outline));
        });
    }

    private List<TypeModel> entities() {
        Map<Class<?>, TypeModel> models = new LinkedHashMap<>();
        for (String name : engine.directory().names()) {
            try {
                TypeModel model = Inspection.modelOf(engine.of(name));
                models.putIfAbsent(model.type(), model);
            } catch (FactoryException faulty) {
                // Its own description says what is wrong with it.
            }
        }
        return models.values().stream().filter(TypeModel::isEntity).toList();
    }

    /** The rows that would be made. */
    static Map<String, Object> graph(Outline outline) {
        return Preview.of(outline);
    }
}
