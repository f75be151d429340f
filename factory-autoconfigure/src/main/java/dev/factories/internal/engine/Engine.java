package dev.factories.internal.engine;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Models;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Stores;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.internal.value.Inference;
import dev.factories.spi.ValueRule;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The {@link Factories} that applications get, and what all of its calls share. */
public final class Engine implements Factories {
    final Settings settings;
    final Stores stores;
    final Models models;
    final Definitions definitions;
    final Plans plans;
    final Supplier<Validator> validator;
    final Counters counters = new Counters();
    final Reservations reservations = new Reservations();
    final Fakers fakers;
    final Lifecycle lifecycle = new Lifecycle(this);

    public Engine(
            Settings settings,
            List<DefinitionSource> definitions,
            Stores stores,
            Supplier<Validator> validator,
            Supplier<List<ValueRule>> rules) {
        this.settings = settings;
        this.stores = stores;
        this.validator = new Lazy<>(validator);
        this.models = new Models(this.validator, stores::mapping);
        this.fakers = new Fakers(settings.locale());
        this.definitions = new Definitions(definitions, stores::entities);
        this.plans = new Plans(
                this,
                new Lazy<>(() ->
                        new Inference(rules.get(), settings.locale(), settings.clock(), settings.validationClock())));
    }

    @Override
    public <T> Factory<T> of(Class<T> type) {
        return plans.recipe(models.of(type));
    }

    @Override
    public <T> Factory<T> of(String name, Class<T> type) {
        Recipe<T> recipe = named(name);
        if (!type.isAssignableFrom(recipe.model().type())) {
            throw Failure.input("Factory " + Shown.value(name) + " makes " + recipe.model() + ", not "
                    + type.getSimpleName() + ".");
        }
        return recipe;
    }

    @Override
    public Factory<Object> of(String name) {
        return named(name);
    }

    private <T> Recipe<T> named(String name) {
        Definitions.Entry entry = definitions.named(name);
        return new Recipe<>(this, models.of(entry.type()), entry.definition(), Set.of());
    }

    @Override
    @SuppressWarnings("unchecked") // The store returns an object of the same entity type.
    public <T> T reload(T saved) {
        return (T) ExistingRows.reload(this, saved);
    }

    @Override
    public void rewind() {
        counters.rewind();
    }

    /** Runs the work in one transaction of every store. */
    public void inTransaction(Runnable work) {
        UnitOfWork unit = new UnitOfWork();
        unit.run(() -> {
            stores.builtIn().forEach(unit::join);
            work.run();
            return unit;
        });
    }

    /** Every factory that has a name, in the order of the names. */
    public List<Description> describeAll() {
        return definitions.all().stream()
                .map(entry -> {
                    Plan plan = named(entry.name()).plan();
                    return new Description(entry.name(), entry.type(), plan.traitNames(), plan.params());
                })
                .toList();
    }

    /** The name of a factory that can save, if possible one with a definition. Runs no definition. */
    public Optional<String> exampleName() {
        return definitions.all().stream()
                .filter(entry -> stores.of(entry.type()).isPresent())
                .min(Comparator.comparing(entry -> entry.definition() == null))
                .map(Definitions.Entry::name);
    }

    /** A factory as a catalogue lists it. */
    public record Description(String name, Class<?> type, List<String> traits, List<String> params) {}

    /** The model of what a factory makes. */
    public TypeModel modelOf(Factory<?> factory) {
        return Recipe.from(factory).model();
    }

    public Stores stores() {
        return stores;
    }

    public Models models() {
        return models;
    }

    /** Counts the objects that this thread saves during the work, by factory name of their type. */
    public Map<String, Long> counting(Runnable work) {
        Map<String, Long> created = new TreeMap<>();
        lifecycle.nesting().observing(type -> created.merge(definitions.nameOf(type), 1L, Long::sum), work);
        return created;
    }

    /** Fills a collection with one element per function, each made by what that function makes of the elements' factory. */
    public static Factory<Object> elements(
            Factory<Object> factory, String path, List<UnaryOperator<Factory<Object>>> elements) {
        return Recipe.from(factory).elements(path, elements);
    }
}
