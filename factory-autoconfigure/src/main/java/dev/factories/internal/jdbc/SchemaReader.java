package dev.factories.internal.jdbc;

import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.LiveTable.LiveColumn;
import dev.factories.internal.schema.LiveTable.Reference;
import dev.factories.internal.schema.TableName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one table from a connection's metadata. */
public final class SchemaReader {
    private static final Pattern FOLDING = Pattern.compile("(?i)(?:lower|upper)\\(+\"?(\\w+)");

    private static final String STANDARD_CHECKS = """
            select c.check_clause from information_schema.check_constraints c
            join information_schema.table_constraints t
              on t.constraint_schema = c.constraint_schema and t.constraint_name = c.constraint_name
            where t.table_schema = ? and t.table_name = ?""";

    /** Constraint names are unique only per table in two of these, so the standard join would mix tables up. */
    private static final Map<String, String> CHECKS = Map.of(
            "H2", STANDARD_CHECKS,
            "PostgreSQL", """
                    select pg_get_expr(c.conbin, c.conrelid) from pg_constraint c
                    join pg_class t on t.oid = c.conrelid join pg_namespace n on n.oid = t.relnamespace
                    where c.contype = 'c' and n.nspname = ? and t.relname = ?""",
            "MariaDB",
                    "select check_clause from information_schema.check_constraints where constraint_schema = ? and table_name = ?");

    private final Connection connection;
    private final DatabaseMetaData metadata;
    private final @Nullable String catalog;
    private final @Nullable String schema;
    private final String table;

    private SchemaReader(Connection connection, @Nullable String catalog, @Nullable String schema, String table)
            throws SQLException {
        this.connection = connection;
        this.metadata = connection.getMetaData();
        this.catalog = catalog;
        this.schema = schema;
        this.table = table;
    }

    /** The table, in whichever case the database keeps its name; or {@link LiveTable#UNKNOWN}. */
    public static LiveTable read(Connection connection, @Nullable String schemaName, String tableName)
            throws SQLException {
        TableName table = new Catalog(connection).locate(schemaName, tableName).orElse(null);
        if (table == null) {
            return LiveTable.UNKNOWN;
        }
        SchemaReader reader = new SchemaReader(connection, table.catalog(), table.schema(), table.name());
        Set<String> folded = new HashSet<>();
        return new LiveTable(reader.columns(), reader.uniqueKeys(folded), folded, reader.references(), reader.checks());
    }

    private Map<String, LiveColumn> columns() throws SQLException {
        Map<String, LiveColumn> columns = new LinkedHashMap<>();
        try (ResultSet rows = metadata.getColumns(catalog, schema, table, "%")) {
            while (rows.next()) {
                // The name was taken as a pattern, in which an underscore matches anything.
                if (rows.getString("TABLE_NAME").equals(table)) {
                    String fallback = rows.getString("COLUMN_DEF");
                    boolean filled = (fallback != null && !fallback.equalsIgnoreCase("null"))
                            || "YES".equals(rows.getString("IS_AUTOINCREMENT"));
                    columns.put(
                            LiveTable.fold(rows.getString("COLUMN_NAME")),
                            new LiveColumn(
                                    rows.getInt("DATA_TYPE"),
                                    rows.getString("TYPE_NAME"),
                                    rows.getInt("COLUMN_SIZE"),
                                    rows.getInt("DECIMAL_DIGITS"),
                                    rows.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls,
                                    filled,
                                    "YES".equals(rows.getString("IS_AUTOINCREMENT")),
                                    fallback != null && fallback.matches("(?is)\\w+\\(.*|next value.*")));
                }
            }
        }
        return columns;
    }

    private List<List<String>> uniqueKeys(Set<String> folded) throws SQLException {
        Map<String, List<String>> indexes = new LinkedHashMap<>();
        try (ResultSet rows = metadata.getIndexInfo(catalog, schema, table, true, true)) {
            while (rows.next()) {
                String column = rows.getString("COLUMN_NAME");
                if (column != null && !rows.getBoolean("NON_UNIQUE")) {
                    Matcher folding = FOLDING.matcher(column);
                    if (folding.lookingAt()) {
                        column = folding.group(1);
                        folded.add(LiveTable.fold(column));
                    }
                    indexes.computeIfAbsent(rows.getString("INDEX_NAME"), name -> new ArrayList<>())
                            .add(LiveTable.fold(column));
                }
            }
        }
        return List.copyOf(indexes.values());
    }

    private List<Reference> references() throws SQLException {
        Map<String, Reference> references = new LinkedHashMap<>();
        try (ResultSet rows = metadata.getImportedKeys(catalog, schema, table)) {
            while (rows.next()) {
                String target = LiveTable.fold(rows.getString("PKTABLE_NAME"));
                Reference reference = references.computeIfAbsent(
                        target + " " + rows.getString("FK_NAME"),
                        name -> new Reference(new ArrayList<>(), target, new ArrayList<>()));
                reference.columns().add(LiveTable.fold(rows.getString("FKCOLUMN_NAME")));
                reference.referenced().add(LiveTable.fold(rows.getString("PKCOLUMN_NAME")));
            }
        }
        return List.copyOf(references.values());
    }

    private List<String> checks() throws SQLException {
        String sql = CHECKS.get(metadata.getDatabaseProductName());
        List<String> checks = new ArrayList<>();
        if (sql != null) {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                statement.setString(1, schema != null ? schema : catalog);
                statement.setString(2, table);
                try (ResultSet rows = statement.executeQuery()) {
                    while (rows.next()) {
                        // MariaDB prints a quote inside text with a backslash.
                        checks.add(schema == null ? rows.getString(1).replace("\\'", "''") : rows.getString(1));
                    }
                }
            }
        }
        return checks;
    }
}
