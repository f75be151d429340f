package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.recipe.Source;
import org.jspecify.annotations.Nullable;

/** Lets an inferred value follow another attribute of its object. */
final class Siblings {
    private Siblings() {}

    /**
     * What a layer, a parent or an initialiser has given the attribute, or null.
     *
     * @param demanded whether an inferred value counts too
     */
    static @Nullable Object value(Node node, Attribute attribute, boolean demanded) {
        int slot = attribute.slot();
        if (node.isResolving(slot)) {
            return null;
        } else if (demanded
                || node.plan().assignment(slot) != null
                || (attribute.isRelation() && node.isResolved(slot))) {
            try {
                Object value = node.resolve(slot);
                return value == Source.UNSET ? initial(node, attribute) : value;
            } catch (FailurePlaces.Loop itFollowsThisValue) {
                return null;
            }
        }
        return node.isDrawn(slot) || attribute.rules().isInKey() ? null : initial(node, attribute);
    }

    private static @Nullable Object initial(Node node, Attribute attribute) {
        Object instance = node.instance();
        return instance == null || !attribute.hasField() || attribute.form().primitive()
                ? null
                : attribute.read(instance);
    }

    /** The text that a layer has given the attribute, or null. */
    static @Nullable String givenText(Node node, @Nullable Attribute attribute) {
        if (attribute == null
                || node.plan().assignment(attribute.slot()) == null
                || node.isResolving(attribute.slot())) {
            return null;
        }
        try {
            return node.resolve(attribute.slot()) instanceof String text && !text.isBlank() ? text.strip() : null;
        } catch (FailurePlaces.Loop nameFollowsThisValue) {
            return null;
        }
    }
}
