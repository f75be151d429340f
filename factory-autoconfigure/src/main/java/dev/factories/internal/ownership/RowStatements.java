package dev.factories.internal.ownership;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.jdbc.Bound;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.schema.TableName;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads, changes and deletes rows by their keys, many per statement. Names come from the catalog, and values are bound. */
public final class RowStatements {

    /** Below every database's limit on parameters, and on the depth of a condition. */
    private static final int MOST_VALUES = 500;

    /** Each row that is found is compared with every key of its statement. */
    private static final int MOST_LOCATED = 50;

    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    private interface Description {
        String of(ResultSetMetaData columns, int index) throws SQLException;
    }

    private interface Conditional {
        String where(String condition) throws SQLException;
    }

    private interface Use {
        void accept(PreparedStatement statement) throws SQLException;
    }

    private final Connection connection;
    private final Catalog catalog;

    public RowStatements(Connection connection) throws SQLException {
        this.connection = connection;
        this.catalog = new Catalog(connection);
    }

    Connection connection() {
        return connection;
    }

    Catalog catalog() {
        return catalog;
    }

    /**
     * Reads the rows that have one of the keys. All but the values is SQL.
     *
     * @param lock whether others are kept from changing them, or from adding rows that refer to them
     */
    void select(
            List<String> wanted,
            String from,
            List<String> key,
            Collection<List<@Nullable Object>> values,
            boolean lock,
            RowReader reader)
            throws SQLException {
        String columns = String.join(", ", wanted);
        each(condition -> query(columns, from, condition, lock), key, values, statement -> read(statement, reader));
    }

    /** For each row that is joined to one with a key: its own key, and then that one. */
    List<List<@Nullable Object>> selectJoined(
            Catalog.ForeignKey join, RowKey wanted, RowKey key, Collection<List<@Nullable Object>> values)
            throws SQLException {
        String on = IntStream.range(0, join.columns().size())
                .mapToObj(i -> "c." + catalog.quote(join.columns().get(i)) + " = p."
                        + catalog.quote(join.referenced().get(i)))
                .collect(joining(" and "));
        List<String> terms = Stream.concat(wanted.terms(catalog, "c.").stream(), key.terms(catalog, "p.").stream())
                .toList();
        List<List<@Nullable Object>> found = new ArrayList<>();
        select(
                terms,
                catalog.quote(join.table()) + " c join " + catalog.quote(join.parent()) + " p on " + on,
                key.terms(catalog, "p."),
                values,
                false,
                row -> found.add(values(row, 0, terms.size())));
        return found;
    }

    /** Locks the rows, and gives the keys of those that are there. */
    List<List<@Nullable Object>> lock(TableName table, RowKey key, Collection<List<@Nullable Object>> values)
            throws SQLException {
        List<String> terms = key.terms(catalog, "");
        List<List<@Nullable Object>> found = new ArrayList<>();
        select(terms, catalog.quote(table), terms, values, true, row -> found.add(values(row, 0, terms.size())));
        return found;
    }

    /**
     * The keys as the database gives them, which those given may not equal, by the position of those that have a row.
     *
     * @param parameters for each column, the SQL that stands for its value
     */
    Map<Integer, List<@Nullable Object>> locate(
            String table, List<String> key, List<String> parameters, List<List<@Nullable Object>> keys, boolean lock)
            throws SQLException {
        Map<Integer, List<@Nullable Object>> found = new HashMap<>();
        int size = Math.max(1, MOST_LOCATED / key.size());
        for (int from = 0; from < keys.size(); from += size) {
            int first = from;
            List<List<@Nullable Object>> chunk = keys.subList(from, Math.min(keys.size(), from + size));
            String position = IntStream.range(0, chunk.size())
                    .mapToObj(i -> " when " + condition(key, parameters, List.of(chunk.get(i))) + " then " + i)
                    .collect(joining("", "case", " end"));
            run(
                    query(position + ", " + String.join(", ", key), table, condition(key, parameters, chunk), lock),
                    Stream.concat(chunk.stream(), chunk.stream()).toList(),
                    statement -> read(statement, row -> found.put(first + row.getInt(1), values(row, 1, key.size()))));
        }
        return found;
    }

    /** The names of columns as the database has them, from how a statement has them. */
    List<String> columnNames(String table, List<String> columns) throws SQLException {
        return describe(table, columns, ResultSetMetaData::getColumnName);
    }

    /** For each column, SQL for a parameter that is rounded as the column rounds what is put into it. */
    List<String> parametersAsStored(String table, List<String> columns) throws SQLException {
        return describe(table, columns, catalog.dialect()::parameterAsStored);
    }

