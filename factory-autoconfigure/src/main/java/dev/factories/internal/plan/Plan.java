package dev.factories.internal.plan;

import static java.util.stream.Collectors.joining;

import dev.factories.Generator;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.recipe.Expansion;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.Options;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Source;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A compiled recipe: the winning source of each attribute and param, by slot. It never changes. */
public final class Plan {
    private final String name;
    private final TypeDefaults defaults;
    private final Options options;
    private final @Nullable Assignment[] assignments;
    private final boolean assignsNothing;
    private final List<String> params;
    private final List<Layer.Callback> callbacks;
    private final List<Plan> variants;
    private final Traits traits;
    private final List<Expansion> expansions;
    private final List<String> definitions;
    private final @Nullable Plan base;

    /** Null if it spells out no other object. */
    private final @Nullable Lazy<Long> declaredSize;

    /** What a plan says besides its assignments. */
    record Details(
            Options options,
            List<String> params,
            List<Layer.Callback> callbacks,
            List<Plan> variants,
            Traits traits,
            List<Expansion> expansions,
            List<String> definitions) {
        static final Details NONE =
                new Details(Options.NONE, List.of(), List.of(), List.of(), Traits.NONE, List.of(), List.of());
    }

    /** It takes the array over. */
    Plan(String name, TypeDefaults defaults, @Nullable Assignment[] assignments, Details details, @Nullable Plan base) {
        this.name = name;
        this.defaults = defaults;
        this.assignments = assignments;
        this.assignsNothing = areAllNull(assignments);
        this.options = details.options();
        this.params = details.params();
        this.callbacks = details.callbacks();
        this.variants = details.variants();
        this.traits = details.traits();
        this.expansions = details.expansions();
        this.definitions = details.definitions();
        this.base = base;
        this.declaredSize = holdsObjects(assignments)
                ? new Lazy<>(() -> DeclaredSize.of(defaults.compiler().settings(), this, null, new HashSet<>()))
                : null;
    }

    private static boolean areAllNull(@Nullable Assignment[] assignments) {
        for (Assignment assignment : assignments) {
            if (assignment != null) {
                return false;
            }
        }
        return true;
    }

    private static boolean holdsObjects(@Nullable Assignment[] assignments) {
        for (Assignment assignment : assignments) {
            if (assignment != null
                    && !(assignment.source() instanceof Source.Constant
                            || assignment.source() instanceof Source.Generated)) {
                return true;
            }
        }
        return false;
    }

    Details details() {
        return new Details(options, params, callbacks, variants, traits, expansions, definitions);
    }

    @Nullable
    Assignment[] assignments() {
        return assignments.clone();
    }

    /** This plan with more layers, for one object of it. */
    public Plan with(List<Layer> layers, Origin origin) {
        PlanDraft draft = PlanDraft.forOneObjectOf(this);
        layers.forEach(layer -> draft.apply(layer, origin));
        return draft.finish();
    }

    /** This plan with other sources in some of the slots that layers have set, and with no variants. */
    public Plan replacing(IntFunction<@Nullable Source> sources) {
        @Nullable Assignment[] replaced = assignments();
        for (int slot = 0; slot < replaced.length; slot++) {
            Source source = replaced[slot] == null ? null : sources.apply(slot);
            replaced[slot] = source == null ? replaced[slot] : new Assignment(source, originOf(slot));
        }
        return new Plan(
                name,
                defaults,
                replaced,
                new Details(options, params, callbacks, List.of(), traits, expansions, definitions),
                base());
    }

    /** The plan that this one was derived from for one object; otherwise itself. */
    public Plan base() {
        return base != null ? base : this;
    }

    /** The plan for one object. */
    public Plan variantFor(long seed) {
        long bits = variants.isEmpty() ? 0 : Dice.mix(seed, -2);
        return variants.isEmpty()
                ? this
                : variants.get(Math.floorMod(bits, variants.size())).variantFor(bits);
    }

    /** The user's way of constructing the object, or a fallback provider's. */
    public @Nullable Generator<?> constructor() {
        return options.constructor() != null ? options.constructor() : defaults.fallback();
    }

    /** Attributes come first, then params. */
    public int slotOf(String attributeOrParam) {
        return slotOf(model(), params, attributeOrParam);
    }

    static int slotOf(TypeModel model, List<String> params, String attributeOrParam) {
        Attribute attribute = model.find(attributeOrParam);
        for (int i = 0; attribute == null && i < params.size(); i++) {
            if (Names.key(params.get(i)).equals(Names.key(attributeOrParam))) {
                return model.attributes().size() + i;
            }
        }
        return (attribute != null ? attribute : model.get(attributeOrParam, params)).slot();
    }

    public String nameOf(int slot) {
        int attributes = model().attributes().size();
        return slot < attributes ? model().attributes().get(slot).name() : params.get(slot - attributes);
    }

    public int slots() {
        return assignments.length;
    }

    /** Null where no layer says anything. */
    public @Nullable Assignment assignment(int slot) {
        return assignments[slot];
    }

    /** Whether it leaves every attribute to inference. */
    public boolean assignsNothing() {
        return assignsNothing;
    }

    public Origin originOf(int slot) {
        Assignment assignment = assignments[slot];
        return assignment == null ? Origin.INFERRED : assignment.origin();
    }

    /** How many objects the layers spell out. */
    public long declaredSize() {
        return declaredSize == null ? 1 : declaredSize.get();
    }

    /** The default plan for another model, by the same definitions. */
    public Plan planFor(TypeModel other) {
        return defaults.compiler().planFor(other);
    }

    public String name() {
        return name;
    }

    public TypeDefaults defaults() {
        return defaults;
    }

    public TypeModel model() {
        return defaults.model();
    }

    public Options options() {
        return options;
    }

    public List<Layer.Callback> callbacks() {
        return callbacks;
    }

    public List<String> params() {
        return params;
    }

    /** The type of a param that stands for layers. Other params declare none. */
    public @Nullable Class<?> declaredType(String param) {
        return expansions.stream()
                .filter(expansion -> expansion.name().equals(param))
                .map(Expansion::type)
                .findFirst()
                .orElse(null);
    }

    public Traits traits() {
        return traits;
    }

    /** Its definitions, and the traits of those that were applied. */
    public Set<String> used() {
        return Stream.concat(definitions.stream(), traits.qualified(true)).collect(Collectors.toSet());
    }

    @Override
    public String toString() {
        return traits.callers().isEmpty()
                ? name
                : name + " (traits: "
                        + traits.callers().stream().map(Traits.Asked::name).collect(joining(", ")) + ")";
    }
}
