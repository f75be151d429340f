package dev.factories.seeding;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.spi.FailureKind;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The tables that stand beside the seeding record. */
final class Schema {
    private static final String BOOKKEEPING =
            "(?i)" + SeedingRecord.TABLE + "|flyway_schema_history|databasechangelog(lock|history)?";

    private final Connection connection;
    private final String name;
    private final List<String> tables = new ArrayList<>();

    /** With no name, it is the connection's current one. */
    Schema(Connection connection, @Nullable String name) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        boolean schemas = metadata.supportsSchemasInTableDefinitions();
        this.connection = connection;
        this.name =
                name != null ? name : Objects.toString(schemas ? connection.getSchema() : connection.getCatalog(), "");
        String[] kinds = {"TABLE", "BASE TABLE", "PARTITIONED TABLE"};
        try (ResultSet rows = metadata.getTables(
                schemas ? connection.getCatalog() : this.name, schemas ? this.name : null, "%", kinds)) {
            while (rows.next()) {
                // The name was taken as a pattern, in which an underscore matches anything.
                if (!schemas || this.name.equals(rows.getString("TABLE_SCHEM"))) {
                    tables.add(rows.getString("TABLE_NAME"));
                }
            }
        }
    }

    /** Whether the current schema has tables of the application's, and all are empty. */
    static boolean hasNoRows(DataSource source) {
        try (Connection connection = source.getConnection()) {
            return new Schema(connection, null).hasNoRows();
        } catch (SQLException failure) {
            throw new Failure(
                    FailureKind.SCENARIO,
                    "Cannot tell whether the seeded data is still there: " + Shown.cause(failure),
                    failure);
        }
    }

    private boolean hasNoRows() throws SQLException {
        List<String> own =
                tables.stream().filter(table -> !table.matches(BOOKKEEPING)).toList();
        try (Statement statement = connection.createStatement()) {
            statement.setMaxRows(1);
            for (String table : own) {
                try (ResultSet rows = statement.executeQuery("select 1 from " + qualified(table))) {
                    if (rows.next()) {
                        return false;
                    }
                }
            }
        }
        return !own.isEmpty();
    }

    boolean has(String table) {
        return tables.stream().anyMatch(table::equalsIgnoreCase);
    }

    /** Drops the record if no other table is left for it to describe, and says whether it did. */
    boolean dropLoneRecord() throws SQLException {
        if (tables.size() != 1 || !has(SeedingRecord.TABLE)) {
            return false;
        }
        try (Statement statement = connection.createStatement()) {
            statement.execute("drop table " + qualified(tables.get(0)));
        }
        if (!connection.getAutoCommit()) {
            connection.commit();
        }
        return true;
    }

    private String qualified(String table) throws SQLException {
        return name.isEmpty() ? quoted(table) : quoted(name) + "." + quoted(table);
    }

    private String quoted(String identifier) throws SQLException {
        String quote = connection.getMetaData().getIdentifierQuoteString().strip();
        return quote + identifier.replace(quote, quote + quote) + quote;
    }
}
