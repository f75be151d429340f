package dev.factories.internal.model;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A condition that a store puts on a whole row. Inferred values are to meet it, and given ones are the store's to judge.
 *
 * @param paths those of the attributes that it reads
 * @param literals the values that it mentions, which are likely to pass
 */
public record RowRule(String description, List<String> paths, List<Object> literals, Predicate<Values> test) {

    /** An object's values. */
    public interface Values {
        @Nullable
        Object at(String path);
    }
}
