package dev.factories.internal.jdbc;

import dev.factories.internal.counters.IdCounters;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.vendor.Survey;
import dev.factories.internal.vendor.TableReader;
import dev.factories.internal.vendor.ValueFormats;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What differs between databases. This class is standard SQL, for those that have no subclass. */
public class Dialect {
    private static final Pattern ZONED = Pattern.compile("(?i).*(tz|with time zone)");

    /** Whether the row that has a key now is the row that had it earlier. */
    public enum Continuity {
        /** It is. */
        UNBROKEN,
        /** The earlier row may well have been deleted. */
        SUSPECT,
        UNKNOWN
    }

    /** How the keys that the database gives to new rows are read. */
    public enum NewKeys {
        /** The driver has those of a whole batch. */
        AFTER_BATCH,
        /** The driver has those of a single insert. */
        AFTER_EACH,
        /** The insert is run as a query, made by {@link #returning}. */
        BY_QUERY
    }

    /**
     * What can be seen of a table's past. Each part is null where the database does not tell.
     *
     * @param storage changes when the table is truncated or made anew
     * @param counter changes whenever the table's generated ids may have started again
     * @param deletions changes whenever a row may have been deleted
     * @param rowVersion SQL for a value that changes whenever a row is written
     * @param filtered whether the database may hide rows from this connection
     */
    public record History(
            @Nullable String storage,
            @Nullable String counter,
            @Nullable String deletions,
            @Nullable String rowVersion,
            boolean filtered) {
        static final History UNKNOWN = new History(null, null, null, null, false);

        public boolean isRemadeSince(History earlier) {
            return storage != null && earlier.storage != null && !storage.equals(earlier.storage);
        }

        public boolean continues(History earlier) {
            return counter != null && counter.equals(earlier.counter);
        }
    }

    /** The table that a name means on a connection at one moment. */
    public record Sighting(TableName table, List<String> searchPath, History history) {}

    public static Dialect of(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        return switch (metadata.getDatabaseProductName()) {
            case "PostgreSQL" -> new PostgreSqlDialect();
            case "MariaDB" -> new MariaDbDialect();
            // MySQL's driver gives every server that name.
            case "MySQL" ->
                metadata.getDatabaseProductVersion().contains("MariaDB") ? new MariaDbDialect() : new MySqlDialect();
            case "SQLite" -> new SqliteDialect();
            case "H2" -> new H2Dialect();
            case "Microsoft SQL Server" -> new SqlServerDialect();
            case "Oracle" -> new OracleDialect();
            default -> new Dialect();
        };
    }

    /** Equal for connections on which a qualified name means the same table. It may hold a secret, and is never shown. */
    public String server(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        return metadata.getURL() + " " + connection.getCatalog() + " " + metadata.getUserName();
    }

    /** The schemas in which the connection looks for a table, in order. Catalogs, in a database that has no schemas. */
    public List<String> searchPath(Connection connection) throws SQLException {
        return List.of(String.valueOf(
                connection.getMetaData().supportsSchemasInTableDefinitions()
                        ? connection.getSchema()
                        : connection.getCatalog()));
    }

    /** The tables in all schemas, where those are parts of one application's database, as {@code schema.table}. */
    public List<String> tablesOfAllSchemas(Connection connection) throws SQLException {
        return List.of();
    }

    /** The name of a table in a schema, or in a catalog where the database has no schemas. */
    TableName name(DatabaseMetaData metadata, @Nullable String catalog, @Nullable String schema, String table)
            throws SQLException {
        return metadata.supportsSchemasInTableDefinitions()
                ? new TableName(null, schema, table)
                : new TableName(catalog, null, table);
    }

    /** The ways in which the database may have spelled a table's name. */
    List<String> spellings(Connection connection, String table) throws SQLException {
        return Catalog.spellings(table);
    }

    /** Reads the table that {@link Catalog#locate} would find. */
    Optional<Survey> survey(Connection connection, Catalog catalog, @Nullable String schema, String name)
            throws SQLException {
        Optional<TableName> table = catalog.locate(schema, name);
        return table.isEmpty()
                ? Optional.empty()
                : Optional.of(new Survey(reader(connection, table.get()).read()));
    }

    TableReader reader(Connection connection, TableName table) {
        return new TableReader(connection, table);
    }

    public ValueFormats formats() {
        return new ValueFormats();
    }

    /** The table that a name in a statement means on this connection, now. */
    public Optional<TableName> resolve(Connection connection, String asWritten) throws SQLException {
        return new Catalog(connection).locate(TableName.qualifierIn(asWritten), TableName.nameIn(asWritten));
    }

    /** What {@link #resolve}, {@link #searchPath} and {@link #history} give, which some databases tell at once. */
    public Optional<Sighting> sight(Connection connection, String asWritten) throws SQLException {
        Optional<TableName> table = resolve(connection, asWritten);
        return table.isEmpty()
                ? Optional.empty()
                : Optional.of(new Sighting(table.get(), searchPath(connection), history(connection, table.get())));
    }

