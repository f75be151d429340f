package dev.factories.internal.plan;

import dev.factories.Context;
import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.basis.Making;
import dev.factories.internal.model.Attribute;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A link that only the other side has an attribute for, and that is therefore made by a callback.
 *
 * @param holders they take turns
 * @param saving whether this is the callback for objects that are saved
 */
public record HeldBy(Attribute relation, List<Object> holders, boolean saving, boolean caller)
        implements BiConsumer<Object, Context> {
    /** The links of this kind that the caller asked for. */
    public static List<HeldBy> in(Plan plan) {
        return plan.callbacks().stream()
                .map(callback -> callback.action())
                .filter(HeldBy.class::isInstance)
                .map(HeldBy.class::cast)
                .filter(link -> link.saving && link.caller)
                .toList();
    }

    @Override
    public void accept(Object made, Context context) {
        Object holder = holders.get(context.index() % holders.size());
        if ((context.strategy() == Strategy.CREATE) != saving || (!saving && ((Making) context).isSaved(holder))) {
            return;
        } else if (saving && !relation.form().isPlural() && context.index() >= holders.size()) {
            throw Failure.input("Cannot link several objects through " + relation + " of one row, which holds one.");
        }
        context.factories().linkBy(relation.toString(), holder, made);
    }
}
