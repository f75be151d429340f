package dev.factories.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.PathStep;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Chain;
import dev.factories.internal.recipe.Count;
import dev.factories.internal.recipe.DefinitionSource;
import dev.factories.internal.recipe.Draft;
import dev.factories.internal.recipe.Expansion;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.Options;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.recipe.RecipeBook;
import dev.factories.internal.recipe.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan while layers go onto it. No one else sees it until it is finished. */
final class PlanDraft implements Draft {
    private static final String UNDEFINED =
            " No definition gives it traits: one needs @FactoryDefinition, and is unseen outside tests if it is in test sources.";

    private final String name;
    private final TypeDefaults defaults;
    private final @Nullable Plan base;
    private final Options original;
    private Options.@Nullable Builder options;
    private @Nullable Assignment[] assignments;
    private List<String> params;
    private List<Layer.Callback> callbacks;
    private List<PlanDraft> variants;
    private Traits traits;
    private List<Expansion> expansions;
    private List<String> definitions;
    private List<String> openTraits = List.of();

    PlanDraft(String name, TypeDefaults defaults) {
        this(name, defaults, new Assignment[defaults.model().attributes().size()], Plan.Details.NONE, null);
    }

    /** Goes on from a plan, which stays as it is. */
    static PlanDraft onTopOf(Plan plan) {
        return new PlanDraft(plan.name(), plan.defaults(), plan.assignments(), plan.details(), null);
    }

    /** As {@link #onTopOf}, where the result is to count as the same plan. */
    static PlanDraft forOneObjectOf(Plan plan) {
        return new PlanDraft(plan.name(), plan.defaults(), plan.assignments(), plan.details(), plan.base());
    }

    private PlanDraft(
            String name,
            TypeDefaults defaults,
            @Nullable Assignment[] assignments,
            Plan.Details start,
            @Nullable Plan base) {
        this.name = name;
        this.defaults = defaults;
        this.assignments = assignments;
        this.base = base;
        this.original = start.options();
        this.params = start.params();
        this.callbacks = start.callbacks();
        this.traits = start.traits();
        this.expansions = start.expansions();
        this.definitions = start.definitions();
        this.variants = start.variants().isEmpty()
                ? List.of()
                : start.variants().stream()
                        .map(base == null ? PlanDraft::onTopOf : PlanDraft::forOneObjectOf)
                        .toList();
    }

    /** The draft must not be used afterwards. */
    Plan finish() {
        return new Plan(name, defaults, assignments, details(), base);
    }

    private Plan.Details details() {
        return new Plan.Details(
                options == null ? original : options.build(),
                params,
                callbacks,
                variants.isEmpty()
                        ? List.of()
                        : variants.stream().map(PlanDraft::finish).toList(),
                traits,
                expansions,
                definitions);
    }

    @Override
    public TypeModel model() {
        return defaults.model();
    }

    @Override
    public Options.Builder options() {
        if (options == null) {
            options = original.toBuilder();
        }
        return options;
    }

    /** Applies a layer to this plan, and to each variant that it had before. */
    @Override
    public void apply(Layer layer, Origin origin) {
        List<PlanDraft> before = variants;
        variants = List.of();
        layer.applyTo(this, origin);
        if (!before.isEmpty()) {
            variants = before;
            before.forEach(variant -> variant.apply(layer, origin));
        }
    }

    @Override
    public void set(String attributeOrParam, Source source, Origin origin) {
        int slot = slotOf(attributeOrParam);
        Assignment earlier = assignments[slot];
        boolean adds = origin.adds()
                && earlier != null
                && slot < model().attributes().size()
                && model().attributes().get(slot).form().isPlural();
        assignments[slot] = new Assignment(
                adds ? Elements.of(requireNonNull(earlier).source()).plus(Elements.of(source)) : source, origin);
        for (Expansion expansion : expansions) {
            if (slotOf(expansion.name()) == slot) {
                expansion.expand(this, source, origin);
            }
        }
    }

    private int slotOf(String attributeOrParam) {
        return Plan.slotOf(model(), params, attributeOrParam);
    }

