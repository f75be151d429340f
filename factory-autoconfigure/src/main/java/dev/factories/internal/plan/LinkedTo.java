package dev.factories.internal.plan;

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
            plan.add(new Layer.Callback(
                    Layer.Callback.Phase.AFTER_BUILD, new HeldBy(match.owning(), objects, false, origin.caller())));
            plan.add(new Layer.Callback(
                    Layer.Callback.Phase.AFTER_CREATE, new HeldBy(match.owning(), objects, true, origin.caller())));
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