    private List<String> describe(String table, List<String> columns, Description description) throws SQLException {
        List<String> described = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery(
                        "select " + String.join(", ", columns) + " from " + table + " where 1 = 0")) {
            for (int i = 1; i <= none.getMetaData().getColumnCount(); i++) {
                described.add(description.of(none.getMetaData(), i));
            }
        }
        return described;
    }

    /** The keys of any rows, and of no more than that many. */
    public List<List<@Nullable Object>> someKeys(TableName table, RowKey key, int most) throws SQLException {
        List<String> terms = key.terms(catalog, "");
        List<List<@Nullable Object>> found = new ArrayList<>();
        try (PreparedStatement statement =
                connection.prepareStatement("select " + String.join(", ", terms) + " from " + catalog.quote(table))) {
            statement.setMaxRows(most);
            read(statement, row -> found.add(values(row, 0, terms.size())));
        }
        return found;
    }

    void setNull(TableName table, List<String> columns, RowKey key, Collection<List<@Nullable Object>> values)
            throws SQLException {
        String start = "update " + catalog.quote(table) + " set "
                + columns.stream()
                        .map(column -> catalog.quote(column) + " = null")
                        .collect(joining(", "));
        each(
                condition -> start + " where " + condition,
                key.terms(catalog, ""),
                values,
                PreparedStatement::executeUpdate);
    }

    /** Has a row that refers to itself refer to any other row instead, if there is one. */
    void repoint(Catalog.ForeignKey reference, RowKey key, List<@Nullable Object> value) throws SQLException {
        String table = catalog.quote(reference.table());
        List<String> changed = new ArrayList<>();
        List<String> wanted = new ArrayList<>();
        List<String> alike = new ArrayList<>();
        for (int i = 0; i < reference.columns().size(); i++) {
            String own = catalog.quote(reference.columns().get(i));
            String referenced = catalog.quote(reference.referenced().get(i));
            // A column that refers to itself, as a tenant's may, has to keep its value.
            if (own.equals(referenced)) {
                alike.add("p." + own + " = c." + own);
            } else {
                changed.add(own + " = ?");
                wanted.add("p." + referenced);
            }
        }
        if (changed.isEmpty()) {
            return;
        }
        alike.add(wanted.stream().map(column -> column + " is not null").collect(joining(" and ")));
        alike.add(wanted.stream()
                .map(column -> column + " <> c" + column.substring(1))
                .collect(joining(" or ", "(", ")")));
        String from = table + " c join " + table + " p on " + String.join(" and ", alike);
        List<List<@Nullable Object>> others = new ArrayList<>();
        each(
                condition -> catalog.dialect().page(query(String.join(", ", wanted), from, condition, false), "", 0, 1),
                key.terms(catalog, "c."),
                List.of(value),
                statement -> read(statement, row -> others.add(values(row, 0, wanted.size()))));
        if (others.isEmpty()) {
            return;
        }
        List<String> terms = key.terms(catalog, "");
        run(
                "update " + table + " set " + String.join(", ", changed) + " where "
                        + condition(terms, Collections.nCopies(terms.size(), "?"), List.of(value)),
                List.of(others.get(0), value),
                PreparedStatement::executeUpdate);
    }

    long delete(TableName table, RowKey key, Collection<List<@Nullable Object>> values) throws SQLException {
        return deleting(condition -> "delete from " + catalog.quote(table) + " where " + condition, key, values);
    }

    /** Of rows that nothing tells apart, deletes just that many. */
    long deleteSome(TableName table, RowKey key, List<@Nullable Object> value, int count) throws SQLException {
        return deleting(
                condition -> catalog.dialect().deleteSome(catalog.quote(table), condition, count), key, List.of(value));
    }

    private long deleting(Conditional sql, RowKey key, Collection<List<@Nullable Object>> values) throws SQLException {
        AtomicLong count = new AtomicLong();
        each(sql, key.terms(catalog, ""), values, statement -> count.addAndGet(statement.executeUpdate()));
        return count.get();
    }

    /** Values that can be compared, and bound again. */
    List<@Nullable Object> values(ResultSet row, int skipped, int count) throws SQLException {
        List<@Nullable Object> values = new ArrayList<>(count);
        for (int i = 1; i <= count; i++) {
            Object value = catalog.dialect().readKey(row, skipped + i);
            // An array would not compare by its content.
            values.add(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
        }
        return values;
    }

    private String query(String columns, String from, String condition, boolean lock) throws SQLException {
        return lock
                ? catalog.dialect().selectLocking(connection, columns, from, condition)
                : "select " + columns + " from " + from + " where " + condition;
    }

    private static void read(PreparedStatement statement, RowReader reader) throws SQLException {
        try (ResultSet rows = statement.executeQuery()) {
            while (rows.next()) {
                reader.read(rows);
            }
        }
    }

    private void each(Conditional sql, List<String> key, Collection<List<@Nullable Object>> values, Use use)
            throws SQLException {
        List<List<@Nullable Object>> all = new ArrayList<>(new LinkedHashSet<>(values));
        int size = Math.max(1, MOST_VALUES / (key.size() * key.size()));
        for (int from = 0; from < all.size(); from += size) {
            List<List<@Nullable Object>> chunk = all.subList(from, Math.min(all.size(), from + size));
            run(sql.where(condition(key, Collections.nCopies(key.size(), "?"), chunk)), chunk, use);
        }
    }

    private void run(String sql, List<List<@Nullable Object>> values, Use use) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            int index = 0;
            for (Object value : values.stream()
                    .flatMap(List::stream)
                    .filter(Objects::nonNull)
                    .toList()) {
                bind(statement, ++index, value);
            }
            use.accept(statement);
        }
    }

    private static String condition(List<String> key, List<String> parameters, List<List<@Nullable Object>> rows) {
        if (key.size() == 1 && rows.stream().allMatch(row -> row.get(0) != null)) {
            return key.get(0) + " in (" + String.join(", ", Collections.nCopies(rows.size(), parameters.get(0))) + ")";
        }
        return rows.stream()
                .map(row -> IntStream.range(0, key.size())
                        .mapToObj(i -> key.get(i) + (row.get(i) == null ? " is null" : " = " + parameters.get(i)))
                        .collect(joining(" and ", "(", ")")))
                .collect(joining(" or "));
    }

    @SuppressWarnings("ByteBufferBackingArray") // Wrapped whole, in values.
    private void bind(PreparedStatement statement, int index, Object value) throws SQLException {
        if (value instanceof Bound bound) {
            bound.bind(statement, index);
        } else if (value instanceof String text) {
            catalog.dialect().bindText(statement, index, text);
        } else {
            statement.setObject(index, value instanceof ByteBuffer bytes ? bytes.array() : value);
        }
    }
}