    @Override
    public void make(String attribute, List<Recipe<?>> recipes, @Nullable Count count, Origin origin) {
        Form form = model().get(attribute).form().innermost();
        Origin own = origin.adding(false);
        Map<Recipe<?>, NestedRecipe> shared = new HashMap<>();
        List<NestedRecipe> parts = recipes.stream()
                .map(recipe -> shared.computeIfAbsent(recipe, any -> new NestedRecipe(form, recipe, own)))
                .toList();
        set(attribute, count == null ? new PlanSource.One(parts.get(0)) : Elements.made(parts, count), origin);
    }

    @Override
    public void makeEntry(String attribute, Object key, int position, Recipe<?> recipe, Origin origin) {
        Form values = model().get(attribute).form().content();
        set(
                attribute,
                new PlanSource.Entry(key, position, new NestedRecipe(values, recipe, origin.adding(false))),
                origin);
    }

    @Override
    public void descend(String attributeName, Layer inner, boolean whole, Origin origin) {
        Attribute attribute = model().get(attributeName);
        Form form = attribute.form().unwrapped();
        Assignment earlier = assignments[attribute.slot()];
        Object constant = earlier != null && earlier.source() instanceof Source.Constant fixed ? fixed.value() : null;
        Object given = Wrapper.open(constant);
        NestedRecipe part =
                earlier != null && earlier.source() instanceof PlanSource.One one ? one.part() : usual(form, origin);
        if (!whole
                && earlier != null
                && earlier.source() instanceof Source.Generated
                && earlier.origin().caller()) {
            throw Failure.input(attribute + " comes from a generator, whose objects a path cannot change."
                    + " Have the generator give what you want, or have another made with one(\"" + attribute.name()
                    + "\", ...).");
        } else if (earlier != null && given != null) {
            if (!attribute.isRelation() && given.getClass() == form.model().type()) {
                part = part.copying(given, earlier.origin());
            } else if (!whole
                    && (earlier.origin().caller() || earlier.origin().words().equals(origin.words()))) {
                // What a definition gave is only a default, which a later layer replaces.
                throw Failure.input(attribute + " is an object that was passed in, which a path cannot change."
                        + " Change the object itself, or have another made with one(\"" + attribute.name()
                        + "\", ...).");
            }
        }
        set(attributeName, new PlanSource.One(part.and(inner, origin)), origin);
    }

    @Override
    public void descendToElement(String attributeName, int index, Layer inner, Origin origin) {
        Attribute attribute = model().get(attributeName);
        NestedRecipe fallback = usual(attribute.form().content(), origin.adding(false));
        Assignment earlier = assignments[attribute.slot()];
        // The elements that inference would make are spelled out, so that they can be changed.
        int inferred = index == PathStep.ALL && model().mapping() == null && !attribute.isOptional()
                ? Elements.inferredSize(attribute, attribute.form())
                : attribute.rules().minSize();
        Elements elements =
                earlier != null ? Elements.of(earlier.source()) : Elements.made(List.of(fallback), Count.of(inferred));
        set(attributeName, elements.changing(index, inner, origin, fallback), origin.adding(false));
    }

    private NestedRecipe usual(Form form, Origin origin) {
        return new NestedRecipe(form, defaults.compiler().book().defaultFor(form.model()), origin);
    }

    @Override
    public void turn(String attribute, boolean on, Origin origin) {
        Assignment now = assignments[slotOf(attribute)];
        Assignment earlier = now != null && now.source() instanceof PlanSource.Off off ? off.earlier() : now;
        if (!on) {
            set(attribute, new PlanSource.Off(earlier), origin.adding(false));
        } else if (earlier != null) {
            set(attribute, earlier.source(), earlier.origin().adding(false));
        } else {
            set(attribute, new PlanSource.On(), Origin.INFERRED);
        }
    }

    @Override
    public void linkTo(List<List<Object>> groups, Origin origin) {
        Map<RelationMatch, List<Object>> single = new HashMap<>();
        for (List<Object> objects : groups) {
            if (objects.isEmpty()) {
                continue;
            }
            Plan other = defaults.compiler().planOf(objects.get(0));
            List<String> preferred = Stream.concat(
                            details().options().linkBy().stream(), other.options().linkBy().stream())
                    .toList();
            RelationMatch match = RelationMatch.between(model(), other.model(), preferred, null, false);
            if (match.leadsToOne()) {
                List<Object> earlier = single.put(match, objects);
                if (earlier != null && !earlier.equals(objects)) {
                    throw Failure.input(
                            "Through " + match.owning() + ", each " + model() + " can be linked to only one "
                                    + other.model() + ", but it is given another. Remove one of them.");
                }
                // A later layer replaces an earlier one, as it does for an attribute.
                callbacks = callbacks.stream()
                        .filter(callback -> !(callback.action() instanceof HeldBy link
                                && link.relation().equals(match.ofSecond())))
                        .toList();
            }
            LinkedTo.apply(this, match, objects, origin);
        }
    }

