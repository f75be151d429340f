package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.Strategy;
import dev.factories.internal.Lazy;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.value.Inference;
import dev.factories.internal.varied.Usual;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The source of an attribute that no layer sets: decides whether to fill it, keep its initialiser, or leave it. */
public final class Inferred implements Computed, Usual {
    private static final long FIRST_STUB_ID = 1000;

    /** A unique value that a door sets gives way to an inferred one once it has collided more often than this. */
    static final int REDRAWS_FOR_A_DOOR = 20;

    private final TypeDefaults defaults;
    private final Inference inference;
    private final Attribute attribute;
    private final Lazy<Computed> filling;
    private final Lazy<Boolean> constantInitialiser;
    private final @Nullable Supplier<@Nullable Object> builderDefault;

    private final Reality reality;
    private final boolean fillable;
    private final boolean required;
    private final boolean defaulted;
    private final boolean wanted;
    /** Whether it is wanted, and nothing but the engine can give it a value. */
    private final boolean startsUnset;

    Inferred(TypeDefaults defaults, Attribute attribute) {
        this.defaults = defaults;
        this.inference = defaults.inference();
        this.attribute = attribute;
        TypeModel model = defaults.model();
        Rules rules = attribute.rules();
        this.filling = new Lazy<>(() -> new InferredSources(defaults, attribute)
                .of(
                        attribute.form(),
                        rules.isRequired() || !attribute.keyCopies().isEmpty()));
        this.constantInitialiser = new Lazy<>(() -> Objects.equals(initial(), initial()));

        this.builderDefault = model.builderDefault(attribute);
        boolean argument =
                model.doors().stream().anyMatch(door -> door.arguments().contains(attribute));
        boolean settable = argument
                || attribute.isParameter()
                || attribute.isWritable()
                || (attribute.isVirtual() && attribute.childRows() == null);
        this.reality = new Reality(model, attribute);
        this.fillable = settable
                && reality.isFillable()
                && !rules.isForbidden()
                && !attribute.is(Flag.GENERATED)
                && !attribute.is(Flag.VERSION);
        Object zero = attribute.form().zero();
        this.required = zero == null
                ? rules.isRequired() || (attribute.form().isPlural() && rules.minSize() > 0)
                : rules.isInKey()
                        || (rules.valueClass() != null && attribute.isParameter())
                        || !inference.accepts(attribute, zero)
                        || rules.checks().stream().anyMatch(check -> !check.harmless());
        boolean harmless = attribute.isMapped() && !attribute.is(Flag.COPIED) && Inference.isHarmless(attribute);
        // A default argument cannot be seen before there is an object, so it is kept unless a rule could reject it.
        this.defaulted = model.hasDefault(attribute)
                && !rules.isInKey()
                && rules.constraints().isEmpty()
                && !(required && (attribute.isOptional() || attribute.form().kind() == Form.Kind.RELATED));
        this.wanted = fillable
                && !reality.isIncidental()
                && !defaulted
                && (required
                        || (attribute.isRelation() && rules.firstChoice() != null)
                        || (!attribute.is(Flag.COPIED) && inference.isRuled(attribute))
                        || (model.mapping() == null ? !attribute.isOptional() : harmless));
        this.startsUnset = wanted
                && rules.firstChoice() == null
                && builderDefault == null
                && model.hasNoLogic()
                && (attribute.isParameter() || defaults.startsUnset(attribute));
    }

    /** Whether inference may give it a value at all. */
    @Override
    public boolean isFillable() {
        return fillable;
    }

    @Override
    public boolean isRequired() {
        return required;
    }

    /** Whether inference gives it a value unasked. */
    @Override
    public boolean isWanted() {
        return wanted;
    }

    @Override
    public Computed filling() {
        return filling.get();
    }

    @Override
    public @Nullable Object resolve(Node node, @Nullable Attribute ignored) {
        Door door = node.door();
        if (reality.isLeftAlone(node)) {
            return UNSET;
        }
        boolean open = door == null
                ? startsUnset && node.constructor() == null
                : node.instance() == null && door.requires(attribute) && isLeftOut();
        return open ? fill(node) : keepOrFill(node);
    }

    private @Nullable Object fill(Node node) {
        node.markDrawn();
        return filling.get().resolve(node, attribute);
    }

