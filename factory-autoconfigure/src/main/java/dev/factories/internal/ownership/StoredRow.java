package dev.factories.internal.ownership;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.store.Fingerprint;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row as it is stored now, reduced to what recognising it takes. */
public final class StoredRow {
    final List<@Nullable Object> key;

    /** Whatever else was asked for. */
    final List<@Nullable Object> extra;

    final @Nullable String version;

    /** A hash per value, and last one that changes where the database tells that the row was written again. */
    final long[] cells;

    private StoredRow(
            List<@Nullable Object> key, List<@Nullable Object> extra, @Nullable String version, long[] cells) {
        this.key = key;
        this.extra = extra;
        this.version = version;
        this.cells = cells;
    }

    /**
     * The rows that have these keys, by key. Where no constraint forbids it, a key may have several.
     *
     * @param history the first table's, now
     * @param extra more to select from the first table, as SQL
     */
    static Map<List<@Nullable Object>, List<StoredRow>> read(
            RowStatements sql,
            List<Whereabouts.Located> tables,
            Dialect.History history,
            Collection<List<@Nullable Object>> keys,
            List<String> extra,
            boolean lock)
            throws SQLException {
        Map<List<@Nullable Object>, List<StoredRow>> found = new HashMap<>();
        int width = tables.stream().mapToInt(table -> table.columns().size()).sum();
        int offset = 0;
        for (Whereabouts.Located table : tables) {
            boolean first = table.equals(tables.get(0));
            int start = offset;
            List<String> key = table.key().terms(sql.catalog(), "");
            List<String> terms = new ArrayList<>(key);
            table.columns()
                    .forEach(column -> terms.add(
                            sql.catalog().dialect().asText(sql.catalog().quote(column))));
            int values = terms.size();
            terms.addAll(first ? extra : List.of());
            boolean versioned = first && history.rowVersion() != null;
            terms.addAll(versioned ? List.of(requireNonNull(history.rowVersion())) : List.of());
            sql.select(terms, sql.catalog().quote(table.name()), key, keys, lock, result -> {
                List<@Nullable Object> own = sql.values(result, 0, key.size());
                if (first) {
                    String version = versioned ? result.getString(terms.size()) : null;
                    long[] cells = new long[width + 1];
                    cells[width] = Fingerprint.hash(version + " " + history.storage());
                    found.computeIfAbsent(own, any -> new ArrayList<>(1))
                            .add(new StoredRow(own, sql.values(result, values, extra.size()), version, cells));
                }
                List<StoredRow> rows = found.getOrDefault(own, List.of());
                for (int i = 0; i < table.columns().size() && !rows.isEmpty(); i++) {
                    rows.get(rows.size() - 1).cells[start + i] = hash(result, key.size() + i + 1);
                }
            });
            offset += table.columns().size();
        }
        return found;
    }

    private static long hash(ResultSet row, int index) throws SQLException {
        if (!isBinary(row.getMetaData().getColumnType(index))) {
            return Fingerprint.hash(row.getString(index));
        }
        byte[] bytes = row.getBytes(index);
        return Fingerprint.hash(bytes == null ? null : new String(bytes, StandardCharsets.ISO_8859_1));
    }

    public static boolean isBinary(int sqlType) {
        return switch (sqlType) {
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB, Types.JAVA_OBJECT -> true;
            default -> false;
        };
    }
}
