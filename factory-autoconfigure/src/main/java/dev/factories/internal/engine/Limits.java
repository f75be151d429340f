package dev.factories.internal.engine;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Refuses calls that would make too much, where possible before anything is made. */
public final class Limits {

    private Limits() {}

    static void checkCount(Settings settings, long count, Supplier<String> headline) {
        if (count < 0) {
            throw Failure.input(headline.get() + ": the count is " + count + ", but must be 0 or more.")
                    .placed();
        } else if (count > settings.maxObjects()) {
            throw new Failure(
                            Failure.Kind.LIMIT,
                            headline.get() + ": that makes more than " + settings.maxObjects()
                                    + " objects in one call. Use insert(count), stream() or several calls, or raise factories.max-objects.")
                    .placed();
        }
    }

    /** For a record of a seed file, which is made in one call. */
    public static void checkRecord(Settings settings, long objects) {
        if (objects > settings.maxObjects()) {
            throw new Failure(
                    Failure.Kind.LIMIT,
                    "the record makes more than " + settings.maxObjects()
                            + " objects. Split it, use insert(count) in a Java scenario, or raise factories.max-objects.");
        }
    }

    public static void checkPath(Settings settings, String path) {
        if (StringUtils.countOccurrencesOf(path, ".") > settings.maxDepth()) {
            throw new Failure(
                    Failure.Kind.LIMIT,
                    "The path " + Shown.value(path) + " is more than " + settings.maxDepth()
                            + " relations deep. Shorten it, or raise factories.max-depth.");
        }
    }

    static void checkDepth(Settings settings, Node node) {
        if (node.depth() > settings.maxDepth()) {
            throw new Failure(
                            Failure.Kind.LIMIT,
                            node.attempt().headline() + ": the graph is more than " + settings.maxDepth()
                                    + " relations deep, at "
                                    + node.path()
                                    + ". If that is a loop, end it with with(..., null) or an existing object; otherwise raise factories.max-depth.")
                    .placed();
        }
    }

    /** How many objects the plan spells out, nested counts multiplied. Inferred objects are counted as they are made. */
    static long declaredSize(Settings settings, Plan plan, @Nullable Attribute backReference, Set<Plan> enclosing) {
        long size = 1;
        if (enclosing.size() > settings.maxDepth() || !enclosing.add(plan)) {
            return size;
        }
        for (Attribute attribute : plan.model().attributes()) {
            Plan.Assignment assignment = attribute.equals(backReference) ? null : plan.assignment(attribute.slot());
            if (assignment != null && assignment.source() instanceof Source.One one) {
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
        return declaredSize(
                settings, part.plan(), inverse == null || inverse.form().isPlural() ? null : inverse, enclosing);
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
