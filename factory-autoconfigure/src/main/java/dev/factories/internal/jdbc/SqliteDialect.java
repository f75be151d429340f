package dev.factories.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.counters.IdCounters;
import dev.factories.internal.counters.SqliteCounters;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.SqlText;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.vendor.SqliteFormats;
import dev.factories.internal.vendor.SqliteReader;
import dev.factories.internal.vendor.TableReader;
import dev.factories.internal.vendor.ValueFormats;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** SQLite. Its driver names no schema, and guesses at keys from the text of a table's definition, so those are read from the pragmas. */
final class SqliteDialect extends Dialect {
    private static final String MAIN = "main";

    /** A key spells its parent in any case, and need not name the columns of the parent's primary key. */
    private static final String KEYS = """
            select f.name, k.id, k."from", p.name, c.name
            from sqlite_master f join pragma_foreign_key_list(f.name) k
            join sqlite_master p on p.type = 'table' and p.name = k."table" collate nocase
            join pragma_table_xinfo(p.name) c on coalesce(c.name = k."to" collate nocase, c.pk = k.seq + 1)
            where f.type = 'table' and %s.name = ? order by f.name, k.id desc, k.seq""";

    @Override
    public IdCounters counters() {
        return new SqliteCounters();
    }

    @Override
    TableReader reader(Connection connection, TableName table) {
        return new SqliteReader(connection, table);
    }

    @Override
    public ValueFormats formats() {
        return new SqliteFormats();
    }

    @Override
    public List<String> searchPath(Connection connection) {
        return List.of(MAIN);
    }

    /** The driver describes no attached database. */
    @Override
    TableName name(DatabaseMetaData metadata, @Nullable String catalog, @Nullable String schema, String table) {
        return new TableName(null, schema == null ? MAIN : schema, table);
    }

    @Override
    List<String> spellings(Connection connection, String table) throws SQLException {
        return column(
                connection,
                "select name from sqlite_master where type in ('table', 'view') and name = ? collate nocase",
                table);
    }

    @Override
    Optional<List<String>> primaryKey(Connection connection, TableName table) throws SQLException {
        return Optional.of(
                column(connection, "select name from pragma_table_info(?) where pk > 0 order by pk", table.name()));
    }

    @Override
    Optional<List<Catalog.ForeignKey>> keysOf(Connection connection, TableName table) throws SQLException {
        return Optional.of(keys(connection, KEYS.formatted("f"), table));
    }

    @Override
    Optional<List<Catalog.ForeignKey>> referringTo(Connection connection, TableName table) throws SQLException {
        return Optional.of(keys(connection, KEYS.formatted("p"), table));
    }

    private static List<Catalog.ForeignKey> keys(Connection connection, String sql, TableName table)
            throws SQLException {
        Map<List<@Nullable String>, Catalog.ForeignKey> keys = new LinkedHashMap<>();
        for (List<@Nullable String> row : texts(connection, sql, table.name())) {
            Catalog.ForeignKey key = keys.computeIfAbsent(
                    row.subList(0, 2),
                    any -> new Catalog.ForeignKey(
                            new TableName(null, MAIN, requireNonNull(row.get(0))), new ArrayList<>(),
                            new TableName(null, MAIN, requireNonNull(row.get(3))), new ArrayList<>()));
            key.columns().add(requireNonNull(row.get(2)));
            key.referenced().add(requireNonNull(row.get(4)));
        }
        return List.copyOf(keys.values());
    }

    @Override
    public String digest(List<String> columns, IntPredicate binary) {
        return columns.stream().map(column -> "hex(quote(" + column + "))").collect(Collectors.joining(" || ',' || "));
    }

    @Override
    public String returning(String insert, String value) {
        return insert + " returning " + value;
    }

    /** The driver has only the last row's rowid, which need not be its key. */
    @Override
    public NewKeys newKeys() {
        return NewKeys.BY_QUERY;
    }

    @Override
    public String page(String query, String order, long offset, long limit) {
        return ordered(query, order) + " limit " + limit + " offset " + offset;
    }

    /** A table with no primary key always has a rowid. */
    @Override
    public String deleteSome(String table, String condition, int count) {
        return "delete from " + table + " where _rowid_ in (select _rowid_ from " + table + " where " + condition
                + " limit " + count + ")";
    }

    /**
     * A transaction that has read does not wait when it comes to write, but fails. This pragma needs the lock and no table,
     * and at most gives one unused page back.
     */
    @Override
    void awaitTurnToWrite(Connection connection) throws SQLException {
        execute(connection, "pragma incremental_vacuum(1)");
    }

    @Override
    String countOfWrites(Connection connection) throws SQLException {
        return column(connection, "select total_changes()").get(0);
    }

    /** Any key can wait for the commit, but only together with all the others. */
    @Override
    public Deferral defer(Connection connection, Collection<Catalog.ForeignKey> keys) throws SQLException {
        boolean already =
                column(connection, "select * from pragma_defer_foreign_keys").contains("1");
        execute(connection, "pragma defer_foreign_keys = on");
        return new Deferral(Set.copyOf(keys), already ? List.of() : List.of("pragma defer_foreign_keys = off"));
    }

    /** Dropping a table deletes its rows, which those of the next may still refer to. */
    @Override
    public void drop(Connection connection, List<TableName> tables) throws SQLException {
        awaitTurnToWrite(connection);
        defer(connection, List.of());
        super.drop(connection, tables);
    }

    @Override
    List<String> dropping(Connection connection, Catalog catalog, TableName table) {
        return List.of("drop table " + catalog.quote(table));
    }

    @Override
    public @Nullable String valuesAhead(Connection connection, TableName table, LiveTable.LiveColumn column, int count)
            throws SQLException {
        if (!column.counted()) {
            return super.valuesAhead(connection, table, column, count);
        }
        List<String> used = spellings(connection, "sqlite_sequence").isEmpty()
                ? List.of()
                : column(connection, "select cast(seq as integer) from sqlite_sequence where name = ?", table.name());
        return "select x + (select max(coalesce(max(" + SqlText.name(column.name(), '"') + "), 0), "
                + (used.isEmpty() ? "0" : used.get(0)) + ") from " + SqlText.name(table.name(), '"') + ") from "
                + rows(count);
    }

    @Override
    String rows(int count) {
        return "(with recursive numbers(x) as (select 1 union all select x + 1 from numbers limit " + count
                + ") select x from numbers)";
    }
}
