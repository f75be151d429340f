package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.Generator;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.value.Inference;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What inference does for one model, whatever the layers: which attributes it fills, from where, and in what order. */
final class TypeDefaults {
    private final Engine engine;
    private final Inference inference;
    private final TypeModel model;
    private final AtomicLong counter;
    // Threads may race to fill a slot, with objects that are alike and have final fields only.
    private final @Nullable Inferred[] inferred;
    private final AtomicBoolean rehearsed = new AtomicBoolean();
    private volatile Set<Integer> leftToCallbacks = Set.of();
    private volatile Adjustment forSaving = Adjustment.NONE;
    private volatile Adjustment favourite = Adjustment.NONE;
    private volatile @Nullable Generator<?> fallback;

    /** The default factory. */
    final Recipe<?> recipe;

    /** The compiled definitions, which a call's own layers go onto. */
    final Map<Optional<DefinitionSource>, Plan> bases = new ConcurrentHashMap<>();

    /** The customizers' layers, once they have run. */
    final AtomicReference<@Nullable List<Layer>> common = new AtomicReference<>();

    final PersonNames person;

    /** Single nested objects and parents, which an object needs before anything else. */
    final List<Attribute> objects;

    final List<Attribute> values;
    /** Collections of objects and inverse sides, which need the object to exist. */
    final List<Attribute> dependents;
    /** Relations whose columns plain attributes hold. */
    final List<Attribute> keyed;

    TypeDefaults(Engine engine, Inference inference, TypeModel model) {
        this.engine = engine;
        this.inference = inference;
        this.model = model;
        this.counter = engine.counters.of(model.isMap() ? model.toString() : countedAs());
        this.recipe = model.template() instanceof Recipe<?> template
                ? template.on(model).declaring(false)
                : new Recipe<>(engine, model, engine.definitions.defaultFor(model.type()), Set.of());
        this.person = PersonNames.of(model);
        this.fallback =
                model.isInstantiable() || engine.models.simplestSubtype(model).isPresent()
                        ? null
                        : engine.fallbackFor(model.type()).orElse(null);
        this.inferred = new Inferred[model.attributes().size()];
        Predicate<Attribute> dependent = attribute ->
                attribute.form().innermost().isObject() && (attribute.form().isPlural() || attribute.isMappedByOther());
        this.dependents = model.attributes().stream()
                .filter(dependent)
                .sorted(Comparator.comparing(attribute -> attribute.form().isPlural()))
                .toList();
        this.objects = model.attributes().stream()
                .filter(dependent.negate())
                .filter(attribute -> attribute.form().innermost().isObject())
                .sorted(Comparator.comparing(attribute -> !attribute.isRelation()))
                .toList();
        this.values = model.attributes().stream()
                .filter(attribute -> !attribute.form().innermost().isObject())
                .toList();
        this.keyed = model.attributes().stream()
                .filter(attribute -> !attribute.keyCopies().isEmpty())
                .toList();
    }

    /** Subtypes share tables and inherit sequences, so they share numbers. */
    private Class<?> countedAs() {
        MappedType mapping = model.mapping();
        if (mapping != null) {
            return mapping.root();
        }
        Class<?> root = model.type();
        for (DefinitionSource above = engine.definitions.defaultFor(root);
                above != null;
                above = engine.definitions.defaultFor(root.getSuperclass())) {
            root = above.type();
        }
        return root;
    }

    TypeModel model() {
        return model;
    }

    @Nullable
    Generator<?> fallback() {
        return fallback;
    }

    /** Hands a type that rejects all inferred values to a fallback provider. Whether one took it. */
    boolean fallBack() {
        fallback = engine.fallbackFor(model.type()).orElse(null);
        return fallback != null;
    }

    AtomicLong counter() {
        return counter;
    }

    Inferred inferred(Attribute attribute) {
        Inferred known = inferred[attribute.slot()];
        if (known == null) {
            known = new Inferred(this, inference, attribute);
            inferred[attribute.slot()] = known;
        }
        return known;
    }

    /** A source that always gives the attribute a value. */
    Source filling(Attribute attribute, boolean required) {
        return new InferredSources(engine, inference, attribute).of(attribute.form(), required);
    }

    List<Source> alternatives(Attribute attribute) {
        return inference.alternatives(attribute).stream()
                .<Source>map(source -> (node, ignored) -> source.next(node))
                .toList();
    }

    /** A source of keys for a map. */
    Source keys(Attribute map) {
        return new InferredSources(engine, inference, map)
                .of(requireNonNull(map.form().key()), true);
    }

    Source sized(Attribute attribute, int count) {
        return new InferredSources(engine, inference, attribute).container(attribute.form(), count, true);
    }

    /** Whether saving gives the attribute its value, so that validation must not miss it. */
    static boolean isFilledOnSave(Attribute attribute) {
        return attribute.is(Flag.GENERATED) || attribute.is(Flag.VERSION) || attribute.is(Flag.COPIED);
    }

    /** A new instance that only serves to show the field initialisers, if one can be had without arguments. */
    @Nullable
    Object trialInstance() {
        return model.isInstantiable() && model.parameters().isEmpty() ? model.instantiate(new Object[0]) : null;
    }

    /** Whether a new instance has no value for the attribute. */
    boolean startsUnset(Attribute attribute) {
        try {
            Object fresh = attribute.form().primitive() ? null : trialInstance();
            return fresh != null && attribute.read(fresh) == null;
        } catch (RuntimeException reportedWhenOneIsMade) {
            return false;
        }
    }

    /** True for one caller only: the one that is to try the type's life-cycle callbacks. */
    boolean startRehearsal() {
        return !rehearsed.get() && rehearsed.compareAndSet(false, true);
    }

    /** Records what the life-cycle callbacks need, and the slots that they fill themselves. */
    void learn(Adjustment needed, Set<Integer> filledByCallbacks) {
        Adjustment adjustment = needed;
        for (int slot : filledByCallbacks) {
            adjustment = adjustment.with(slot, Source.NONE);
        }
        leftToCallbacks = Set.copyOf(filledByCallbacks);
        forSaving = adjustment;
    }

    /** How inference departs from its habits for an object that will be saved. */
    Adjustment forSaving() {
        return forSaving;
    }

    boolean isLeftToCallbacks(Attribute attribute) {
        return leftToCallbacks.contains(attribute.slot());
    }

    /** The variation that last satisfied the type, which is the first to try next time. */
    Adjustment favourite() {
        return favourite;
    }

    void favour(Adjustment adjustment) {
        favourite = adjustment;
    }
}
