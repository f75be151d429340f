package dev.factories.internal.plan;

import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Counters;
import dev.factories.internal.recipe.DefinitionSource;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.ModelCaching;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.recipe.RecipeBook;
import dev.factories.internal.recipe.RecipeBook.Stratum;
import dev.factories.internal.settings.Settings;
import dev.factories.internal.value.Inference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the recipes of one set of definitions. A definition is compiled once per model, and a call's own layers go on top. */
public final class PlanCompiler {
    private static final Origin CUSTOMIZER = new Origin("from a FactoryCustomizer", false);

    private final RecipeBook book;
    private final Supplier<Inference> inference;
    private final Function<TypeModel, TypeDefaults> defaults;

    /** @param fallbacks what makes a type that inference cannot */
    public PlanCompiler(
            RecipeBook book,
            Counters counters,
            Supplier<Inference> inference,
            Function<Class<?>, Optional<Generator<?>>> fallbacks,
            ModelCaching caching) {
        this.book = book;
        this.inference = inference;
        this.defaults = caching.of(
                TypeDefaults.class, model -> new TypeDefaults(this, model, counters, inference.get(), fallbacks));
    }

    public RecipeBook book() {
        return book;
    }

    public Inference inference() {
        return inference.get();
    }

    Settings settings() {
        return book.settings();
    }

    public TypeDefaults defaults(TypeModel model) {
        return defaults.apply(model);
    }

    /** That of the model's default factory. */
    public Plan planFor(TypeModel model) {
        return Planned.from(book.defaultFor(model)).plan();
    }

    /** That of the default factory for an object's type. */
    public Plan planOf(Object object) {
        return planFor(book.modelOf(object));
    }

    public Plan compile(Recipe<?> recipe, TypeModel declared, Origin origin) {
        List<Layer> layers = recipe.layers();
        TypeModel model = declared;
        DefinitionSource start = recipe.start();
        if (!model.isInstantiable()
                && !constructs(layers)
                && book.strata(start).stream().noneMatch(stratum -> constructs(stratum.layers()))) {
            model = book.models().simplestSubtype(declared).orElse(declared);
            start = Objects.equals(start, book.definitions().defaultFor(declared.type()))
                    ? book.definitions().defaultFor(model.type())
                    : start;
        }
        Stratum own = new Stratum(layers, origin, null);
        if (declaresTraits(layers)) {
            // The definition may apply the very trait that this recipe replaces.
            return compile(
                    start,
                    model,
                    Stream.concat(book.strata(start).stream(), Stream.of(own)).toList());
        }
        Plan base = definedBy(start, model);
        if (layers.isEmpty()) {
            return base;
        }
        PlanDraft draft = PlanDraft.onTopOf(base);
        apply(own, draft);
        return draft.finish();
    }

    private Plan definedBy(@Nullable DefinitionSource start, TypeModel model) {
        Map<Optional<DefinitionSource>, Plan> known = defaults(model).compiledDefinitions();
        Plan plan = known.get(Optional.ofNullable(start));
        return plan != null
                ? plan
                : Lazy.in(known, Optional.ofNullable(start), any -> compile(start, model, book.strata(start)));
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
        return layers.stream().anyMatch(layer -> layer instanceof Layer.Construct);
    }

    private Plan compile(@Nullable DefinitionSource start, TypeModel model, List<Stratum> own) {
        List<Stratum> strata = Stream.concat(Stream.of(new Stratum(book.common(model), CUSTOMIZER, null)), own.stream())
                .toList();
        PlanDraft draft = new PlanDraft(
                start == null || start.name().isEmpty() ? defaults(model).name() : start.name(), defaults(model));
        for (Stratum stratum : strata) {
            Optional.ofNullable(stratum.definition()).ifPresent(draft::shapedBy);
            for (Layer layer : stratum.layers()) {
                if (layer instanceof Layer.Trait trait) {
                    draft.declare(trait, stratum.definition());
                } else if (layer instanceof Layer.Param param) {
                    draft.declareParam(param.name());
                }
            }
        }
        strata.forEach(stratum -> apply(stratum, draft));
        return draft.finish();
    }

    private static void apply(Stratum stratum, PlanDraft draft) {
        try {
            for (Layer layer : stratum.layers()) {
                draft.apply(layer, stratum.origin());
            }
        } catch (Failure failure) {
            throw stratum.definition() == null ? failure : RecipeBook.faulty(stratum.definition(), failure);
        }
    }
}
