package dev.factories.internal.population;

import dev.factories.internal.scenario.Populating;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the caller has asked of a population. Where a later count is for the same type, it wins. */
record Wishes(
        long size,
        List<Exactly> counts,
        List<Choice> only,
        List<Choice> except,
        boolean tables,
        boolean namedTablesOnly) {
    static final Wishes USUAL = new Wishes(Populating.USUAL_SIZE, List.of(), List.of(), List.of(), false, false);

    /**
     * A type with its subtypes, or one named factory.
     *
     * @param factory null for the type's default
     */
    record Choice(Class<?> type, @Nullable String factory) {
        boolean covers(Class<?> other, @Nullable String otherFactory) {
            return Objects.equals(factory, otherFactory) && type.isAssignableFrom(other);
        }
    }

    record Exactly(Choice choice, long count) {}

    /** All that it names, other than to leave it out. */
    Stream<Choice> named() {
        return Stream.concat(only.stream(), counts.stream().map(Exactly::choice));
    }
}
