package dev.factories.internal.engine;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.Planned;
import dev.factories.internal.recipe.Definitions;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.store.Stores;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;

/** The factories of an engine, by their names. */
public final class Directory {
    /** A factory as the directory lists it. */
    public record Description(String name, Class<?> type, List<String> traits, List<String> params) {}

    private final Supplier<Definitions> definitions;
    private final Function<String, Factory<Object>> factories;
    private final Stores stores;

    Directory(Supplier<Definitions> definitions, Function<String, Factory<Object>> factories, Stores stores) {
        this.definitions = definitions;
        this.factories = factories;
        this.stores = stores;
    }

    /** The names of all factories. Runs no definition. */
    public List<String> names() {
        return definitions.get().all().stream().map(Definitions.Entry::name).toList();
    }

    public Description describe(String name) {
        Recipe<Object> recipe = Recipe.from(factories.apply(name));
        Plan plan = Planned.from(recipe).plan();
        return new Description(
                definitions.get().has(name) ? definitions.get().named(name).name() : name,
                recipe.model().type(),
                plan.traits().names(),
                plan.params());
    }

    /** The name of a factory that can save, if possible one with a definition. Runs no definition. */
    public Optional<String> exampleName() {
        return definitions.get().all().stream()
                .filter(entry -> stores.of(entry.type()).isPresent())
                .min(Comparator.comparing(entry -> entry.definition() == null))
                .map(Definitions.Entry::name);
    }

    /** The names of the concrete entities that have no definition of their own. */
    public List<String> undefinedEntities() {
        return definitions.get().all().stream()
                .filter(entry ->
                        (entry.definition() == null || entry.definition().type() != entry.type())
                                && stores.tables().tableOf(entry.type()) == null
                                && !Modifier.isAbstract(entry.type().getModifiers()))
                .map(Definitions.Entry::name)
                .toList();
    }

    /** The name of the default factory for an object's type. */
    public String nameOf(Object object) {
        return definitions.get().nameOf(stores.typeOf(object));
    }

    /** The name of the type's default factory. */
    public String nameOfType(Class<?> type) {
        return definitions.get().nameOf(type);
    }

    /** As {@link #counts}, by class. */
    public Map<Class<?>, Long> countsByType(Journal journal) {
        return journal.counts();
    }

    /** How many records of each type a journal has. */
    public Map<String, Long> counts(Journal journal) {
        Map<String, Long> counts = new TreeMap<>();
        journal.counts().forEach((type, count) -> counts.merge(definitions.get().nameOf(type), count, Long::sum));
        return counts;
    }

    /** Stands for the definitions that are in force, which a test may change. */
    public Object edition() {
        return definitions.get();
    }

    /** Everything that a call's objects could name among their definitions. One that cannot be instantiated has no traits to name. */
    public Set<String> definitionsAndTraits() {
        Set<String> usable = new TreeSet<>();
        for (Definitions.Entry entry : definitions.get().all()) {
            if (entry.definition() != null) {
                usable.add(entry.definition().shortDescription());
                try {
                    Planned.from(factories.apply(entry.name()))
                            .plan()
                            .traits()
                            .qualified(false)
                            .forEach(usable::add);
                } catch (FactoryException notInThisContext) {
                    // A slice may lack what the definition injects. Its own name is listed all the same.
                }
            }
        }
        return usable;
    }
}
