package dev.factories.internal.ownership;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.Catalog;
import java.util.List;
import java.util.Set;

/**
 * What tells a table's rows apart: some columns, or in a table that has no key a digest of all of them.
 *
 * @param binary those of the digested columns that hold bytes
 */
public record RowKey(List<String> columns, boolean digested, Set<String> binary) {

    RowKey(List<String> columns) {
        this(columns, false, Set.of());
    }

    /** As SQL. The prefix is empty, or an alias with its dot. */
    public List<String> terms(Catalog catalog, String prefix) {
        List<String> quoted =
                columns.stream().map(column -> prefix + catalog.quote(column)).toList();
        return digested
                ? List.of(requireNonNull(catalog.dialect().digest(quoted, i -> binary.contains(columns.get(i)))))
                : quoted;
    }
}
