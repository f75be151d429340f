package dev.factories.internal.varied;

import dev.factories.internal.Failure;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.graph.Restraint.Aspect;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.Rules;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.value.Acceptance;
import dev.factories.internal.value.Inference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One attribute, with what decides whether and how it may vary. */
final class Slot {

    /** A part of a unique key is left to plain inference after so many collisions, since that counts through its values. */
    private static final int MOST_COLLISIONS = 2;

    final Attribute attribute;
    final Form form;
    final Words words;
    /** Its words, but for its owner's name. */
    final Words own;

    final Usual usual;
    final @Nullable Object initial;
    /** Whether one of the application's rules gives its values. */
    final boolean ruled;
    /** Whether it is inference's to decide. */
    final boolean open;

    final boolean nullable;

    /** What has happened by the time that it names, if it names any. */
    final @Nullable Stage stage;

    private final boolean number;
    private final Inference inference;

    Slot(TypeDefaults defaults, Attribute attribute, Usual usual) {
        this.attribute = attribute;
        this.form = attribute.form().unwrapped();
        this.words = Words.of(attribute.label());
        this.own = words.without(Words.of(defaults.model()));
        this.stage = Stage.of(own);
        this.number = Number.class.isAssignableFrom(form.type())
                && form.type().getName().matches("java\\.(lang|math)\\..*");
        this.usual = usual;
        this.inference = defaults.inference();
        Rules rules = attribute.rules();
        boolean replaceable = attribute.is(Flag.DEFAULTED) || (attribute.is(Flag.STAMPED) && isTime());
        this.open = (usual.isFillable() || replaceable)
                && usual.isOptionalValue()
                && !form.isPlural()
                && !attribute.is(Flag.ID)
                && !rules.isForbidden()
                && rules.firstChoice() == null
                && rules.valueClass() == null
                && rules.unknownType() == null
                && attribute.oneof().isEmpty()
                && defaults.keyed().stream()
                        .flatMap(relation -> relation.keyCopies().stream())
                        .noneMatch(copy -> copy.to().equals(attribute.name()));
        this.ruled = open && inference.ruleFor(attribute, form).isPresent();
        this.initial = open ? initialOf(attribute, usual) : null;
        this.nullable = !usual.isRequired()
                && !form.primitive()
                && !replaceable
                && !form.rules().isRequired();
    }

    private static @Nullable Object initialOf(Attribute attribute, Usual usual) {
        try {
            Object initial = Wrapper.open(usual.initial());
            return attribute.form().isUnset(initial) ? null : initial;
        } catch (RuntimeException reportedWhenOneIsMade) {
            return null;
        }
    }

    int index() {
        return attribute.slot();
    }

    boolean isTime() {
        return Times.isTime(form);
    }

    /** Whether it is an embedded object that says when its owner was made. */
    boolean isAudit() {
        return attribute.isMapped() && form.isObject() && !attribute.leadsToEntities() && Times.isDated(form.model());
    }

    /** An embedded object whose audit fields are still empty is there just to spare null checks. */
    boolean isBlank(@Nullable Object held) {
        return attribute.form().isUnset(held)
                || (held != null
                        && isAudit()
                        && form.model().attributes().stream()
                                .allMatch(part ->
                                        !part.isReadable() || part.form().isUnset(part.read(held))));
    }

    boolean isNumber() {
        return number;
    }

    /** Whether this object's value is ours to choose. Otherwise others may read it, and have to suit it. */
    boolean isFree(Node node, Aspect aspect) {
        return open
                && (!ruled || aspect == Aspect.OPTIONALS)
                && node.isInferred(index())
                && node.restraint().allows(aspect, index())
                && !(attribute.rules().isInKey() && node.redraws() > MOST_COLLISIONS)
                && !isSetByConstructor(node);
    }

    private boolean isSetByConstructor(Node node) {
        if (node.constructor() == null || node.instance() == null || node.isResolved(index())) {
            return false;
        }
        Object held = Wrapper.open(attribute.read(node.object()));
        return !attribute.form().isUnset(held) && !Objects.equals(held, initial);
    }

    /** Whether a layer or a repair says what it is, if only null. */
    boolean isGiven(Node node) {
        return !node.isInferred(index());
    }

    /** The value that the object will have. Null too if that cannot be known yet, as when it derives from the one that asks. */
    @Nullable
    Object valueIn(Node node) {
        if (node.isResolving(index())) {
            return null;
        }
        Object value;
        try {
            value = node.resolve(index());
        } catch (Rejection rejection) {
            throw rejection;
        } catch (RuntimeException thrownAgainInItsTurn) {
            return null;
        }
        return Wrapper.open(
                value != Source.UNSET ? value : node.instance() == null ? initial : attribute.read(node.object()));
    }

    boolean accepts(Object value) {
        return attribute.form().kind() == Form.Kind.OPTIONAL
                ? Acceptance.byKnownRules(form.rules(), value)
                : inference.accepts(attribute, value);
    }

    /** The value as the attribute holds it. */
    @Nullable
    Object holding(Object value) {
        return Containers.wrapped(attribute.form(), value);
    }

    @Nullable
    Object nothing() {
        return attribute.form().kind() == Form.Kind.OPTIONAL
                ? Containers.empty(attribute.form())
                : initial == null ? Source.UNSET : null;
    }

    /** A value from plain inference, or {@link Source#UNSET} if it has none. */
    @Nullable
    Object filled(Node node) {
        Computed filling;
        try {
            filling = usual.filling();
        } catch (Failure unsatisfiable) {
            return Source.UNSET;
        }
        return filling.resolve(node, attribute);
    }

    Dice dice(Node node) {
        return node.dice(index());
    }
}
