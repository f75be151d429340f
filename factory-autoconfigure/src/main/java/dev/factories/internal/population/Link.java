package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import org.jspecify.annotations.Nullable;

/**
 * A relation that a population may fill.
 *
 * @param target the class of the objects that it holds
 * @param kind the top of that class's hierarchy
 * @param quiet whether it is to stay as inference leaves it, unless it is required
 */
record Link(
        Attribute attribute, Role role, Class<?> target, Class<?> kind, boolean required, boolean quiet, Reach reach) {
    enum Role {
        /** It holds one row, which others may hold too. */
        PARENT,
        /** It holds several such rows. */
        SHARED,
        /** It holds rows that belong to this one alone. */
        CHILDREN
    }

    /** How far the row that it holds has to agree with those of the other relations, for diamonds to close. */
    enum Reach {
        /** In all that they belong to. */
        WHOLE,
        /** One of several to the same type: it follows the other relations, but does not lead them. */
        TWIN,
        /** Someone who acts on the row: only in the tenant. */
        ACTOR
    }

    String name() {
        return attribute.name();
    }

    boolean isParent() {
        return role == Role.PARENT;
    }

    /** Whether its rows can be linked only by a change to the object that holds them. */
    boolean writesChildren() {
        return role == Role.CHILDREN && attribute.is(Flag.WRITTEN_ON_FLUSH);
    }

    /** For a unique one: whether the row is saved and deleted with the object that holds it, and so is no other's to share. */
    boolean ownsItsRow() {
        return requireNonNull(attribute.association()).cascades()
                && !attribute.is(Flag.ID)
                && attribute.keyCopies().isEmpty();
    }

    /** The relation by which a child refers back. */
    @Nullable
    Attribute back() {
        return attribute.inverseIn(attribute.form().innermost().model());
    }
}
