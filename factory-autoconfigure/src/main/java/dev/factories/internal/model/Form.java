package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.library.Aggregates;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a value, with its rules.
 *
 * @param type the declared class, boxed
 * @param element the form of a collection's elements, a map's values or an Optional's content
 * @param key the form of a map's keys
 * @param target the model of a nested or related object, read on first use because models refer to each other
 * @param order set if the store keeps the elements or the keys sorted
 */
public record Form(
        Kind kind,
        Class<?> type,
        boolean primitive,
        Rules rules,
        @Nullable Form element,
        @Nullable Form key,
        @Nullable Supplier<TypeModel> target,
        @Nullable Comparator<Object> order) {

    public Form(
            Kind kind,
            Class<?> type,
            boolean primitive,
            Rules rules,
            @Nullable Form element,
            @Nullable Form key,
            @Nullable Supplier<TypeModel> target) {
        this(kind, type, primitive, rules, element, key, target, null);
    }

    private static final Map<Class<?>, Object> ZEROS = Map.of(
            Boolean.class,
            false,
            Character.class,
            '\0',
            Byte.class,
            (byte) 0,
            Short.class,
            (short) 0,
            Integer.class,
            0,
            Long.class,
            0L,
            Float.class,
            0f,
            Double.class,
            0d);

    /** The structures that a value can have. */
    public enum Kind {
        /** Text, a number, a date: something without attributes of its own. */
        VALUE,
        /** An object that lives inside its owner: an embeddable, a record, a bean. */
        NESTED,
        /** An entity, which is saved by itself. */
        RELATED,
        /** A collection or an array. */
        COLLECTION,
        MAP,
        OPTIONAL
    }

    /** Whether this is one object with attributes. */
    public boolean isObject() {
        return target != null && kind != Kind.VALUE;
    }

    /** Whether a layer can make it from attributes. So it can a library's value, which inference makes whole. */
    public boolean hasModel() {
        return target != null;
    }

    /** Whether it is jMolecules' reference to an aggregate. */
    public boolean isAssociation() {
        return kind == Kind.NESTED && Aggregates.isAssociation(type);
    }

    /** The form that callers speak of: for an association that of its aggregate, else this. */
    public Form referred() {
        return isAssociation() ? model().get(Aggregates.TARGET).form() : this;
    }

    public boolean isPlural() {
        return kind == Kind.COLLECTION || kind == Kind.MAP;
    }

    public TypeModel model() {
        return requireNonNull(target).get();
    }

    /** What this container holds. */
    public Form content() {
        return requireNonNull(element);
    }

    /** The form inside all containers. */
    public Form innermost() {
        return element == null ? this : element.innermost();
    }

    /** The content if this is an Optional, else this. */
    public Form unwrapped() {
        return kind == Kind.OPTIONAL ? content() : this;
    }

    /** This collection or map, as the store sorts it. */
    Form sortedBy(@Nullable Comparator<Object> order) {
        return order == null ? this : new Form(kind, type, primitive, rules, element, key, target, order);
    }

    /** What a field of this form holds before anything is assigned. */
    public @Nullable Object zero() {
        return primitive ? ZEROS.get(type) : null;
    }

    /** Whether a value counts as not set: null, or a primitive's zero. */
    public boolean isUnset(@Nullable Object value) {
        return value == null || (primitive && value.equals(zero()));
    }
}
