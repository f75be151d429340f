package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.Factories;
import dev.factories.Generator;
import dev.factories.Strategy;
import dev.factories.internal.Lazy;
import dev.factories.internal.assembly.Sources;
import dev.factories.internal.basis.Memory;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Surroundings;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.journal.Transactions;
import dev.factories.internal.lifecycle.Attempts;
import dev.factories.internal.lifecycle.Building;
import dev.factories.internal.lifecycle.Creating;
import dev.factories.internal.lifecycle.DefaultRecords;
import dev.factories.internal.lifecycle.Finder;
import dev.factories.internal.lifecycle.Insertion;
import dev.factories.internal.lifecycle.Linker;
import dev.factories.internal.lifecycle.Listeners;
import dev.factories.internal.model.Models;
import dev.factories.internal.numbering.Counters;
import dev.factories.internal.numbering.Fakers;
import dev.factories.internal.plan.JsonOutput;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanCompiler;
import dev.factories.internal.population.Workshop;
import dev.factories.internal.recipe.DefinitionSource;
import dev.factories.internal.recipe.Definitions;
import dev.factories.internal.recipe.ModelCaching;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.recipe.RecipeBook;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.rows.ScopedMemory;
import dev.factories.internal.settings.Passwords;
import dev.factories.internal.settings.Settings;
import dev.factories.internal.store.Stores;
import dev.factories.internal.validation.DoorRepair;
import dev.factories.internal.validation.Repair;
import dev.factories.internal.validation.SavingTrials;
import dev.factories.internal.validation.Validation;
import dev.factories.internal.value.Inference;
import dev.factories.spi.CallListener;
import dev.factories.spi.FactoryCustomizer;
import dev.factories.spi.FallbackProvider;
import dev.factories.spi.ValueRule;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Puts the stages together. All of it is shared by the application's definitions and by those that a test adds. */
final class Core {
    private final Settings settings;
    private final Wiring wiring;
    private final Stores stores;
    private final Models models;
    private final Journals journals;
    private final Transactions transactions;
    private final RowAccess rows;
    private final Nesting nesting;
    private final DoorRepair doors = new DoorRepair();
    private final Counters counters = new Counters();
    private final Supplier<Inference> inference;
    private final ScopedMemory memory;
    private final Lazy<Stages> stages;
    private final PlanCompiler application;
    private volatile boolean redefinedAnywhere;

    /** Put together at the first call, so that an application that makes none does not load their classes. */
    private record Stages(Calls calls, Linker.Starter linking, DefaultRecords defaultRecords) {}

    /** The factories are those that generators get. */
    Core(Settings settings, Wiring wiring, Factories factories, Supplier<JsonOutput> json) {
        this.settings = settings;
        this.wiring = wiring;
        this.stores = wiring.stores();
        Supplier<Validator> validator = new Lazy<>(wiring::validator);
        this.models = new Models(validator, stores::mapping);
        this.inference = new Lazy<>(() -> new Inference(
                wiring.all(ValueRule.class), settings.locale(), settings.clock(), settings.validationClock()));
        this.journals = new Journals(settings);
        this.transactions = new Transactions(stores);
        this.rows = new RowAccess(models, stores, transactions);
        this.nesting = new Nesting(settings);
        this.memory = new ScopedMemory(rows.offline(), this::counterOf);

        this.stages = new Lazy<>(() -> assemble(factories, validator, json));
        this.application = compilerOf(wiring.definitions(), ModelCaching.ON_THE_MODEL);
    }

