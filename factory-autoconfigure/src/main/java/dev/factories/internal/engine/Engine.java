package dev.factories.internal.engine;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.basis.Memory;
import dev.factories.internal.model.Models;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.store.Stores;
import dev.factories.internal.value.Inference;
import dev.factories.spi.FallbackProvider;
import dev.factories.spi.ValueRule;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Factories} that applications get, and what all of its calls share. */
public final class Engine implements Factories, Memory.Keeper {
    final Settings settings;
    final Wiring wiring;
    final Lazy<JsonOutput> json;
    private final Memories memories;
    private final List<DefinitionSource> sources;
    private volatile boolean redefinedAnywhere;
    final Stores stores;
    final Models models;
    final Definitions definitions;
    final Plans plans;
    final Supplier<Validator> validator;
    final Counters counters;
    final Reservations reservations;
    final Fakers fakers;
    final Lifecycle lifecycle;
    final Journals journals;
    final Transactions transactions;
    private final ScenarioRuns scenarios;
    private final DefaultRecords defaultRecords = new DefaultRecords();

    public Engine(Settings settings, Wiring wiring) {
        this(settings, wiring, wiring.definitions(), null);
    }

    /** With an original, it has other definitions and shares all else. */
    private Engine(Settings settings, Wiring wiring, List<DefinitionSource> sources, @Nullable Engine original) {
        this.settings = settings;
        this.wiring = wiring;
        this.sources = sources;
        this.stores = original == null ? wiring.stores() : original.stores;
        this.journals = original == null ? new Journals(settings) : original.journals;
        this.transactions = original == null ? new Transactions(stores) : original.transactions;
        this.counters = original == null ? new Counters() : original.counters;
        this.reservations = original == null ? new Reservations() : original.reservations;
        this.memories = original == null ? new Memories(this) : original.memories;
        this.fakers = original == null ? new Fakers(settings.locale()) : original.fakers;
        this.validator = original == null ? new Lazy<>(wiring::validator) : original.validator;
        this.lifecycle = new Lifecycle(this, original == null ? new Nesting() : original.lifecycle.nesting());
        this.json = new Lazy<>(() -> wiring.json(this));
        this.scenarios = new ScenarioRuns(this, () -> new Scenarios(wiring.scenarios(this)));
        this.models = new Models(validator, stores::mapping);
        this.definitions = new Definitions(
                sources.stream().map(source -> source.bound(stores.tables())).toList(), stores::entities);
        this.plans = new Plans(
                this,
                new Lazy<>(() -> new Inference(
                        wiring.all(ValueRule.class), settings.locale(), settings.clock(), settings.validationClock())));
    }

    @Override
    public <T> Factory<T> of(Class<T> type) {
        Engine engine = current();
        return engine.plans.<T>recipe(engine.models.of(type)).declaring(true);
    }

    @Override
    public <T> Factory<T> of(String name, Class<T> type) {
        Recipe<T> recipe = current().named(name);
        if (!type.isAssignableFrom(recipe.model().type())) {
            throw Failure.input("Factory " + Shown.value(name) + " makes " + recipe.model() + ", not "
                    + type.getSimpleName() + ".");
        }
        return recipe;
    }

    @Override
    public Factory<Object> of(String name) {
        return current().named(name);
    }

    private <T> Recipe<T> named(String name) {
        if (!definitions.has(name)) {
            for (FallbackProvider provider : wiring.all(FallbackProvider.class)) {
                FallbackProvider.Provided<?> provided = provider.forName(name);
                if (provided != null) {
                    return new Recipe<T>(this, models.of(provided.type()), null, Set.of())
                            .and(new Plans.Construct(provided.generator()));
                }
            }
        }
        Definitions.Entry entry = definitions.named(name);
        return plans.named(entry.type(), entry.definition());
    }

    Optional<Generator<?>> fallbackFor(Class<?> type) {
        return wiring.all(FallbackProvider.class).stream()
                .<Generator<?>>map(provider -> provider.forType(type))
                .filter(Objects::nonNull)
                .findFirst();
    }

    @Override
    public Factory<Map<String, Object>> map() {
        return Calling.cast(of(Map.class));
    }

    @Override
    public Factory<Map<String, Object>> map(String name) {
        return Calling.cast(of(name, Map.class));
    }

    /** The engine with the current test's definitions. */
    Engine current() {
        Engine own = redefinedAnywhere ? journals.current().redefined : null;
        return own != null ? own : this;
    }

    @Override
    public <T> void define(String name, Class<T> type, Definition<T> definition) {
        Journal journal = journals.current();
        if (!journal.isTracking()) {
            throw Failure.input("define(...) lasts for a test, and none is running. Use a @FactoryDefinition.");
        }
        DefinitionSource added = new DefinitionSource(
                name,
                "",
                "",
                type,
                "the test's definition of " + (name.isEmpty() ? Names.of(type) : name),
                () -> definition);
        List<DefinitionSource> all = Stream.concat(
                        current().sources.stream()
                                .filter(source -> !source.key().equals(added.key())),
                        Stream.of(added))
                .toList();
        journal.redefined = new Engine(settings, wiring, all, this);
        redefinedAnywhere = true;
    }

    @Override
    public void cleanUp() {
        CleanUp.of(this, journals.current(), false);
    }

    @Override
    public Map<String, Long> cleanUpWithDependents() {
        return CleanUp.of(this, journals.current(), true);
    }

