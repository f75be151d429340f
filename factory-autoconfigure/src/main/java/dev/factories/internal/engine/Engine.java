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
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.store.Stores;
import dev.factories.internal.value.Inference;
import dev.factories.spi.FallbackProvider;
import dev.factories.spi.ValueRule;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Factories} that applications get, and what all of its calls share. */
public final class Engine implements Factories, Memory.Keeper {
    final Settings settings;
    final Wiring wiring;
    final Lazy<JsonOutput> json;
    private final ScopedMemory memories;
    private final List<DefinitionSource> sources;
    private volatile boolean redefinedAnywhere;
    final Stores stores;
    final Models models;
    final Definitions definitions;
    final PlanCompiler plans;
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
        this.memories = original == null ? new ScopedMemory(this) : original.memories;
        this.fakers = original == null ? new Fakers(settings.locale()) : original.fakers;
        this.validator = original == null ? new Lazy<>(wiring::validator) : original.validator;
        this.lifecycle = new Lifecycle(this, original == null ? new Nesting() : original.lifecycle.nesting());
        this.json = new Lazy<>(() -> wiring.json(this));
        this.scenarios = new ScenarioRuns(this, () -> new Scenarios(wiring.scenarios(this)));
        this.models = new Models(validator, stores::mapping);
        this.definitions = new Definitions(
                sources.stream().map(source -> source.bound(stores.tables())).toList(), stores::entities);
        this.plans = new PlanCompiler(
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

    <T> Recipe<T> named(String name) {
        if (!definitions.has(name)) {
            for (FallbackProvider provider : wiring.all(FallbackProvider.class)) {
                FallbackProvider.Provided<?> provided = provider.forName(name);
                if (provided != null) {
                    return new Recipe<T>(this, models.of(provided.type()), null, Set.of())
                            .and(new PlanCompiler.Construct(provided.generator()));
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
        CleanUp.inTest(this, journals.deletable(), false);
    }

    @Override
    public Map<String, Long> cleanUpWithDependents() {
        return CleanUp.inTest(this, journals.deletable(), true);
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
        Linker.chain(this, null, chain);
    }

    @Override
    public void linkBy(String relation, Object first, Object second) {
        Linker.chain(this, relation, first, second);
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

    public Directory directory() {
        return new Directory(this);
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
}