    /** For an attribute that may have a value already, or need none. */
    private @Nullable Object keepOrFill(Node node) {
        Object own = node.instance() == null ? null : attribute.read(node.object());
        boolean inPlace = node.instance() != null
                && (builderDefault == null || !attribute.form().isUnset(own));
        Object current = inPlace ? own : initial();
        boolean set = !attribute.form().isUnset(current);
        Rules.FirstChoice first = attribute.rules().firstChoice();
        if (set
                && attribute.is(Flag.REFUSES_GIVEN)
                && node.strategy() == Strategy.CREATE
                && inPlace
                && !startsAs(current)) {
            // An id such as "= UUID.randomUUID()" would make the store take the object for one that it has saved.
            return attribute.form().zero();
        } else if (set && keeps(requireNonNull(current), node) && !isPlaceholderInStub(node)) {
            if (node.door() != null && attribute.rules().isInKey()) {
                // It may derive from what was drawn for the door.
                node.markDrawn();
            }
            return inPlace ? UNSET : current;
        } else if (node.attempt().strategy() == Strategy.STUB
                && !fillable
                && (attribute.is(Flag.ID) || attribute.is(Flag.VERSION))) {
            return madeUp(node);
        } else if (first != null && !set && (fillable || attribute.is(Flag.DEFAULTED))) {
            return startingWith(first, node);
        } else if (wanted
                || (set && fillable)
                || KeyCopies.isDemanded(node, attribute)
                || (fillable && ChildKeys.isReferredTo(node, attribute))
                || (fillable && node.isFilled() && isOptionalValue())) {
            return fill(node);
        }
        boolean emptyIsKinder = attribute.form().kind() == Form.Kind.OPTIONAL
                || (attribute.form().isPlural()
                        && attribute.isMapped()
                        && node.rows().stores().tables().tableOf(node.model().type()) == null);
        return fillable && !defaulted && emptyIsKinder ? Containers.empty(attribute.form()) : UNSET;
    }

    /** A default, or nothing, for as long as its key lets the object have that. */
    private @Nullable Object startingWith(Rules.FirstChoice first, Node node) {
        node.markDrawn();
        if (attribute.isRelation()) {
            return required || !KeyCopies.isEmptied(node, attribute)
                    ? filling.get().resolve(node, attribute)
                    : UNSET;
        }
        Object value =
                first.value() == null ? null : StoreValues.as(attribute.form().type(), first.value());
        boolean leftOut = first.value() == null
                && (!wanted || attribute.is(Flag.COPIED))
                && !(node.isFilled() && fillable && isOptionalValue());
        return node.variant() > first.patience() || (value == null && !leftOut)
                ? filling.get().resolve(node, attribute)
                : Objects.requireNonNullElse(value, UNSET);
    }

    /** Whether it could be filled, and nothing else would give it a value. */
    private boolean isLeftOut() {
        return fillable
                && !wanted
                && !attribute.form().isPlural()
                && !attribute.isMappedByOther()
                && (!attribute.isReadable() || attribute.form().isUnset(initial()));
    }

    /** Whether every new instance has this value. For a generated id, that is how Hibernate spells "not saved". */
    public boolean startsAs(@Nullable Object value) {
        return constantInitialiser.get() && Objects.equals(value, initial());
    }

    private boolean isPlaceholderInStub(Node node) {
        return node.attempt().strategy() == Strategy.STUB
                && attribute.is(Flag.REFUSES_GIVEN)
                && constantInitialiser.get();
    }

    @Override
    public boolean isOptionalValue() {
        return !reality.isIncidental()
                && !attribute.leadsToEntities()
                && !attribute.is(Flag.COPIED)
                && (attribute.isMapped() || defaults.model().mapping() == null);
    }

    /** What the attribute holds before anything is assigned. Each call gives a value that no other object has. */
    @Override
    public @Nullable Object initial() {
        if (builderDefault != null) {
            return builderDefault.get();
        }
        Object trialInstance = defaults.trialInstance();
        return trialInstance == null ? null : attribute.read(trialInstance);
    }

    private boolean keeps(Object current, Node node) {
        if (!fillable) {
            return true;
        } else if (attribute.rules().isInKey()
                && (attribute.rules().isUnique() || node.variant() > 0)
                && !attribute.isRelation()
                && constantInitialiser.get()
                && current.equals(initial())) {
            return false;
        } else if (node.door() != null
                && attribute.rules().isInKey()
                && !attribute.isRelation()
                && node.variant() > REDRAWS_FOR_A_DOOR) {
            return false;
        } else if (attribute.form().isObject() && isHollow(attribute.form().model(), current, node)) {
            // "new Address()" is there to spare null checks, and is not a valid address.
            return false;
        } else if (Wrapper.isUndefined(current) && (wanted || node.isFilled())) {
            return false;
        }
        return !(node.isFilled()
                        && attribute.form().isPlural()
                        && isOptionalValue()
                        && Containers.contents(current).isEmpty())
                && inference.accepts(attribute, current);
    }

    private boolean isHollow(TypeModel model, Object object, Node node) {
        // An entity that a constructor or a setter of the user's put there may well be a saved one, or a proxy.
        return !(attribute.isRelation()
                        && (node.constructor() != null
                                || (initial() == null
                                        && (node.door() == null || node.rows().isSaved(object)))))
                && model.attributes().stream()
                        .anyMatch(part -> part.rules().isRequired()
                                && !(model.isEntity() && part.isFilledOnSave())
                                && part.isReadable()
                                && part.isDeclaredFor(object)
                                && part.read(object) == null);
    }

    private @Nullable Object madeUp(Node node) {
        Class<?> type = attribute.form().type();
        if (Number.class.isAssignableFrom(type)) {
            return Conversion.convert(
                    attribute, type, attribute.is(Flag.ID) && type != Byte.class ? FIRST_STUB_ID + node.n() : 0);
        }
        return filling.get().resolve(node, attribute);
    }
}
