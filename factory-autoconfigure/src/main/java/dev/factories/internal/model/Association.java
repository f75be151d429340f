package dev.factories.internal.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How an attribute refers to other entities.
 *
 * @param inverse the target's attribute that points back, if there is one
 * @param owning whether this side writes the link
 * @param cascades whether saving this side saves the other
 * @param keyCopies the plain attributes that write this relation's columns
 * @param mapKey for a map, the target's attribute that its keys are
 * @param children set for a plain table's collection
 */
public record Association(
        Class<?> target,
        @Nullable String inverse,
        boolean owning,
        boolean cascades,
        List<KeyCopy> keyCopies,
        @Nullable String mapKey,
        @Nullable ChildRows children) {
    public Association(
            Class<?> target, @Nullable String inverse, boolean owning, boolean cascades, List<KeyCopy> keyCopies) {
        this(target, inverse, owning, cascades, keyCopies, null, null);
    }

    public Association keyedBy(@Nullable String attribute) {
        return new Association(target, inverse, owning, cascades, keyCopies, attribute, children);
    }

    /** The value at {@code from} in the related object belongs at {@code to} in this one. Both are paths. */
    public record KeyCopy(String from, String to, UnaryOperator<Object> wrap, UnaryOperator<Object> unwrap) {

        public KeyCopy(String from, String to) {
            this(from, to, UnaryOperator.identity(), UnaryOperator.identity());
        }
    }
}
