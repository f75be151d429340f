package dev.factories.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a store writes the objects of one type. Names are as the store's own statements have them, so that they mean the
 * same tables on the same connection.
 *
 * @param tables the one with the key first, then any with more columns of the same object
 * @param key the values of an object's key columns
 * @param binders for each key column, how such a value is bound
 * @param filled by role, the sizes of an object's {@linkplain MappedReference.Kind#MEMBER shared} collections that are not empty
 */
public record RowShape(
        List<Table> tables,
        Function<Object, List<@Nullable Object>> key,
        List<Function<Object, Bound>> binders,
        Function<Object, Map<String, Integer>> filled) {

    public RowShape(
            List<Table> tables, Function<Object, List<@Nullable Object>> key, List<Function<Object, Bound>> binders) {
        this(tables, key, binders, object -> Map.of());
    }

    /**
     * One table of an object.
     *
     * @param paths for each of the other columns, the path of the attribute that it holds
     */
    public record Table(String name, List<String> key, List<String> columns, List<String> paths) {}

    public List<@Nullable Object> bound(List<@Nullable Object> values) {
        return IntStream.range(0, values.size())
                .<@Nullable Object>mapToObj(
                        i -> values.get(i) == null ? null : binders.get(i).apply(requireNonNull(values.get(i))))
                .toList();
    }
}
