package dev.factories.internal.graph;

import dev.factories.Generator;
import dev.factories.internal.recipe.Source;
import java.util.HashMap;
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
        @Nullable Generator<?> constructor) {
    public static final Adjustment NONE = new Adjustment(Map.of(), false, null);

    public Adjustment with(int slot, Source source) {
        Map<Integer, Source> more = new HashMap<>(sources);
        more.put(slot, source);
        return new Adjustment(more, quiet, constructor);
    }

    public Adjustment without(int slot) {
        Map<Integer, Source> fewer = new HashMap<>(sources);
        fewer.remove(slot);
        return new Adjustment(fewer, quiet, constructor);
    }

    public Adjustment quietly() {
        return new Adjustment(sources, true, constructor);
    }

    public Adjustment constructedBy(Generator<?> fallback) {
        return new Adjustment(sources, quiet, fallback);
    }

    @Nullable
    Source sourceOf(int slot) {
        return sources.isEmpty() ? null : sources.get(slot);
    }
}
