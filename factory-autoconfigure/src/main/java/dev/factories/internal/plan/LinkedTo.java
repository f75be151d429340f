package dev.factories.internal.plan;

import dev.factories.Strategy;
import dev.factories.internal.basis.Making;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.recipe.Draft;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Source;
import java.util.List;

/** Relates the new object to ones that exist, through the relation that their types have. */
final class LinkedTo {
    private LinkedTo() {}

    static void apply(Draft plan, RelationMatch match, List<Object> objects, Origin origin) {
        Attribute own = match.ofFirst();
        if (own == null) {
            Attribute theirs = match.owning();
            for (Layer.Callback.Phase phase :
                    List.of(Layer.Callback.Phase.AFTER_BUILD, Layer.Callback.Phase.AFTER_CREATE)) {
                plan.add(new Layer.Callback(phase, (made, context) -> {
                    boolean due =
                            (context.strategy() == Strategy.CREATE) == (phase == Layer.Callback.Phase.AFTER_CREATE);
                    Object other = objects.get(context.index() % objects.size());
                    if (due && (context.strategy() == Strategy.CREATE || !((Making) context).isSaved(other))) {
                        context.factories().linkBy(theirs.toString(), other, made);
                    }
                }));
            }
        } else if (own.form().kind() == Form.Kind.MAP) {
            plan.set(own.name(), new Source.Unkeyed(objects), origin.adding(true));
        } else if (own.form().isPlural()) {
            plan.set(
                    own.name(), new Source.Constant(Conversion.convert(own, own.form(), objects)), origin.adding(true));
        } else {
            plan.set(
                    own.name(),
                    objects.size() == 1
                            ? new Source.Constant(Conversion.convert(own, own.form(), objects.get(0)))
                            : new Source.Generated(context -> objects.get(context.index() % objects.size())),
                    origin);
        }
    }
}
