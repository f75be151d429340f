package dev.factories.internal.engine;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A departure from what inference usually does for a type.
 *
 * @param sources by slot, to use in place of the usual ones
 * @param quiet whether inferred values go round the setters
 */
record Adjustment(Map<Integer, Source> sources, boolean quiet) {
    static final Adjustment NONE = new Adjustment(Map.of(), false);

    Adjustment with(int slot, Source source) {
        Map<Integer, Source> more = new HashMap<>(sources);
        more.put(slot, source);
        return new Adjustment(more, quiet);
    }

    Adjustment without(int slot) {
        Map<Integer, Source> fewer = new HashMap<>(sources);
        fewer.remove(slot);
        return new Adjustment(fewer, quiet);
    }

    @Nullable
    Source sourceOf(int slot) {
        return sources.isEmpty() ? null : sources.get(slot);
    }
}
