package dev.factories.internal.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A condition that a store puts on a whole row. Inferred values are to meet it, and given ones are the store's to judge.
 *
 * @param paths those of the attributes that it reads
 * @param distance 0 for a row that passes, and otherwise how many of its parts the row still has to meet
 */
public record RowRule(String description, List<String> paths, Hints hints, ToIntFunction<Values> distance) {
    /** An object's values. */
    public interface Values {
        @Nullable
        Object at(String path);

        /** Whether it says nothing of the path, not even null. */
        default boolean lacks(String path) {
            return at(path) == null;
        }
    }

    /**
     * What is likely to pass.
     *
     * @param literals the values that it mentions
     * @param patterns for text that is built around those
     */
    public record Hints(List<Object> literals, List<Pattern> patterns, List<Lead> leads) {}

    /**
     * What the rule compares an attribute with.
     *
     * @param fixed whether that reads no other attribute
     * @param value as the store gives it; null if it cannot tell
     */
    public record Lead(String path, boolean fixed, Function<Values, @Nullable Object> value) {}
}
