package dev.factories.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.counters.IdCounters;
import dev.factories.internal.counters.MySqlCounters;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.vendor.MySqlFormats;
import dev.factories.internal.vendor.MySqlReader;
import dev.factories.internal.vendor.Survey;
import dev.factories.internal.vendor.ValueFormats;
import java.sql.Connection;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * MySQL, and what MariaDB shares with it. InnoDB gives a truncated table a new id, which only a user with the PROCESS privilege may read. Any
 * user may read how many statements of each kind the server has run, and a count that has not moved proves as much.
 */
class MySqlDialect extends Dialect {
    private static final List<String> ALTERING =
            List.of("Com_alter_table", "Com_alter_sequence", "Com_create_sequence");
    private static final List<String> REMAKING = List.of("Com_truncate", "Com_create_table", "Com_rename_table");
    private static final List<String> DELETING = List.of(
            "Com_delete",
            "Com_delete_multi",
            "Com_replace",
            "Com_replace_select",
            "Com_load",
            "Com_rollback_to_savepoint");

    private static final String COUNTS = Stream.of(ALTERING, REMAKING, DELETING)
            .flatMap(List::stream)
            .collect(joining("', '", "show global status where variable_name in ('", "')"));

    private static final String MAY_READ_IDS = """
            select 1 from information_schema.user_privileges where privilege_type = 'PROCESS'
            and replace(grantee, '''', '') = current_user()""";

    private volatile @Nullable Boolean readsIds;

    /** The view in the information schema that has InnoDB's table ids. */
    String innoDbTables() {
        return "innodb_tables";
    }

    /** The reader starts with the table's columns, which also tell whether it is there. */
    @Override
    Optional<Survey> survey(Connection connection, Catalog catalog, @Nullable String schema, String name)
            throws SQLException {
        for (TableName candidate : catalog.candidates(schema, name, catalog.searchPath())) {
            LiveTable table = new MySqlReader(connection, candidate).read();
            if (!table.columns().isEmpty()) {
                return Optional.of(new Survey(table));
            }
        }
        return Optional.empty();
    }

    @Override
    public ValueFormats formats() {
        return new MySqlFormats();
    }

    /** One connection reaches all of a user's databases on the server. */
    @Override
    public IdCounters counters() {
        return new MySqlCounters();
    }

    @Override
    public String server(Connection connection) throws SQLException {
        return connection.getMetaData().getURL().replaceFirst("(//[^/?]*).*", "$1") + " "
                + connection.getMetaData().getUserName();
    }

    @Override
    public Optional<TableName> resolve(Connection connection, String asWritten) throws SQLException {
        return resolveByQuery(connection, asWritten, connection.getMetaData().supportsSchemasInTableDefinitions());
    }

    @Override
    public History history(Connection connection, TableName table) throws SQLException {
        Map<@Nullable String, @Nullable String> counts = new HashMap<>();
        texts(connection, COUNTS).forEach(row -> counts.put(row.get(0), row.get(1)));
        Function<List<String>, String> of = names ->
                names.stream().map(name -> String.valueOf(counts.get(name))).collect(joining(" ", "", ";"));
        String id = idOf(connection, table);
        return counts.isEmpty()
                ? History.UNKNOWN
                : new History(
                        id,
                        of.apply(ALTERING) + (id != null ? id : of.apply(REMAKING)),
                        of.apply(DELETING),
                        null,
                        false);
    }

    @Override
    public long countingSince(Connection connection) throws SQLException {
        List<List<@Nullable String>> uptime = texts(connection, "show global status like 'Uptime'");
        return Long.parseLong(column(connection, "select unix_timestamp()").get(0))
                - (uptime.isEmpty()
                        ? 0
                        : Long.parseLong(String.valueOf(uptime.get(0).get(1))));
    }

