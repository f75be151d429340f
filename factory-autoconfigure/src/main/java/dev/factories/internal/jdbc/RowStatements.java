package dev.factories.internal.jdbc;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads, changes and deletes rows by their keys, many per statement. Names come from the catalog, and values are bound. */
final class RowStatements {
    /** Below every database's limit on parameters, and on the depth of a condition. */
    private static final int MOST_VALUES = 500;

    private final Connection connection;
    private final Catalog catalog;
    private final boolean untypedText;

    RowStatements(Connection connection, Catalog catalog) throws SQLException {
        this.connection = connection;
        this.catalog = catalog;
        this.untypedText = catalog.isPostgreSql();
    }

    /** The wanted columns of the rows that have one of the keys. */
    List<List<@Nullable Object>> select(
            TableName table, List<String> wanted, List<String> key, Collection<List<@Nullable Object>> values)
            throws SQLException {
        return query("select " + list("p.", wanted) + " from " + catalog.quote(table) + " p", key, values);
    }

    /** For each row that is joined to one with a key: its wanted columns, and then that key. */
    List<List<@Nullable Object>> selectJoined(
            Catalog.ForeignKey join, List<String> wanted, List<String> key, Collection<List<@Nullable Object>> values)
            throws SQLException {
        String on = IntStream.range(0, join.columns().size())
                .mapToObj(i -> "c." + catalog.quote(join.columns().get(i)) + " = p."
                        + catalog.quote(join.referenced().get(i)))
                .collect(joining(" and "));
        return query(
                "select " + list("c.", wanted) + ", " + list("p.", key) + " from " + catalog.quote(join.table())
                        + " c join " + catalog.quote(join.parent()) + " p on " + on,
                key,
                values);
    }

    /** Keeps others from changing the rows, or from adding rows that refer to them, until the transaction ends. */
    void lock(TableName table, List<String> key, Collection<List<@Nullable Object>> values) throws SQLException {
        if (connection.getMetaData().supportsSelectForUpdate()) {
            each(
                    "select " + list("", key) + " from " + catalog.quote(table),
                    "",
                    key,
                    values,
                    " for update",
                    PreparedStatement::execute);
        }
    }

    void setNull(TableName table, List<String> columns, List<String> key, Collection<List<@Nullable Object>> values)
            throws SQLException {
        each(
                "update " + catalog.quote(table) + " set "
                        + columns.stream()
                                .map(column -> catalog.quote(column) + " = null")
                                .collect(joining(", ")),
                "",
                key,
                values,
                "",
                PreparedStatement::executeUpdate);
    }

    long delete(TableName table, List<String> key, Collection<List<@Nullable Object>> values) throws SQLException {
        AtomicLong count = new AtomicLong();
        each(
                "delete from " + catalog.quote(table),
                "",
                key,
                values,
                "",
                statement -> count.addAndGet(statement.executeUpdate()));
        return count.get();
    }

    private List<List<@Nullable Object>> query(
            String start, List<String> key, Collection<List<@Nullable Object>> values) throws SQLException {
        List<List<@Nullable Object>> found = new ArrayList<>();
        each(start, "p.", key, values, "", statement -> {
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    List<@Nullable Object> row = new ArrayList<>();
                    for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                        Object value = rows.getObject(i);
                        // An array would not compare by its content.
                        row.add(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
                    }
                    found.add(row);
                }
            }
        });
        return found;
    }

    private interface Use {
        void accept(PreparedStatement statement) throws SQLException;
    }

    private void each(
            String start,
            String alias,
            List<String> key,
            Collection<List<@Nullable Object>> values,
            String end,
            Use use)
            throws SQLException {
        List<List<@Nullable Object>> all = new ArrayList<>(values);
        int size = Math.max(1, MOST_VALUES / (key.size() * key.size()));
        for (int from = 0; from < all.size(); from += size) {
            List<List<@Nullable Object>> chunk = all.subList(from, Math.min(all.size(), from + size));
            try (PreparedStatement statement =
                    connection.prepareStatement(start + " where " + condition(alias, key, chunk) + end)) {
                int index = 0;
                for (Object value : chunk.stream()
                        .flatMap(List::stream)
                        .filter(Objects::nonNull)
                        .toList()) {
                    bind(statement, ++index, value);
                }
                use.accept(statement);
            }
        }
    }

    private String condition(String alias, List<String> key, List<List<@Nullable Object>> rows) {
        if (key.size() == 1 && rows.stream().allMatch(row -> row.get(0) != null)) {
            return alias + catalog.quote(key.get(0)) + " in ("
                    + String.join(", ", Collections.nCopies(rows.size(), "?")) + ")";
        }
        return rows.stream()
                .map(row -> IntStream.range(0, key.size())
                        .mapToObj(i -> alias + catalog.quote(key.get(i)) + (row.get(i) == null ? " is null" : " = ?"))
                        .collect(joining(" and ", "(", ")")))
                .collect(joining(" or "));
    }

    @SuppressWarnings("ByteBufferBackingArray") // Wrapped whole, in query.
    private void bind(PreparedStatement statement, int index, Object value) throws SQLException {
        if (value instanceof Deletion.Bound bound) {
            bound.bind(statement, index);
        } else if (value instanceof String && untypedText) {
            // The column may be an enum, which PostgreSQL does not compare with text.
            statement.setObject(index, value, Types.OTHER);
        } else {
            statement.setObject(index, value instanceof ByteBuffer bytes ? bytes.array() : value);
        }
    }

    private String list(String alias, List<String> columns) {
        return columns.stream().map(column -> alias + catalog.quote(column)).collect(joining(", "));
    }
}
