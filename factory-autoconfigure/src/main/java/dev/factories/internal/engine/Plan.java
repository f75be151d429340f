package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled recipe: the winning source of each attribute and param, by slot. Layers write to it while it is compiled;
 * it is shared only afterwards.
 */
final class Plan {
    private static final String UNDEFINED =
            " No definition gives it traits: one needs @FactoryDefinition, and is unseen outside tests if it is in test sources.";

    record Assignment(Source source, Origin origin) {}

    private record DeclaredTrait(
            Layer.Trait trait, @Nullable DefinitionSource definition, String words) {}

    private final Engine engine;
    private final String name;
    private final TypeDefaults defaults;
    private final Options options;
    private final Map<String, DeclaredTrait> traits;
    private @Nullable Assignment[] settings;
    private List<String> params = List.of();
    private List<Layer.Callback> callbacks = List.of();
    private List<Object> reachedTraits = List.of();
    private List<String> callersTraits = List.of();
    private List<String> openTraits = List.of();
    private List<Expansion> expansions = List.of();
    private List<Plan> variants = List.of();
    private List<String> definitions = List.of();
    private boolean holdsObjects;
    private long declaredSize;
    private volatile Adjustment adjustment = Adjustment.NONE;

    Plan(Engine engine, String name, TypeDefaults defaults) {
        this(
                engine,
                name,
                defaults,
                new Options(),
                new LinkedHashMap<>(),
                new Assignment[defaults.model().attributes().size()]);
    }

    private Plan(
            Engine engine,
            String name,
            TypeDefaults defaults,
            Options options,
            Map<String, DeclaredTrait> traits,
            @Nullable Assignment[] settings) {
        this.engine = engine;
        this.name = name;
        this.defaults = defaults;
        this.options = options;
        this.traits = traits;
        this.settings = settings;
    }

    /** A plan that further layers can go onto, other than declarations of traits. */
    Plan copy() {
        Plan copy = new Plan(engine, name, defaults, options.copy(), traits, settings.clone());
        copy.params = params;
        copy.callbacks = callbacks;
        copy.reachedTraits = reachedTraits;
        copy.callersTraits = callersTraits;
        copy.adjustment = adjustment;
        copy.definitions = definitions;
        copy.holdsObjects = holdsObjects;
        copy.expansions = expansions;
        copy.variants = variants.isEmpty()
                ? variants
                : variants.stream().map(Plan::copy).toList();
        return copy;
    }

    /** Applies a layer to this plan, and to each variant that it had before. */
    void apply(Layer layer, Origin origin) {
        List<Plan> before = variants;
        variants = List.of();
        layer.applyTo(this, origin);
        if (!before.isEmpty()) {
            variants = before;
            before.forEach(variant -> variant.apply(layer, origin));
        }
    }

    /** Gives the plan a variant per trait. Later layers go onto all of them. */
    void branch(List<String> traitNames, Origin origin) {
        variants = traitNames.stream()
                .map(trait -> {
                    Plan variant = copy();
                    variant.openTraits = openTraits;
                    variant.applyTrait(trait, origin);
                    variant.openTraits = List.of();
                    return variant;
                })
                .toList();
    }

    /** The plan for one object. */
    Plan variantFor(long seed) {
        long bits = variants.isEmpty() ? 0 : Dice.mix(seed, -2);
        return variants.isEmpty()
                ? this
                : variants.get(Math.floorMod(bits, variants.size())).variantFor(bits);
    }

    void declare(Expansion expansion) {
        declareParam(expansion.name());
        expansions = plus(
                expansions.stream()
                        .filter(other -> slotOf(other.name()) != slotOf(expansion.name()))
                        .toList(),
                expansion);
        settings[slotOf(expansion.name())] = new Assignment(Source.NONE, Origin.INFERRED);
    }

    /** The user's way of constructing the object, or a fallback provider's. */
    @Nullable
    Generator<?> constructor() {
        return options.constructor != null ? options.constructor : defaults.fallback();
    }

    void set(String attributeOrParam, Source source, Origin origin) {
        int slot = slotOf(attributeOrParam);
        Assignment earlier = settings[slot];
        holdsObjects |= !(source instanceof Source.Constant || source instanceof Source.Generated);
        boolean adds = origin.adds()
                && earlier != null
                && slot < model().attributes().size()
                && model().attributes().get(slot).form().isPlural();
        settings[slot] = new Assignment(
                adds ? Elements.of(requireNonNull(earlier).source()).plus(Elements.of(source)) : source, origin);
        for (Expansion expansion : expansions) {
            if (slotOf(expansion.name()) == slot) {
                expansion.expand(this, source, origin);
            }
        }
    }

    /** Replaces a slot's source, and nothing else. */
    void fix(int slot, Source source) {
        settings[slot] = new Assignment(source, originOf(slot));
    }

    /** Leaves every attribute to inference. */
    void clearSettings() {
        Arrays.fill(settings, 0, model().attributes().size(), null);
    }

    void declareParam(String param) {
        if (params.stream().noneMatch(known -> Names.key(known).equals(Names.key(param)))) {
            params = plus(params, param);
            settings = Arrays.copyOf(settings, settings.length + 1);
        }
    }

    void add(Layer.Callback callback) {
        callbacks = plus(callbacks, callback);
    }