    private Stages assemble(Factories factories, Supplier<Validator> validator, Supplier<JsonOutput> json) {
        Validation validation = new Validation(validator);
        Repair repair = new Repair(validation, nesting, doors);
        Surroundings surroundings = new Surroundings(
                settings,
                factories,
                new Fakers(settings.locale()),
                new Passwords(wiring::passwordEncoder),
                memory,
                this::runningTest,
                Sources::resolve,
                this::makeApart,
                new SavingTrials(repair, nesting)::needsOf);
        Attempts attempts = new Attempts(surroundings, nesting, journals, repair);
        Listeners listeners = new Listeners(() -> wiring.all(CallListener.class), nesting, journals);
        Building building = new Building(attempts, validation, rows, nesting, journals, listeners);
        Creating creating =
                new Creating(attempts, building, validation, repair, transactions, rows, nesting, journals, listeners);
        Calls calls = new Calls(
                building,
                creating,
                new Insertion.Starter(creating, journals, rows, nesting, settings),
                new Finder(attempts, creating, rows, nesting, journals),
                new Lazy<>(json));
        return new Stages(
                calls,
                new Linker.Starter(attempts, rows, journals),
                new DefaultRecords(building, creating, rows, nesting));
    }

    private PlanCompiler compilerOf(List<DefinitionSource> sources, ModelCaching caching) {
        AtomicReference<PlanCompiler> compiler = new AtomicReference<>();
        RecipeBook book = new RecipeBook(
                settings,
                models,
                stores,
                new Definitions(
                        sources.stream()
                                .map(source -> source.bound(stores.tables()))
                                .toList(),
                        stores::entities),
                () -> wiring.all(FactoryCustomizer.class),
                caching,
                new RecipeBook.Binder() {
                    @Override
                    public <T> Recipe<T> bind(Recipe.Parts parts) {
                        return new CallableRecipe<>(
                                parts,
                                requireNonNull(compiler.get()),
                                stages.get().calls());
                    }
                });
        compiler.set(new PlanCompiler(book, counters, inference, this::fallbackFor, caching));
        return requireNonNull(compiler.get());
    }

    /** The one that has the current test's definitions. */
    PlanCompiler plans() {
        PlanCompiler own = redefinedAnywhere ? journals.current().redefined() : null;
        return own != null ? own : application;
    }

    /** Adds or replaces a definition, for as long as the journal is in use. */
    void redefine(Journal journal, DefinitionSource added) {
        Stream<DefinitionSource> others = plans().book().definitions().sources().stream()
                .filter(source -> !source.key().equals(added.key()));
        journal.redefine(compilerOf(Stream.concat(others, Stream.of(added)).toList(), ModelCaching.APART));
        redefinedAnywhere = true;
    }

    void rewind() {
        counters.rewind();
        journals.rewind();
        defaultRecords().forget();
        memory.forgetAll();
    }

    private Optional<Generator<?>> fallbackFor(Class<?> type) {
        return wiring.all(FallbackProvider.class).stream()
                .<Generator<?>>map(provider -> provider.forType(type))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private Object makeApart(Plan plan, Strategy strategy) {
        Calls calls = stages.get().calls();
        return strategy == Strategy.CREATE
                ? calls.creating().createOne(plan)
                : calls.building()
                        .build(plan, strategy == Strategy.STUB ? new Mode.Stub() : new Mode.Build(), 1)
                        .get(0);
    }

    private AtomicLong counterOf(Class<?> type) {
        return plans().defaults(models.of(type)).counter();
    }

    private Optional<Object> runningTest() {
        return Optional.ofNullable(journals.current().test()).map(Journal.Test::instance);
    }

    Workshop populating(Factories factories) {
        return new Workshop(
                factories,
                () -> plans().book().definitions(),
                stages.get().calls().inserting(),
                transactions,
                (relation, owners, targets) -> linking().chain(plans(), relation, owners, targets));
    }

    Stores stores() {
        return stores;
    }

    Models models() {
        return models;
    }

    Journals journals() {
        return journals;
    }

    Transactions transactions() {
        return transactions;
    }

    RowAccess rows() {
        return rows;
    }

    Nesting nesting() {
        return nesting;
    }

    Memory memory() {
        return memory;
    }

    Linker.Starter linking() {
        return stages.get().linking();
    }

    DefaultRecords defaultRecords() {
        return stages.get().defaultRecords();
    }

    DoorRepair doors() {
        return doors;
    }
}
