package dev.factories.internal.engine;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.MapModels;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.value.Inference;
import dev.factories.spi.FactoryCustomizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles recipes. A definition is compiled once per model; a call's own layers go onto a copy of that. */
final class PlanCompiler {

    /** Constructs the object in the user's way, which also makes an abstract type usable as it is. */
    record Construct(Generator<?> constructor) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            plan.options().constructor = constructor;
        }
    }

    /** A run of layers with one origin. */
    private record Stratum(
            List<Layer> layers, Origin origin, @Nullable DefinitionSource definition) {}

    /**
     * A definition, or a model's customizers, that a thread is in the middle of. They create beans and may use the store,
     * so no lock is held: threads that come at once each run them, and all keep the first result.
     */
    private record Running(Object what, Thread thread) {
        Running(Object what) {
            this(what, Thread.currentThread());
        }
    }

    private final Engine engine;
    private final Supplier<Inference> inference;
    private final Map<DefinitionSource, Recipe<?>> defined = new ConcurrentHashMap<>();
    private final Set<Running> running = ConcurrentHashMap.newKeySet();

    PlanCompiler(Engine engine, Supplier<Inference> inference) {
        this.engine = engine;
        this.inference = inference;
    }

    /** The default factory for a model. */
    @SuppressWarnings("unchecked") // The caller knows what the model's type is.
    <T> Recipe<T> recipe(TypeModel model) {
        return (Recipe<T>) defaults(model).recipe;
    }

    Inference inference() {
        return inference.get();
    }

    TypeDefaults defaults(TypeModel model) {
        return (TypeDefaults)
                (model.attachment() instanceof TypeDefaults known
                        ? known
                        : model.attach(new TypeDefaults(engine, inference.get(), model)));
    }

    /** The factory that a definition gives. A map's attributes are known only once its definition has run. */
    <T> Recipe<T> named(Class<?> type, @Nullable DefinitionSource definition) {
        return new Recipe<>(
                engine,
                definition != null && type == Map.class ? define(definition).model() : engine.models.of(type),
                definition,
                Set.of());
    }

    /** The layers that the application's customizers put beneath every definition of a model. */
    private List<Layer> common(TypeModel model) {
        TypeDefaults defaults = defaults(model);
        if (defaults.common.get() == null && running.add(new Running(model))) {
            try {
                Factory<Object> factory = new Recipe<>(engine, model, null, Set.of());
                for (FactoryCustomizer customizer : engine.wiring.all(FactoryCustomizer.class)) {
                    factory = Recipe.from(customizer.customize(factory, model.type()));
                }
                defaults.common.compareAndSet(null, Recipe.from(factory).layers());
            } catch (Exception failure) {
                throw new Failure(
                        Failure.Kind.DEFINITION,
                        "A FactoryCustomizer failed for " + model + ". " + Shown.cause(failure),
                        failure);
            } finally {
                running.remove(new Running(model));
            }
        }
        return Objects.requireNonNullElse(defaults.common.get(), List.of());
    }

    Plan compile(Recipe<?> recipe, TypeModel declared, Origin origin) {
        List<Layer> layers = recipe.layers();
        TypeModel model = declared;
        DefinitionSource start = recipe.start();
        if (!model.isInstantiable()
                && !constructs(layers)
                && strata(start).stream().noneMatch(stratum -> constructs(stratum.layers()))) {
            model = engine.models.simplestSubtype(declared).orElse(declared);
            start = Objects.equals(start, engine.definitions.defaultFor(declared.type()))
                    ? engine.definitions.defaultFor(model.type())
                    : start;
        }
        Stratum own = new Stratum(layers, origin, null);
        if (declaresTraits(layers)) {
            // The definition may apply the very trait that this recipe replaces.
            return compile(
                    start,
                    model,
                    Stream.concat(strata(start).stream(), Stream.of(own)).toList());
        }
        Map<Optional<DefinitionSource>, Plan> bases = defaults(model).bases;
        Optional<DefinitionSource> key = Optional.ofNullable(start);
        Plan base = bases.get(key);
        if (base == null) {
            Plan compiled = compile(start, model, strata(start));
            base = Objects.requireNonNullElse(bases.putIfAbsent(key, compiled), compiled);
        }
        if (layers.isEmpty()) {
            return base;
        }
        Plan plan = base.copy();
        apply(own, plan);
        return plan;
    }

    private static boolean declaresTraits(List<Layer> layers) {
        for (Layer layer : layers) {
            if (layer instanceof Layer.Trait) {
                return true;
            }
        }
        return false;
    }

    private static boolean constructs(List<Layer> layers) {
        return layers.stream().anyMatch(layer -> layer instanceof Construct);
    }

    private Plan compile(@Nullable DefinitionSource start, TypeModel model, List<Stratum> own) {
        TypeDefaults defaults = defaults(model);
        List<Stratum> strata = Stream.concat(
                        Stream.of(new Stratum(common(model), new Origin("from a FactoryCustomizer", false), null)),
                        own.stream())
                .toList();
        Plan plan = new Plan(
                engine,
                start == null || start.name().isEmpty()
                        ? (model.isMap() ? model.toString() : Names.of(model.type()))
                        : start.name(),
                defaults);
        for (Stratum stratum : strata) {
            Optional.ofNullable(stratum.definition()).ifPresent(plan::shapedBy);
            for (Layer layer : stratum.layers()) {
                if (layer instanceof Layer.Trait trait) {
                    plan.declare(trait, stratum.definition());
                } else if (layer instanceof Layer.Param param) {
                    plan.declareParam(param.name());
                }
            }
        }
        strata.forEach(stratum -> apply(stratum, plan));
        return plan;
    }

    private static void apply(Stratum stratum, Plan plan) {
        try {
            for (Layer layer : stratum.layers()) {
                plan.apply(layer, stratum.origin());
            }
        } catch (Failure failure) {
            throw stratum.definition() == null ? failure : faulty(stratum.definition(), failure);
        }
    }

    /** A definition and its ancestors, weakest first. */
    private List<Stratum> strata(@Nullable DefinitionSource start) {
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
        for (DefinitionSource next = start; next != null; next = engine.definitions.parentOf(next)) {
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
        DefinitionSource parent = engine.definitions.parentOf(definition);
        TypeModel model = definition.type() != Map.class
                ? engine.models.of(definition.type())
                : parent == null
                        ? MapModels.empty(definition.name())
                        : define(parent).model();
        return Recipe.from(instance.define(new Recipe<T>(engine, model, parent, Set.of()).declaring(true)));
    }

    static Failure faulty(DefinitionSource definition, Exception cause) {
        if (cause instanceof Failure failure && failure.kind() == Failure.Kind.DEFINITION) {
            return failure;
        }
        return new Failure(
                Failure.Kind.DEFINITION,
                "The definition " + definition.description() + " is faulty. "
                        + (cause instanceof FactoryException ? cause.getMessage() : Shown.cause(cause)),
                cause);
    }
}