    void declare(Layer.Trait trait, @Nullable DefinitionSource definition) {
        String words =
                "from trait " + trait.name() + (definition == null ? "" : " of " + definition.shortDescription());
        traits.put(Names.key(trait.name()), new DeclaredTrait(trait, definition, words));
    }

    void applyTrait(String traitName, Origin origin) {
        DeclaredTrait declared =
                traits.containsKey(traitName) ? traits.get(traitName) : traits.get(Names.key(traitName));
        if (declared == null) {
            List<String> known = Stream.concat(traitNames().stream(), EnumTraits.names(model()).stream())
                    .distinct()
                    .toList();
            EnumTraits.find(this, traitName)
                    .orElseThrow(() -> Failure.input("Factory " + name + " has no trait " + Shown.value(traitName)
                            + ". " + Names.suggest(traitName, known) + (traits.isEmpty() ? UNDEFINED : "")))
                    .applyTo(this, new Origin("from trait " + traitName, origin.caller()));
            return;
        }
        Layer.Trait trait = declared.trait();
        DefinitionSource definition = declared.definition();
        List<String> enclosing = openTraits;
        openTraits = plus(enclosing, trait.name());
        if (enclosing.contains(trait.name())) {
            throw Failure.input("Traits of " + name + " apply each other in a loop: " + String.join(" -> ", openTraits)
                    + ". Remove one withTraits(...).");
        } else if (origin.caller() && enclosing.isEmpty()) {
            callersTraits = plus(callersTraits, trait.name());
        }
        try {
            applyOnce(trait, trait.layers(params), new Origin(declared.words(), origin.caller(), origin.adds()));
        } catch (Exception failure) {
            throw definition == null
                    ? Failure.unchecked("The trait " + trait.name() + " of " + name, failure)
                    : PlanCompiler.faulty(definition, failure);
        }
        openTraits = enclosing;
    }

    /** Applies a trait's layers. If it was reached before, its values apply again, and its callbacks do not. */
    void applyOnce(Object trait, List<Layer> layers, Origin origin) {
        List<Layer.Callback> before = callbacks;
        boolean again = reachedTraits.contains(trait);
        reachedTraits = plus(reachedTraits, trait);
        layers.forEach(layer -> apply(layer, origin));
        callbacks = again ? before : callbacks;
    }

    static <E> List<E> plus(List<E> list, E element) {
        if (list.isEmpty()) {
            return List.of(element);
        }
        List<E> longer = new ArrayList<>(list.size() + 1);
        longer.addAll(list);
        longer.add(element);
        return longer;
    }

    /** Attributes come first, then params. */
    int slotOf(String attributeOrParam) {
        Attribute attribute = model().find(attributeOrParam);
        for (int i = 0; attribute == null && i < params.size(); i++) {
            if (Names.key(params.get(i)).equals(Names.key(attributeOrParam))) {
                return model().attributes().size() + i;
            }
        }
        return (attribute != null ? attribute : model().get(attributeOrParam, params)).slot();
    }

    String nameOf(int slot) {
        int attributes = model().attributes().size();
        return slot < attributes ? model().attributes().get(slot).name() : params.get(slot - attributes);
    }

    int slots() {
        return settings.length;
    }

    /** Null where no layer says anything. */
    @Nullable
    Assignment assignment(int slot) {
        return settings[slot];
    }

    Origin originOf(int slot) {
        Assignment assignment = settings[slot];
        return assignment == null ? Origin.INFERRED : assignment.origin();
    }

    /** How many objects the layers spell out. */
    long declaredSize() {
        if (declaredSize == 0) {
            declaredSize = holdsObjects ? Limits.declaredSize(engine.settings, this, null, new HashSet<>()) : 1;
        }
        return declaredSize;
    }

    /** How inference departs from its habits, because the type rejected them. */
    Adjustment adjustment() {
        return adjustment;
    }

    void vary(Adjustment found) {
        adjustment = found;
    }

    Shard shard() {
        return options.shard != null
                ? options.shard
                : engine.lifecycle.nesting().shard(engine.settings);
    }

    String name() {
        return name;
    }

    Engine engine() {
        return engine;
    }

    TypeDefaults defaults() {
        return defaults;
    }

    TypeModel model() {
        return defaults.model();
    }

    Options options() {
        return options;
    }

    List<Layer.Callback> callbacks() {
        return callbacks;
    }

    List<String> params() {
        return List.copyOf(params);
    }

    void shapedBy(DefinitionSource definition) {
        definitions = plus(definitions, definition.shortDescription());
    }

    /** Its definitions, and the traits of those that were applied. */
    Set<String> used() {
        return Stream.concat(definitions.stream(), qualified(declared -> reachedTraits.contains(declared.trait())))
                .collect(Collectors.toSet());
    }

    List<String> declaredTraits() {
        return qualified(declared -> true).toList();
    }

    private Stream<String> qualified(Predicate<DeclaredTrait> wanted) {
        return traits.values().stream()
                .filter(wanted)
                .flatMap(declared -> Stream.ofNullable(declared.definition())
                        .map(definition -> definition.shortDescription() + ": "
                                + declared.trait().name()));
    }

    List<String> traitNames() {
        return traits.values().stream().map(declared -> declared.trait().name()).toList();
    }

    @Override
    public String toString() {
        return callersTraits.isEmpty() ? name : name + " (traits: " + String.join(", ", callersTraits) + ")";
    }
}
