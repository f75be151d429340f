package dev.factories.internal.plan;

import dev.factories.Generator;
import dev.factories.internal.Names;
import dev.factories.internal.model.Attachments;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Counters;
import dev.factories.internal.recipe.DefinitionSource;
import dev.factories.internal.recipe.Definitions;
import dev.factories.internal.value.Inference;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What holds for one model, whatever the layers: in what order its attributes are assigned, and what numbers its objects. */
public final class TypeDefaults {
    private final PlanCompiler compiler;
    private final TypeModel model;
    private final Inference inference;
    private final Function<Class<?>, Optional<Generator<?>>> fallbacks;
    private final AtomicLong counter;
    private final @Nullable Generator<?> fallback;
    private final List<Attribute> objects;
    private final List<Attribute> values;
    private final List<Attribute> dependents;
    private final List<Attribute> keyed;
    private final Map<Optional<DefinitionSource>, Plan> compiledDefinitions = new ConcurrentHashMap<>();
    private final Attachments attachments = new Attachments();

    TypeDefaults(
            PlanCompiler compiler,
            TypeModel model,
            Counters counters,
            Inference inference,
            Function<Class<?>, Optional<Generator<?>>> fallbacks) {
        this.compiler = compiler;
        this.model = model;
        this.inference = inference;
        this.fallbacks = fallbacks;
        this.counter = counters.of(
                model.isMap()
                        ? model.toString()
                        : countedAs(model, compiler.book().definitions()));
        this.fallback = model.isInstantiable()
                        || compiler.book().models().simplestSubtype(model).isPresent()
                ? null
                : fallbacks.apply(model.type()).orElse(null);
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
    private static Class<?> countedAs(TypeModel model, Definitions definitions) {
        MappedType mapping = model.mapping();
        if (mapping != null) {
            return mapping.root();
        }
        Class<?> root = model.type();
        for (DefinitionSource above = definitions.defaultFor(root);
                above != null;
                above = definitions.defaultFor(root.getSuperclass())) {
            root = above.type();
        }
        return root;
    }

    public PlanCompiler compiler() {
        return compiler;
    }

    public TypeModel model() {
        return model;
    }

    /** That of a factory which has no name of its own. */
    String name() {
        return model.isMap() ? model.toString() : Names.of(model.type());
    }

    /** The plan with no layer at all. */
    public Plan barePlan() {
        return new PlanDraft(name(), this).finish();
    }

    public Inference inference() {
        return inference;
    }

    /** What makes the type, if it cannot be instantiated. */
    @Nullable
    Generator<?> fallback() {
        return fallback;
    }

    /** What the application's fallback providers offer for any type. */
    public Optional<Generator<?>> fallbackFor(Class<?> type) {
        return fallbacks.apply(type);
    }

    public AtomicLong counter() {
        return counter;
    }

    /** Single nested objects and parents, which an object needs before anything else. */
    public List<Attribute> objects() {
        return objects;
    }

    public List<Attribute> values() {
        return values;
    }

    /** Collections of objects and inverse sides, which need the object to exist. */
    public List<Attribute> dependents() {
        return dependents;
    }

    /** Relations whose columns plain attributes hold. */
    public List<Attribute> keyed() {
        return keyed;
    }

    Map<Optional<DefinitionSource>, Plan> compiledDefinitions() {
        return compiledDefinitions;
    }

    public Attachments attachments() {
        return attachments;
    }

    /** A new instance that only serves to show the field initialisers, if one can be had without arguments. */
    public @Nullable Object trialInstance() {
        return model.isInstantiable() && model.parameters().isEmpty() ? model.instantiate(new Object[0]) : null;
    }

    /** Whether a new instance has no value for the attribute. */
    public boolean startsUnset(Attribute attribute) {
        try {
            Object fresh = attribute.form().primitive() ? null : trialInstance();
            return fresh != null && attribute.read(fresh) == null;
        } catch (RuntimeException reportedWhenOneIsMade) {
            return false;
        }
    }
}