    @Override
    public void lint(boolean everyEntity) {
        Lint lint = new Lint(this);
        lint.check(lint.names(everyEntity));
    }

    @Override
    public Factory<Map<String, Object>> table(String name) {
        return Calling.cast(rows(name, stores.tables().rowsOf(name)));
    }

    @Override
    public <T> Factory<T> table(String name, Class<T> type) {
        if (stores.tables().tableOf(type) == null && stores.saver(type).isPresent()) {
            throw Failure.input(
                    type.getSimpleName() + " has a store already. Use of(" + type.getSimpleName() + ".class).");
        }
        if (stores.tables().bind(name, type)) {
            stores.forget(type);
            models.forget(type);
        }
        return rows(name, type);
    }

    private <T> Factory<T> rows(String table, Class<T> type) {
        if (stores.saver(type).isEmpty()) {
            throw new Failure(
                    Failure.Kind.MODEL,
                    "The table " + Shown.value(table)
                            + " needs a DataSource and Spring JDBC, and this application lacks one of them.");
        }
        return of(type);
    }

    /** The names of the concrete entities that have no definition of their own. */
    public List<String> undefinedEntities() {
        return definitions.all().stream()
                .filter(entry ->
                        (entry.definition() == null || entry.definition().type() != entry.type())
                                && stores.tables().tableOf(entry.type()) == null
                                && models.of(entry.type()).isInstantiable())
                .map(Definitions.Entry::name)
                .toList();
    }

    @Override
    public Memory memory() {
        return memories;
    }

    @Override
    @SuppressWarnings("unchecked") // The store returns an object of the same entity type.
    public <T> T reload(T saved) {
        return (T) ExistingRows.reload(this, saved);
    }

    @Override
    public void rewind() {
        counters.rewind();
        journals.rewind();
        defaultRecords.forget();
        memories.forgetAll();
    }

    @Override
    public <T> T the(Class<T> type) {
        return type.cast(defaultRecords.of(Recipe.from(of(type)).plan()));
    }

    @Override
    public <T> T the(String name, Class<T> type) {
        return type.cast(defaultRecords.of(Recipe.from(of(name, type)).plan()));
    }

    @Override
    public void link(Object... chain) {
        Linking.chain(this, null, chain);
    }

    @Override
    public void linkBy(String relation, Object first, Object second) {
        Linking.chain(this, relation, first, second);
    }

    @Override
    public void run(String scenario, Map<String, ?> params) {
        scenarios.run(scenario, params);
    }

    @Override
    public <T> T label(String label, T records) {
        Labels.give(journals.current(), label, records);
        return records;
    }

    @Override
    public <T> T labelled(String label, Class<T> type) {
        return Labels.one(journals.current(), label, type);
    }

    @Override
    public <T> List<T> allLabelled(String label, Class<T> type) {
        return Labels.all(journals.current(), label, type);
    }

    public Description describe(String name) {
        Plan plan = named(name).plan();
        return new Description(
                definitions.has(name) ? definitions.named(name).name() : name,
                named(name).model().type(),
                plan.traitNames(),
                plan.params());
    }

    /** How many objects the factory's layers spell out for each that it makes. */
    public static long declaredSize(Factory<?> factory) {
        return Recipe.from(factory).plan().declaredSize();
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

    public Journals journals() {
        return journals;
    }

    public Transactions transactions() {
        return transactions;
    }

    public ScenarioRuns scenarios() {
        return scenarios;
    }

    public Settings settings() {
        return settings;
    }

    /** The name of the default factory for an object's type. */
    public String nameOf(Object object) {
        return definitions.nameOf(stores.typeOf(object));
    }

    /** How many records of each type a journal has. */
    public Map<String, Long> counts(Journal journal) {
        Map<String, Long> counts = new TreeMap<>();
        journal.counts().forEach((type, count) -> counts.merge(definitions.nameOf(type), count, Long::sum));
        return counts;
    }

    /** The names of all factories. Runs no definition. */
    public List<String> names() {
        return current().definitions.all().stream().map(Definitions.Entry::name).toList();
    }

    /** The factory, once its traits are known to exist. */
    public static Factory<Object> checked(Factory<Object> factory) {
        Recipe.from(factory).plan();
        return factory;
    }

    /** Sets a map to one entry, whose value is made by what the changes make of the values' factory. */
    public static Factory<Object> entry(
            Factory<Object> factory, String path, Object key, int position, UnaryOperator<Factory<Object>> changes) {
        Recipe<Object> recipe = Recipe.from(factory);
        return recipe.and(Overrides.entry(recipe, path, key, position, changes));
    }

    /** Sets a map to one entry, whose key is the value's own or is inferred. */
    public static Factory<Object> entry(Factory<Object> factory, String path, Object value) {
        Recipe<Object> recipe = Recipe.from(factory);
        return recipe.and(Overrides.source(recipe, path, new Elements.Unkeyed(List.of(value))));
    }

    /** JSON, as maps and lists, under the factory's rules for it. */
    public static @Nullable Object shaped(Factory<?> factory, @Nullable Object tree) {
        return JsonShape.tree(Recipe.from(factory).plan(), tree);
    }

    /** Whether anything can save what the factory makes. */
    public boolean canCreate(Factory<?> factory) {
        Plan plan = Recipe.from(factory).plan();
        return plan.options().saver != null || stores.saver(plan.model().type()).isPresent();
    }
}
