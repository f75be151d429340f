package dev.factories.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.support.JdbcUtils;

/**
 * An insert for many rows, which are sent in the way that is fastest on the database.
 *
 * @param head up to and including the word {@code values}; or the whole statement, where it has no values
 * @param values one row's, in brackets; or empty
 * @param parameters how many those have
 * @param keys the columns to read back, as the database spells them
 * @param selected SQL for those columns
 * @param way how a single row's keys are read
 */
public record ManyRows(
        String head, String values, int parameters, List<String> keys, String selected, Dialect.NewKeys way) {

    /** Every driver takes this many. */
    private static final int MOST_PARAMETERS = 30_000;

    /** Far below the smallest packet that a server may be limited to. */
    private static final long MOST_CHARACTERS = 250_000;

    private static final int SIZE_OF_A_PLAIN_VALUE = 16;

    /** A query among the values would not see the other rows of its statement. */
    private static final Pattern QUERY = Pattern.compile("(?i)\\bselect\\b");

    /** The rows, by their place. */
    public interface Rows {

        int count();

        /** The sum of {@link #sizeOf} over a row's values. */
        long size(int row);

        /** Binds a row's values to the parameters that follow the offset. */
        void bind(PreparedStatement statement, int row, int offset) throws SQLException;

        void readKeys(ResultSet keys, int row) throws SQLException;

        /** The database has taken a statement, and has not written one of its rows. */
        void ignored();
    }

    /** About how many characters a value takes to send. A stream gets a statement of its own, and an unknown object a share. */
    public static long sizeOf(@Nullable Object value) {
        if (value instanceof CharSequence text) {
            return text.length();
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            return SIZE_OF_A_PLAIN_VALUE;
        } else if (value instanceof byte[] bytes) {
            return bytes.length;
        } else if (value instanceof Collection<?> elements) {
            return elements.stream().mapToLong(ManyRows::sizeOf).sum();
        } else if (value instanceof Object[] elements) {
            return sizeOf(Arrays.asList(elements));
        } else if (value instanceof Map<?, ?> entries) {
            return sizeOf(entries.keySet()) + sizeOf(entries.values());
        } else if (value instanceof char[] letters) {
            return letters.length;
        } else if (value.getClass().isArray()) {
            return (long) Array.getLength(value) * SIZE_OF_A_PLAIN_VALUE;
        } else if (value instanceof Blob
                || value instanceof Clob
                || value instanceof InputStream
                || value instanceof Reader) {
            return MOST_CHARACTERS;
        }
        return value instanceof TemporalAccessor
                        || value instanceof java.util.Date
                        || value instanceof TemporalAmount
                        || value instanceof Enum<?>
                        || value instanceof UUID
                        || value instanceof Character
                ? SIZE_OF_A_PLAIN_VALUE
                : MOST_CHARACTERS / 16;
    }

    /** Writes the rows in their order, several to a statement where the database is faster so. */
    public void write(Connection connection, Dialect dialect, Rows rows) throws SQLException {
        int most = values.isEmpty()
                        || QUERY.matcher(values).find()
                        || (!keys.isEmpty() && way == Dialect.NewKeys.AFTER_EACH)
                ? 1
                : Math.min(
                        dialect.rowsPerInsert(connection, !keys.isEmpty()), MOST_PARAMETERS / Math.max(1, parameters));
        if (most <= 1 || rows.count() == 1) {
            writeEach(connection, dialect, rows);
            return;
        }
        Map<Integer, PreparedStatement> statements = new HashMap<>();
        try {
            for (int done = 0; done < rows.count(); ) {
                int count = nextCount(rows, done, most);
                if (!statements.containsKey(count)) {
                    statements.put(count, prepare(connection, dialect, count, dialect.returning("", "") != null));
                }
                execute(requireNonNull(statements.get(count)), rows, done, count);
                done += count;
            }
        } finally {
            statements.values().forEach(JdbcUtils::closeStatement);
        }
    }

    /** A power of two, so that there are few statements for the server to plan. */
    private static int nextCount(Rows rows, int done, int most) {
        int count = 0;
        long size = 0;
        while (count < most && done + count < rows.count() && (size += rows.size(done + count)) <= MOST_CHARACTERS) {
            count++;
        }
        return Math.max(1, Integer.highestOneBit(count));
    }

    /** Writes the rows in their order, each by a statement of its own. */
    public void writeEach(Connection connection, Dialect dialect, Rows rows) throws SQLException {
        try (PreparedStatement statement = prepare(connection, dialect, 1, way == Dialect.NewKeys.BY_QUERY)) {
            if (!keys.isEmpty() && way != Dialect.NewKeys.AFTER_BATCH) {
                for (int row = 0; row < rows.count(); row++) {
                    execute(statement, rows, row, 1);
                }
                return;
            }
            for (int row = 0; row < rows.count(); row++) {
                rows.bind(statement, row, 0);
                statement.addBatch();
            }
            if (Arrays.stream(statement.executeBatch()).anyMatch(count -> count == 0)) {
                rows.ignored();
            }
            if (!keys.isEmpty()) {
                readKeys(statement.getGeneratedKeys(), rows, 0, rows.count());
            }
        }
    }

    private PreparedStatement prepare(Connection connection, Dialect dialect, int count, boolean byQuery)
            throws SQLException {
        String sql = values.isEmpty() ? head : head + " " + values + ("," + values).repeat(count - 1);
        return keys.isEmpty()
                ? connection.prepareStatement(sql)
                : byQuery
                        ? connection.prepareStatement(requireNonNull(dialect.returning(sql, selected)))
                        : connection.prepareStatement(sql, keys.toArray(String[]::new));
    }

    private void execute(PreparedStatement statement, Rows rows, int first, int count) throws SQLException {
        for (int i = 0; i < count; i++) {
            rows.bind(statement, first + i, i * parameters);
        }
        boolean query = statement.execute();
        if (!keys.isEmpty()) {
            readKeys(query ? statement.getResultSet() : statement.getGeneratedKeys(), rows, first, count);
        } else if (statement.getUpdateCount() < count) {
            rows.ignored();
        }
    }

    private static void readKeys(ResultSet found, Rows rows, int first, int count) throws SQLException {
        try (ResultSet generated = found) {
            for (int row = first; row < first + count; row++) {
                if (generated.next()) {
                    rows.readKeys(generated, row);
                } else {
                    rows.ignored();
                }
            }
        }
    }
}