    private @Nullable String idOf(Connection connection, TableName table) throws SQLException {
        Boolean allowed = readsIds;
        if (allowed == null) {
            allowed = !texts(connection, MAY_READ_IDS).isEmpty();
            readsIds = allowed;
        }
        List<String> ids = allowed
                ? column(
                        connection,
                        "select table_id from information_schema." + innoDbTables() + " where binary name = ?",
                        table.qualifier() + "/" + table.name())
                : List.of();
        return ids.isEmpty() ? null : ids.get(0);
    }

    @Override
    public Continuity continuity(
            Connection connection,
            History then,
            History now,
            @Nullable String versionThen,
            @Nullable String versionNow) {
        return now.continues(then) && Objects.equals(now.deletions(), then.deletions())
                ? Continuity.UNBROKEN
                : Continuity.SUSPECT;
    }

    /** The driver takes a small number for a boolean and a year for a date, and passes times through the default zone. */
    @Override
    @Nullable
    public Object readKey(ResultSet row, int index) throws SQLException {
        Object value = row.getObject(index);
        if (value instanceof Boolean
                || (value instanceof Date
                        && row.getMetaData().getColumnTypeName(index).equals("YEAR"))) {
            return row.getInt(index);
        } else if (value instanceof Time) {
            // It may be negative, or longer than a day.
            return row.getString(index);
        } else if (value instanceof Timestamp) {
            GregorianCalendar utc = GregorianCalendar.from(Instant.EPOCH.atZone(ZoneOffset.UTC));
            return LocalDateTime.ofInstant(row.getTimestamp(index, utc).toInstant(), ZoneOffset.UTC);
        }
        return super.readKey(row, index);
    }

    /** MySQL's driver tells only the length of the text. */
    @Override
    int secondsDigits(ResultSetMetaData columns, int index) throws SQLException {
        String whole = columns.getColumnType(index) == Types.TIME ? "-838:59:59." : "2020-01-31 12:00:00.";
        return Math.max(columns.getScale(index), columns.getPrecision(index) - whole.length());
    }

    @Override
    String timestampType() {
        return "datetime";
    }

    @Override
    public String digest(List<String> columns, IntPredicate binary) {
        return columns.stream()
                .map(column -> "coalesce(hex(cast(" + column + " as binary)), 'null')")
                .collect(joining(", ", "sha2(concat_ws(',', ", "), 256)"));
    }

    @Override
    public NewKeys newKeys() {
        return NewKeys.AFTER_BATCH;
    }

    @Override
    public String page(String query, String order, long offset, long limit) {
        return ordered(query, order) + " limit " + limit + " offset " + offset;
    }

    @Override
    public String insertDefaults(String table, String anyColumn) {
        return "insert into " + table + " () values ()";
    }

    @Override
    public String deleteSome(String table, String condition, int count) {
        return "delete from " + table + " where " + condition + " limit " + count;
    }

    /** InnoDB checks a key before it has removed the row's own entry from that key's index. */
    @Override
    public boolean deletesSelfReferences() {
        return false;
    }

    @Override
    List<String> dropping(Connection connection, Catalog catalog, TableName table) throws SQLException {
        return droppingKeysFirst(connection, catalog, table);
    }

    @Override
    public @Nullable NewKeys newDefaultKeys() {
        return null;
    }

    @Override
    public @Nullable String valuesAhead(Connection connection, TableName table, LiveTable.LiveColumn column, int count)
            throws SQLException {
        return column.fallback() != null || !column.counted()
                ? super.valuesAhead(connection, table, column, count)
                : "select " + MySqlReader.nextId(connection, table) + " + x - 1 from " + rows(count);
    }

    /** MariaDB's driver gives only the first key of a statement. */
    @Override
    int rowsPerInsert(Connection connection, boolean withKeys) throws SQLException {
        return !withKeys
                        || returning("", "") != null
                        || connection.getMetaData().getDriverName().contains("MySQL")
                ? 1024
                : 1;
    }
}
