package dev.factories.internal.plan;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.settings.Settings;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Measures a plan before anything is made of it. */
final class DeclaredSize {
    private DeclaredSize() {}

    /** How many objects the plan spells out, nested counts multiplied. Inferred objects are counted as they are made. */
    static long of(Settings settings, Plan plan, @Nullable Attribute backReference, Set<Plan> enclosing) {
        long size = 1;
        if (enclosing.size() > settings.maxDepth() || !enclosing.add(plan)) {
            return size;
        }
        for (Attribute attribute : plan.model().attributes()) {
            Assignment assignment = attribute.equals(backReference) ? null : plan.assignment(attribute.slot());
            if (assignment != null && assignment.source() instanceof PlanSource.One one) {
                size += sizeOf(settings, attribute, one.part(), enclosing);
            } else if (assignment != null && attribute.form().isPlural()) {
                size += Elements.of(assignment.source()).runs().stream()
                        .mapToLong(run -> sizeOf(settings, attribute, run, enclosing))
                        .sum();
            }
            size = Math.min(size, settings.maxObjects() + 1L);
        }
        enclosing.remove(plan);
        return size;
    }

    private static long sizeOf(Settings settings, Attribute attribute, NestedRecipe part, Set<Plan> enclosing) {
        Attribute inverse = attribute.inverseIn(part.plan().model());
        return of(settings, part.plan(), inverse == null || inverse.form().isPlural() ? null : inverse, enclosing);
    }

    private static long sizeOf(Settings settings, Attribute attribute, Elements.Run run, Set<Plan> enclosing) {
        if (run instanceof Elements.Made made && made.count().fixed() > 0) {
            long size = 0;
            // Measuring a part compiles it, so this stops as soon as the answer is "too many".
            for (int i = 0; i < made.parts().size() && size <= settings.maxObjects(); i++) {
                size += sizeOf(settings, attribute, made.parts().get(i), enclosing);
            }
            return size * (made.count().fixed() / made.parts().size());
        }
        return run instanceof Elements.Given given && given.source() instanceof Source.Values values
                ? values.count().fixed()
                : 0;
    }
}
