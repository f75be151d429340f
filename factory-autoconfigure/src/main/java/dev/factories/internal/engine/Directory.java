package dev.factories.internal.engine;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The factories of an engine, by their names. */
public final class Directory {
    /** A factory as the directory lists it. */
    public record Description(String name, Class<?> type, List<String> traits, List<String> params) {}

    private final Engine engine;
    private final Definitions definitions;

    Directory(Engine engine) {
        this.engine = engine;
        this.definitions = engine.definitions;
    }

    /** The names of all factories. Runs no definition. */
    public List<String> names() {
        return engine.current().definitions.all().stream()
                .map(Definitions.Entry::name)
                .toList();
    }

    public Description describe(String name) {
        Recipe<Object> recipe = engine.named(name);
        Plan plan = recipe.plan();
        return new Description(
                definitions.has(name) ? definitions.named(name).name() : name,
                recipe.model().type(),
                plan.traitNames(),
                plan.params());
    }

    /** The name of a factory that can save, if possible one with a definition. Runs no definition. */
    public Optional<String> exampleName() {
        return definitions.all().stream()
                .filter(entry -> engine.stores.of(entry.type()).isPresent())
                .min(Comparator.comparing(entry -> entry.definition() == null))
                .map(Definitions.Entry::name);
    }

    /** The names of the concrete entities that have no definition of their own. */
    public List<String> undefinedEntities() {
        return definitions.all().stream()
                .filter(entry ->
                        (entry.definition() == null || entry.definition().type() != entry.type())
                                && engine.stores.tables().tableOf(entry.type()) == null
                                && engine.models.of(entry.type()).isInstantiable())
                .map(Definitions.Entry::name)
                .toList();
    }

    /** The name of the default factory for an object's type. */
    public String nameOf(Object object) {
        return definitions.nameOf(engine.stores.typeOf(object));
    }

    /** The name of the type's default factory. */
    public String nameOfType(Class<?> type) {
        return definitions.nameOf(type);
    }

    /** As {@link #counts}, by class. */
    public Map<Class<?>, Long> countsByType(Journal journal) {
        return journal.counts();
    }

    /** How many records of each type a journal has. */
    public Map<String, Long> counts(Journal journal) {
        Map<String, Long> counts = new TreeMap<>();
        journal.counts().forEach((type, count) -> counts.merge(definitions.nameOf(type), count, Long::sum));
        return counts;
    }
}
