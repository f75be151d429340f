package dev.factories.internal.counters;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One database's identities and sequences. This class is for a database that we do not know, and can move none. */
public class IdCounters {
    private static final Counter UNKNOWN = ids -> {
        throw new Counter.Immovable("The factories do not know how to do that in this database.");
    };

    /** Puts a setting of the connection back. */
    public interface Restoring extends AutoCloseable {
        Restoring NOTHING = () -> {};

        @Override
        void close() throws SQLException;
    }

    /** A column, spelled as the database has it. */
    record Located(String qualifier, String table, String column, boolean counts) {}

    /** What the database fills the column from. Nothing if there is none, or if it moves past given values by itself. */
    public Optional<Counter> ofColumn(Connection connection, IdColumn column) throws SQLException {
        return locate(connection, column).counts() ? Optional.of(UNKNOWN) : Optional.empty();
    }

    /** The sequence that a name in a statement means. */
    public Counter sequence(Connection connection, String asWritten) throws SQLException {
        return UNKNOWN;
    }

    /** Has the connection store an id of 0 as it is. */
    public Restoring keepingZero(Connection connection) throws SQLException {
        return Restoring.NOTHING;
    }

    /** Whether the driver tells the key of a row that was inserted with this id. */
    public boolean reportsKey(long id) {
        return true;
    }

    /** Whether a second connection can write while a transaction that has written is open. */
    public boolean hasSeveralWriters() {
        return true;
    }

    static Located locate(Connection connection, IdColumn column) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery(
                        "select " + column.column() + " from " + column.table() + " where 1 = 0")) {
            ResultSetMetaData found = none.getMetaData();
            String schema = found.getSchemaName(1);
            return new Located(
                    schema == null || schema.isEmpty() ? found.getCatalogName(1) : schema,
                    found.getTableName(1),
                    found.getColumnName(1),
                    found.isAutoIncrement(1));
        }
    }

    /** Runs a statement, and gives its first row as text if it has one. */
    static Optional<List<@Nullable String>> run(Connection connection, String sql, @Nullable String... values)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setString(i + 1, values[i]);
            }
            try (ResultSet rows = statement.execute() ? statement.getResultSet() : null) {
                if (rows == null || !rows.next()) {
                    return Optional.empty();
                }
                List<@Nullable String> row = new ArrayList<>();
                for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                    row.add(rows.getString(i));
                }
                return Optional.of(row);
            }
        }
    }

    static Counter.Immovable missing(String sequence) {
        return new Counter.Immovable("There is no sequence " + sequence + ".");
    }
}
