package dev.factories.internal.engine;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.Population;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.Unchecked;
import dev.factories.internal.basis.Memory;
import dev.factories.internal.journal.CleanUp;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.journal.Labels;
import dev.factories.internal.journal.Transactions;
import dev.factories.internal.lifecycle.Stretches;
import dev.factories.internal.model.Models;
import dev.factories.internal.plan.JsonOutput;
import dev.factories.internal.plan.PlanCompiler;
import dev.factories.internal.plan.Planned;
import dev.factories.internal.population.PopulationRecipe;
import dev.factories.internal.recipe.DefinitionSource;
import dev.factories.internal.recipe.Definitions;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.recipe.RecipeBook;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.scenario.Populating;
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.settings.Settings;
import dev.factories.internal.store.Caches;
import dev.factories.internal.store.Stores;
import dev.factories.spi.FailureKind;
import dev.factories.spi.FallbackProvider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The {@link Factories} that applications get, and the parts that the ways in use beside it. */
public final class Engine implements Factories, Memory.Keeper {
    private final Settings settings;
    private final Wiring wiring;
    private final Core core;
    private final Stores stores;
    private final Models models;
    private final Journals journals;
    private final ScenarioRuns scenarios;
    private final Directory directory;
    private final CleanUp cleaning;
    private final Lazy<JsonOutput> json;

    public Engine(Settings settings, Wiring wiring) {
        this.settings = settings;
        this.wiring = wiring;
        this.json = new Lazy<>(() -> wiring.json(this));
        this.core = new Core(settings, wiring, this, json);
        this.stores = core.stores();
        this.models = core.models();
        this.journals = core.journals();
        this.scenarios = new ScenarioRuns(
                this,
                journals,
                core.transactions(),
                stores,
                core.nesting(),
                () -> new Scenarios(wiring.scenarios(this), Populating.of(wiring.populationSize())));
        this.directory = new Directory(() -> core.plans().book().definitions(), this::of, stores);
        this.cleaning = new CleanUp(core.transactions(), stores, directory::nameOfType, () -> caches().clear());
    }

    @Override
    public <T> Factory<T> of(Class<T> type) {
        return core.plans().book().<T>defaultFor(models.of(type)).declaring(true);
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
        RecipeBook book = core.plans().book();
        Definitions definitions = book.definitions();
        if (!definitions.has(name)) {
            for (FallbackProvider provider : wiring.all(FallbackProvider.class)) {
                FallbackProvider.Provided<?> provided = provider.forName(name);
                if (provided != null) {
                    return book.<T>start(models.of(provided.type()), null, Set.of())
                            .and(new Layer.Construct(provided.generator()));
                }
            }
        }
        Definitions.Entry entry = definitions.named(name);
        return book.named(entry.type(), entry.definition());
    }

    @Override
    public Factory<Map<String, Object>> map() {
        return Unchecked.cast(of(Map.class));
    }

    @Override
    public Factory<Map<String, Object>> map(String name) {
        return Unchecked.cast(of(name, Map.class));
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
                false,
                type,
                "the test's definition of " + (name.isEmpty() ? Names.of(type) : name),
                () -> definition);
        core.redefine(journal, added);
    }

    @Override
    public void cleanUp() {
        cleaning.inTest(journals.deletable(), false);
    }

    @Override
    public Map<String, Long> cleanUpWithDependents() {
        return cleaning.inTest(journals.deletable(), true);
    }

    @Override
    public void lint(boolean everyEntity) {
        Lint lint = linting();
        lint.check(lint.names(everyEntity), true);
    }

    @Override
    public Factory<Map<String, Object>> table(String name) {
        return Unchecked.cast(rows(name, stores.tables().rowsOf(name)));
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
                    FailureKind.MODEL,
                    "The table " + Shown.value(table)
                            + " needs a DataSource and Spring JDBC, and this application lacks one of them.");
        }
        return of(type);
    }

    @Override
    public Population population() {
        return new PopulationRecipe(core.populating(this));
    }

    @Override
    public Memory memory() {
        return core.memory();
    }

    @Override
    @SuppressWarnings("unchecked") // The store returns an object of the same entity type.
    public <T> T reload(T saved) {
        return (T) core.rows().reload(saved);
    }

    @Override
    public void rewind() {
        core.rewind();
    }

    @Override
    public <T> T the(Class<T> type) {
        return type.cast(defaultRecordOf(of(type)));
    }

    @Override
    public <T> T the(String name, Class<T> type) {
        return type.cast(defaultRecordOf(of(name, type)));
    }

    private Object defaultRecordOf(Factory<?> factory) {
        Recipe<?> recipe = Recipe.from(factory);
        return core.defaultRecords()
                .of(
                        List.of(recipe.model().type(), Optional.ofNullable(recipe.start()), recipe.layers()),
                        Planned.from(factory).plan());
    }

    @Override
    public void link(Object... chain) {
        core.linking().chain(core.plans(), null, chain);
    }

    @Override
    public void linkBy(String relation, Object first, Object second) {
        core.linking().chain(core.plans(), relation, first, second);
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

    public Caches caches() {
        return wiring.caches();
    }

    public Directory directory() {
        return directory;
    }

    public Stores stores() {
        return stores;
    }

    public JsonOutput json() {
        return json.get();
    }

    public Models models() {
        return models;
    }

    public Journals journals() {
        return journals;
    }

    public Transactions transactions() {
        return core.transactions();
    }

    public ScenarioRuns scenarios() {
        return scenarios;
    }

    public Settings settings() {
        return settings;
    }

    public RowAccess rows() {
        return core.rows();
    }

    public CleanUp cleaning() {
        return cleaning;
    }

    public Lint linting() {
        return new Lint(
                core.plans().book().definitions(), this::of, stores, journals, core.transactions(), core.doors());
    }

    public Stretches stretches() {
        return new Stretches(journals, core.transactions(), core.rows());
    }

    PlanCompiler plans() {
        return core.plans();
    }
}
