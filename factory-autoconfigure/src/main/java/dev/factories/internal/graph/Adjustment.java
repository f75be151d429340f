package dev.factories.internal.graph;

import dev.factories.Generator;
import dev.factories.internal.model.Door;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A departure from what inference usually does for a type.
 *
 * @param sources by slot, to use in place of the usual ones
 * @param quiet whether inferred values go round the setters
 * @param constructor a fallback provider's, for a type that rejects all inferred values
 */
public record Adjustment(
        Map<Integer, Source> sources,
        boolean quiet,
        @Nullable Generator<?> constructor,
        Way way) {
    public static final Adjustment NONE = new Adjustment(Map.of(), false, null, new Way.Usual());

    /** How an object of a type with doors is made. */
    public sealed interface Way {
        /** Through the door that suits its layers. */
        record Usual() implements Way {}

        record Through(Door door) implements Way {}

        /**
         * By the empty constructor.
         *
         * @param complaint set where that is for want of inferred values that a door accepts
         */
        record Around(@Nullable String complaint) implements Way {}
    }

    public Adjustment with(int slot, Source source) {
        return with(Map.of(slot, source));
    }

    public Adjustment with(Map<Integer, ? extends Source> changes) {
        Map<Integer, Source> more = new HashMap<>(sources);
        more.putAll(changes);
        return new Adjustment(more, quiet, constructor, way);
    }

    public Adjustment without(int slot) {
        Map<Integer, Source> fewer = new HashMap<>(sources);
        fewer.remove(slot);
        return new Adjustment(fewer, quiet, constructor, way);
    }

    public Adjustment quietly() {
        return new Adjustment(sources, true, constructor, way);
    }

    public Adjustment constructedBy(Generator<?> fallback) {
        return new Adjustment(sources, quiet, fallback, way);
    }

    public Adjustment going(Way another) {
        return new Adjustment(sources, quiet, constructor, another);
    }

    /** The door for an object of the plan, or null if it is made another way. */
    public @Nullable Door doorFor(Plan plan) {
        List<Door> doors = plan.model().doors();
        if (doors.isEmpty() || way instanceof Way.Around || constructor != null || plan.constructor() != null) {
            return null;
        }
        return way instanceof Way.Through through
                ? through.door()
                : Door.choose(doors, attribute -> plan.assignment(attribute.slot()) != null);
    }

    @Nullable
    Source sourceOf(int slot) {
        return sources.isEmpty() ? null : sources.get(slot);
    }
}