    /** For a driver that tells which table a result's column comes from. */
    final Optional<TableName> resolveByQuery(Connection connection, String asWritten, boolean schemas)
            throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("select * from " + asWritten + " where 1 = 0")) {
            ResultSetMetaData columns = none.getMetaData();
            String table = columns.getTableName(1);
            return Optional.of(
                    schemas
                            ? new TableName(null, columns.getSchemaName(1), table)
                            : new TableName(columns.getCatalogName(1), null, table));
        }
    }

    public History history(Connection connection, TableName table) throws SQLException {
        return History.UNKNOWN;
    }

    /** The second at which the counts in a {@link History} began. Zero if they outlast a restart of the server. */
    public long countingSince(Connection connection) throws SQLException {
        return 0;
    }

    /** The versions are what {@link History#rowVersion} gave for the key, then and now. */
    public Continuity continuity(
            Connection connection, History then, History now, @Nullable String versionThen, @Nullable String versionNow)
            throws SQLException {
        return Continuity.UNKNOWN;
    }

    /** SQL for a column, such that reading it gives the same text for the same value every time. */
    public String asText(String column) {
        return column;
    }

    /** A value that finds the same row when it is bound again. JDBC's own classes lose microseconds, and local times. */
    public @Nullable Object readKey(ResultSet row, int index) throws SQLException {
        Object value = row.getObject(index);
        if (!(value instanceof java.util.Date)) {
            return value;
        }
        boolean zoned = isZoned(row.getMetaData(), index);
        Class<?> exact = value instanceof Timestamp
                ? (zoned ? OffsetDateTime.class : LocalDateTime.class)
                : value instanceof Time ? (zoned ? OffsetTime.class : LocalTime.class) : LocalDate.class;
        return row.getObject(index, exact);
    }

    /** SQL for a parameter that is rounded as the column rounds what is put into it. */
    public String parameterAsStored(ResultSetMetaData columns, int index) throws SQLException {
        String scale = "(" + secondsDigits(columns, index) + ")";
        String zone = isZoned(columns, index) ? " with time zone" : "";
        String type = switch (columns.getColumnType(index)) {
            case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> timestampType() + scale + zone;
            case Types.TIME, Types.TIME_WITH_TIMEZONE -> "time" + scale + zone;
            case Types.DATE -> "date";
            case Types.DECIMAL, Types.NUMERIC ->
                columns.getPrecision(index) > 0
                        ? "decimal(" + columns.getPrecision(index) + ", " + columns.getScale(index) + ")"
                        : null;
            default -> null;
        };
        return type == null ? "?" : "cast(? as " + type + ")";
    }

    /** How many digits a column keeps of a second's fraction. */
    int secondsDigits(ResultSetMetaData columns, int index) throws SQLException {
        return columns.getScale(index);
    }

    /** What a cast calls a date with a time. */
    String timestampType() {
        return "timestamp";
    }

    private static boolean isZoned(ResultSetMetaData columns, int index) throws SQLException {
        return ZONED.matcher(columns.getColumnTypeName(index)).matches();
    }

    /** SQL for text that is equal for two rows just if all of these columns are, to the byte. Null if there is none. */
    public @Nullable String digest(List<String> columns, IntPredicate binary) {
        return null;
    }

    /** A query that runs the insert, and gives a value from the row as it was stored. Null if there is none. */
    public @Nullable String returning(String insert, String value) {
        return null;
    }

    public NewKeys newKeys() {
        return NewKeys.AFTER_EACH;
    }

    /** As {@link #newKeys}, for a key that comes from a column's default. Null if it cannot be read. */
    public @Nullable NewKeys newDefaultKeys() {
        return newKeys();
    }

    /**
     * How many rows are best put into one insert. With 1, they go as a batch.
     *
     * @param withKeys whether their keys are wanted, which then have to come back in the order of the rows
     */
    int rowsPerInsert(Connection connection, boolean withKeys) throws SQLException {
        return 1;
    }

    /** Inserts a row that has the default of every column. */
    public String insertDefaults(String table, String anyColumn) {
        return "insert into " + table + " default values";
    }

    /** Part of a query's rows. The order is a list of terms, or empty for any order. */
    public String page(String query, String order, long offset, long limit) {
        return ordered(query, order) + " offset " + offset + " rows fetch first " + limit + " rows only";
    }

    static String ordered(String query, String order) {
        return order.isEmpty() ? query : query + " order by " + order;
    }

    /** Deletes no more than that many of the rows that meet the condition. */
    public String deleteSome(String table, String condition, int count) {
        return "delete from " + table + " where " + condition + " fetch first " + count + " rows only";
    }

    /** A query that keeps other transactions from changing the rows that it finds. */
    public String selectLocking(Connection connection, String columns, String table, String condition)
            throws SQLException {
        return "select " + columns + " from " + table + " where " + condition
                + (connection.getMetaData().supportsSelectForUpdate() ? " for update" : "");
    }

    /** Where only one transaction may write at a time, waits until that is this one. */
    void awaitTurnToWrite(Connection connection) throws SQLException {}

    /** Changes whenever the connection writes a row. Null where transactions may write side by side, and nobody needs to know. */
    @Nullable
    String countOfWrites(Connection connection) throws SQLException {
        return null;
    }

    /** Has those of the keys that allow it checked later in the transaction, rather than after each statement. */
    public Deferral defer(Connection connection, Collection<Catalog.ForeignKey> keys) throws SQLException {
        return Deferral.NONE;
    }

    /** As {@link #defer}, for the keys of one table that are declared deferrable. Those that wait for the commit anyway need nothing. */
    public Deferral deferDeclared(Connection connection, LiveTable table) throws SQLException {
        return Deferral.NONE;
    }

    /** Runs the work on the rows as the named triggers will leave them at the commit, and then undoes what those did. */
    public void asIfCommitted(Connection connection, List<String> triggers, Runnable work) throws SQLException {}

    /** A query for the next values of a column that the database fills, a row each. Null if there is none. */
    public @Nullable String valuesAhead(Connection connection, TableName table, LiveTable.LiveColumn column, int count)
            throws SQLException {
        return column.fallback() == null
                ? null
                : "select " + column.fallback().sql().prepared() + " from " + rows(count);
    }

    /** A query that takes so many values of a sequence, by the SQL for its next. Null if there is none. */
    public @Nullable String eachOf(String next, int count) {
        return null;
    }

    /** A table with this many rows, whose column {@code x} counts from 1. */
    String rows(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(x -> "select " + x + " as x")
                .collect(Collectors.joining(" union all ", "(", ") numbers"));
    }

    /** Whether a row's reference to itself is no obstacle to deleting it. */
    public boolean deletesSelfReferences() {
        return true;
    }

    /** Drops tables that may refer to each other, in the connection's transaction. */
    public void drop(Connection connection, List<TableName> tables) throws SQLException {
        Catalog catalog = new Catalog(connection);
        for (TableName table : tables) {
            for (String sql : dropping(connection, catalog, table)) {
                execute(connection, sql);
            }
        }
    }

    /** The statements that drop a table, and the foreign keys that lead to it. */
    List<String> dropping(Connection connection, Catalog catalog, TableName table) throws SQLException {
        return List.of("drop table " + catalog.quote(table) + " cascade");
    }

    /** As {@link #dropping}, for a database that has no cascade for it. */
    final List<String> droppingKeysFirst(Connection connection, Catalog catalog, TableName table) throws SQLException {
        Set<String> statements = new LinkedHashSet<>();
        try (ResultSet keys = connection.getMetaData().getExportedKeys(table.catalog(), table.schema(), table.name())) {
            while (keys.next()) {
                statements.add("alter table " + catalog.quote(catalog.name(keys, "FK")) + " drop constraint "
                        + catalog.quote(keys.getString("FK_NAME")));
            }
        }
        statements.add("drop table " + catalog.quote(table));
        return List.copyOf(statements);
    }

    /** Its identities and sequences. */
    public IdCounters counters() {
        return new IdCounters();
    }

    /** Whether a failed statement spoils the rest of its transaction. */
    public boolean stopsAtErrors() {
        return false;
    }

    /** The table that a partition is part of; any other table itself. */
    TableName whole(Connection connection, TableName table) throws SQLException {
        return table;
    }

    /** The foreign keys that lead to a table, where the driver's list of them will not do. */
    Optional<List<Catalog.ForeignKey>> referringTo(Connection connection, TableName table) throws SQLException {
        return Optional.empty();
    }

    /** A table's own foreign keys, where the driver's list of them will not do. */
    Optional<List<Catalog.ForeignKey>> keysOf(Connection connection, TableName table) throws SQLException {
        return Optional.empty();
    }

    /** The columns of a table's primary key, where the driver's list of them will not do. */
    Optional<List<String>> primaryKey(Connection connection, TableName table) throws SQLException {
        return Optional.empty();
    }

    /** Binds text so that it compares with a column of any type that is written as text. */
    public void bindText(PreparedStatement statement, int index, String text) throws SQLException {
        statement.setObject(index, text);
    }

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** The rows of a query, as text. */
    static List<List<@Nullable String>> texts(Connection connection, String sql, String... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setString(i + 1, values[i]);
            }
            List<List<@Nullable String>> found = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    List<@Nullable String> row = new ArrayList<>();
                    for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                        row.add(rows.getString(i));
                    }
                    found.add(row);
                }
            }
            return found;
        }
    }

    /** The first column of a query's rows, without nulls. */
    public static List<String> column(Connection connection, String sql, String... values) throws SQLException {
        return texts(connection, sql, values).stream()
                .flatMap(row -> Stream.ofNullable(row.get(0)))
                .toList();
    }
}
