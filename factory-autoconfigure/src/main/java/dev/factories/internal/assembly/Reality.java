package dev.factories.internal.assembly;

import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.recipe.Source;

/** Whether inference has any business with an attribute: not with one that is not stored, is computed, or has a rival. */
final class Reality {
    private final Attribute attribute;

    /** The slots of the attributes of which only one may have a value. */
    private final int[] oneof;

    private final boolean incidental;
    private final boolean computed;

    Reality(TypeModel model, Attribute attribute) {
        this.attribute = attribute;
        this.oneof = attribute.oneof().stream()
                .map(model::get)
                .mapToInt(Attribute::slot)
                .toArray();
        // Where a constraint demands a value, as of a password that is only stored as a hash, no object is valid
        // without one.
        Rules rules = attribute.rules();
        boolean demanded = attribute.form().primitive()
                ? !rules.constraints().isEmpty()
                : rules.isRequired() || (attribute.form().isPlural() && rules.minSize() > 0);
        boolean argument =
                model.doors().stream().anyMatch(door -> door.arguments().contains(attribute));
        this.incidental = !demanded && !argument && attribute.isIncidentalIn(model);
        this.computed = incidental && !attribute.hasField();
    }

    /** Whether it may get a value if nothing else makes the object valid. */
    boolean isFillable() {
        return !computed && (oneof.length == 0 || oneof[0] == attribute.slot());
    }

    boolean isIncidental() {
        return incidental;
    }

    /** Whether it is not even to be read, since its getter might stumble over a half-made object, or remember one. */
    boolean isLeftAlone(Node node) {
        for (int slot : oneof) {
            Assignment rival = node.plan().assignment(slot);
            if (rival != null && !(rival.source() instanceof Source.None)) {
                return true;
            }
        }
        return computed;
    }
}
