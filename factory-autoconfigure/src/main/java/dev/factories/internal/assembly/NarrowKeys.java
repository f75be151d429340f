package dev.factories.internal.assembly;

import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.Rules;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Origin;
import java.util.List;
import java.util.function.Function;

/** Has a new parent's key fit a column that refers to it and is shorter. */
final class NarrowKeys {
    /** The usual keys fit a column of this length. */
    private static final int LONGEST_INFERRED = 32;

    private NarrowKeys() {}

    /** The parent's plan, with such a key drawn as the child's column would be. */
    static Plan fitted(Plan plan, Node child, Attribute relation, Function<Attribute, Computed> fillings) {
        Plan fitted = plan;
        for (KeyCopy copy : relation.keyCopies()) {
            Attribute key = plan.model().find(copy.from());
            Attribute column = child.model().find(copy.to());
            if (key != null && column != null && isNarrower(column, key) && plan.assignment(key.slot()) == null) {
                Computed filling = fillings.apply(column);
                Computed source = (parent, ignored) -> {
                    parent.markDrawn();
                    return filling.resolve(parent, column);
                };
                fitted =
                        fitted.with(List.of((draft, origin) -> draft.set(key.name(), source, origin)), Origin.INFERRED);
            }
        }
        return fitted;
    }

    private static boolean isNarrower(Attribute column, Attribute key) {
        Rules rules = key.rules();
        return column.form().type() == String.class
                && key.form().type() == String.class
                && column.rules().maxSize() < rules.maxSize()
                && column.rules().maxSize() >= rules.minSize()
                && column.rules().maxSize() < LONGEST_INFERRED
                && rules.choices() == null
                && rules.patterns().isEmpty()
                && rules.constraints().isEmpty()
                && !key.is(MappedAttribute.Flag.GENERATED)
                && !key.is(MappedAttribute.Flag.COPIED);
    }
}
