package dev.factories.internal.plan;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MapModels;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Chain;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.recipe.Source;
import org.jspecify.annotations.Nullable;

/** The recipe for a nested or related object, with what later layers added by path. Compiled on first use. */
public final class NestedRecipe {
    private record Refinement(Layer layer, Origin origin) {}

    private static final Chain<Refinement> UNREFINED = new Chain<>();

    private final Form form;
    private final Recipe<?> recipe;
    private final Origin origin;
    private final Chain<Refinement> refinements;
    private volatile @Nullable Plan plan;

    NestedRecipe(Form form, Recipe<?> recipe, Origin origin) {
        this(form, recipe, origin, UNREFINED);
    }

    private NestedRecipe(Form form, Recipe<?> recipe, Origin origin, Chain<Refinement> refinements) {
        this.form = form;
        this.recipe = recipe;
        this.origin = origin;
        this.refinements = refinements;
    }

    NestedRecipe and(Layer layer, Origin from) {
        return new NestedRecipe(form, recipe, origin, refinements.plus(new Refinement(layer, from)));
    }

    /** Starts from the values of a given object, which itself must not change. */
    NestedRecipe copying(Object original, Origin from) {
        NestedRecipe part = this;
        for (Attribute attribute : form.model().attributes()) {
            if (attribute.isReadable()) {
                part = part.and(Layer.assign(attribute.name(), new Source.Constant(attribute.read(original))), from);
            }
        }
        return part;
    }

    public Plan plan() {
        Plan known = plan;
        return known != null ? known : keep(compile());
    }

    private synchronized Plan keep(Plan compiled) {
        if (plan == null) {
            plan = compiled;
        }
        return plan;
    }

    /** Frees the plan of a part that a refined one stands in for. */
    synchronized void release() {
        plan = null;
    }

    private Plan compile() {
        TypeModel own = recipe.model();
        TypeModel model = own.type() != form.model().type()
                ? own
                : own.isMap() ? MapModels.merged(own, form.model()) : form.model();
        Plan compiled = Planned.from(recipe).compiler().compile(recipe, model, origin);
        if (refinements.isEmpty()) {
            return compiled;
        }
        PlanDraft refined = PlanDraft.onTopOf(compiled);
        refinements.toList().forEach(refinement -> refined.apply(refinement.layer(), refinement.origin()));
        return refined.finish();
    }
}
