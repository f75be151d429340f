package dev.factories.internal.recipe;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Shown;
import dev.factories.internal.Unchecked;
import dev.factories.internal.model.MapModels;
import dev.factories.internal.model.Models;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.settings.Settings;
import dev.factories.internal.store.Stores;
import dev.factories.spi.FactoryCustomizer;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One set of definitions as recipes. Each definition runs on first use. */
public final class RecipeBook {

    /** Makes a recipe that can also be called. */
    public interface Binder {
        <T> Recipe<T> bind(Recipe.Parts parts);
    }

    /** A run of layers with one origin. */
    public record Stratum(
            List<Layer> layers, Origin origin, @Nullable DefinitionSource definition) {}

    /** A model's default factory, and the customizers' layers once they have run. */
    private record Page(Recipe<?> recipe, AtomicReference<@Nullable List<Layer>> common) {}

    private static final Chain<Layer> NO_LAYERS = new Chain<>();

    private final Settings settings;
    private final Models models;
    private final Stores stores;
    private final Definitions definitions;
    private final Supplier<List<FactoryCustomizer>> customizers;
    private final Binder binder;
    private final Function<TypeModel, Page> pages;
    private final Map<DefinitionSource, Recipe<?>> defined = new ConcurrentHashMap<>();
    private final Set<Running> running = ConcurrentHashMap.newKeySet();

    public RecipeBook(
            Settings settings,
            Models models,
            Stores stores,
            Definitions definitions,
            Supplier<List<FactoryCustomizer>> customizers,
            ModelCaching caching,
            Binder binder) {
        this.settings = settings;
        this.models = models;
        this.stores = stores;
        this.definitions = definitions;
        this.customizers = customizers;
        this.binder = binder;
        this.pages = caching.of(Page.class, this::page);
    }

    public Settings settings() {
        return settings;
    }

    public Models models() {
        return models;
    }

    public Definitions definitions() {
        return definitions;
    }

    public TypeModel modelOf(Object object) {
        return models.of(stores.typeOf(object));
    }

    <T> Recipe<T> bind(Recipe.Parts parts) {
        return binder.bind(parts);
    }

    /** A recipe with no layers of its own. */
    public <T> Recipe<T> start(TypeModel model, @Nullable DefinitionSource definition, Set<String> params) {
        return bind(new Recipe.Parts(model, definition, params, NO_LAYERS, false));
    }

    /** The default factory for a model. */
    public <T> Recipe<T> defaultFor(TypeModel model) {
        return Unchecked.cast(pages.apply(model).recipe());
    }

    private Page page(TypeModel model) {
        return new Page(
                model.template() instanceof Recipe<?> template
                        ? template.on(model).declaring(false)
                        : start(model, definitions.defaultFor(model.type()), Set.of()),
                new AtomicReference<>());
    }

    /**
     * A definition, or a model's customizers, that a thread is in the middle of. They create beans and may use the store,
     * so no lock is held: threads that come at once each run them, and all keep the first result.
     */
    private record Running(Object what, Thread thread) {
        Running(Object what) {
            this(what, Thread.currentThread());
        }
    }

    /** The factory that a definition gives. A map's attributes are known only once its definition has run. */
    public <T> Recipe<T> named(Class<?> type, @Nullable DefinitionSource definition) {
        return start(
                definition != null && type == Map.class ? define(definition).model() : models.of(type),
                definition,
                Set.of());
    }

    /** The layers that the application's customizers put beneath every definition of a model. */
    public List<Layer> common(TypeModel model) {
        Page page = pages.apply(model);
        if (page.common().get() == null && running.add(new Running(model))) {
            try {
                Factory<Object> factory = start(model, null, Set.of());
                for (FactoryCustomizer customizer : customizers.get()) {
                    factory = Recipe.from(customizer.customize(factory, model.type()));
                }
                page.common().compareAndSet(null, Recipe.from(factory).layers());
            } catch (Exception failure) {
                throw new Failure(
                        FailureKind.DEFINITION,
                        "A FactoryCustomizer failed for " + model + ". " + Shown.cause(failure),
                        failure);
            } finally {
                running.remove(new Running(model));
            }
        }
        return Objects.requireNonNullElse(page.common().get(), List.of());
    }

    /** A definition and its ancestors, weakest first. */
    public List<Stratum> strata(@Nullable DefinitionSource start) {
        List<Stratum> strata = new ArrayList<>();
        for (DefinitionSource next = start; next != null; next = define(next).start()) {
            DefinitionSource definition = next;
            if (strata.stream().anyMatch(stratum -> definition.equals(stratum.definition()))) {
                throw faulty(
                        definition,
                        Failure.input(
                                "It starts from itself. Return the factory that define(...) is given, with your changes."));
            }
            strata.add(
                    0,
                    new Stratum(
                            define(definition).layers(),
                            new Origin("from " + definition.shortDescription(), false),
                            definition));
        }
        return strata;
    }

    /** The params of a definition and its ancestors, or null if this thread is in the middle of defining one of them. */
    @Nullable
    Set<String> paramsOf(@Nullable DefinitionSource start, TypeModel model) {
        for (DefinitionSource next = start; next != null; next = definitions.parentOf(next)) {
            if (running.contains(new Running(next))) {
                return null;
            }
        }
        return Stream.concat(
                        common(model).stream(), strata(start).stream().flatMap(stratum -> stratum.layers().stream()))
                .flatMap(layer -> Stream.ofNullable(
                        layer instanceof Layer.Param param
                                ? param.name()
                                : layer instanceof Expansion expansion ? expansion.name() : null))
                .collect(Collectors.toSet());
    }

    private Recipe<?> define(DefinitionSource definition) {
        return Lazy.in(defined, definition, this::runGuarded);
    }

    private Recipe<?> runGuarded(DefinitionSource definition) {
        if (!running.add(new Running(definition))) {
            throw Failure.input(
                    "It makes objects with its own factory while it is being defined. Move that into a generator or a callback.");
        }
        try {
            return run(definition.instance().get(), definition);
        } catch (Exception failure) {
            throw faulty(definition, failure);
        } finally {
            running.remove(new Running(definition));
        }
    }

    private <T> Recipe<T> run(Definition<T> instance, DefinitionSource definition) {
        DefinitionSource parent = definitions.parentOf(definition);
        TypeModel model = definition.type() != Map.class
                ? models.of(definition.type())
                : parent == null
                        ? MapModels.empty(definition.name())
                        : define(parent).model();
        return Recipe.from(
                instance.define(this.<T>start(model, parent, Set.of()).declaring(true)));
    }

    public static Failure faulty(DefinitionSource definition, Exception cause) {
        if (cause instanceof Failure failure && failure.getKind() == FailureKind.DEFINITION) {
            return failure;
        }
        return new Failure(
                FailureKind.DEFINITION,
                "The definition " + definition.description() + " is faulty. "
                        + (cause instanceof FactoryException ? cause.getMessage() : Shown.cause(cause)),
                cause);
    }
}
