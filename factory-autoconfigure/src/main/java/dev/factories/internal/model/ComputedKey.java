package dev.factories.internal.model;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A unique key whose value only the store can work out: one on expressions, on defaults, or on some rows.
 *
 * @param paths those of the attributes that it reads
 * @param entries for each of the objects, in order
 */
public record ComputedKey(String description, List<String> paths, Function<List<RowRule.Values>, List<Entry>> entries) {
    /**
     * An object's place in the key.
     *
     * @param value equal for objects that collide; null for one that the key does not cover
     * @param local whether it involves a row that is not saved yet
     * @param taken whether a stored row collides with it
     */
    public record Entry(@Nullable List<Object> value, boolean local, boolean taken) {
        public static final Entry OUTSIDE = new Entry(null, false, false);
    }
}