    @Override
    public boolean hasParam(String param) {
        return params.stream().anyMatch(known -> Names.key(known).equals(Names.key(param)));
    }

    @Override
    public void declareParam(String param) {
        if (!hasParam(param)) {
            params = Chain.plus(params, param);
            assignments = Arrays.copyOf(assignments, assignments.length + 1);
        }
    }

    @Override
    public void declare(Expansion param) {
        declareParam(param.name());
        expansions = Chain.plus(
                expansions.stream()
                        .filter(other -> slotOf(other.name()) != slotOf(param.name()))
                        .toList(),
                param);
        assignments[slotOf(param.name())] = new Assignment(Source.NONE, Origin.INFERRED);
    }

    void declare(Layer.Trait trait, @Nullable DefinitionSource definition) {
        traits = traits.declaring(trait, definition);
    }

    void shapedBy(DefinitionSource definition) {
        definitions = Chain.plus(definitions, definition.shortDescription());
    }

    @Override
    public void add(Layer.Callback callback) {
        callbacks = Chain.plus(callbacks, callback);
    }

    @Override
    public void applyTrait(String traitName, Origin origin) {
        Traits.Declared declared = traits.find(traitName);
        if (declared == null) {
            EnumTraits.find(model(), name, traitName)
                    .orElseThrow(() -> unknownTrait(traitName))
                    .applyTo(this, new Origin("from trait " + traitName, origin.caller()));
            return;
        }
        Layer.Trait trait = declared.trait();
        List<String> enclosing = openTraits;
        openTraits = Chain.plus(enclosing, trait.name());
        if (enclosing.contains(trait.name())) {
            throw Failure.input("Traits of " + name + " apply each other in a loop: " + String.join(" -> ", openTraits)
                    + ". Remove one withTraits(...).");
        }
        @Nullable Assignment[] before = assignments.clone();
        try {
            applyOnce(trait, trait.layers(params), new Origin(declared.words(), origin.caller(), origin.adds()));
        } catch (Exception failure) {
            throw declared.definition() == null
                    ? Failure.unchecked("The trait " + trait.name() + " of " + name, failure)
                    : RecipeBook.faulty(declared.definition(), failure);
        }
        openTraits = enclosing;
        if (origin.caller() && enclosing.isEmpty()) {
            traits = traits.askedFor(new Traits.Asked(trait.name(), changedSince(before)));
        }
    }

    @SuppressWarnings("ReferenceEquality") // An equal assignment that was made again counts.
    private Set<Integer> changedSince(@Nullable Assignment[] before) {
        Set<Integer> changed = new HashSet<>();
        for (int slot = 0; slot < before.length; slot++) {
            if (assignments[slot] != before[slot]) {
                changed.add(slot);
            }
        }
        return changed;
    }

    private Failure unknownTrait(String trait) {
        List<String> known = Stream.concat(traits.names().stream(), EnumTraits.names(model()).stream())
                .distinct()
                .toList();
        return Failure.input("Factory " + name + " has no trait " + Shown.value(trait) + ". "
                + Names.suggest(trait, known) + (traits.declared().isEmpty() ? UNDEFINED : ""));
    }

    @Override
    public void applyOnce(Object trait, List<Layer> layers, Origin origin) {
        List<Layer.Callback> before = callbacks;
        boolean again = traits.reached().contains(trait);
        traits = traits.reaching(trait);
        layers.forEach(layer -> apply(layer, origin));
        callbacks = again ? before : callbacks;
    }

    @Override
    public void branch(List<String> traitNames, Origin origin) {
        variants = traitNames.stream()
                .map(trait -> {
                    PlanDraft variant = new PlanDraft(name, defaults, assignments.clone(), details(), base);
                    variant.openTraits = openTraits;
                    variant.applyTrait(trait, origin);
                    variant.openTraits = List.of();
                    return variant;
                })
                .toList();
    }
}
