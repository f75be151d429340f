package dev.factories.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.counters.H2Counters;
import dev.factories.internal.counters.IdCounters;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.vendor.H2Formats;
import dev.factories.internal.vendor.H2Reader;
import dev.factories.internal.vendor.Survey;
import dev.factories.internal.vendor.ValueFormats;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** H2, which keeps no trace of a table's past. */
final class H2Dialect extends Dialect {

    @Override
    public IdCounters counters() {
        return new H2Counters();
    }

    @Override
    Optional<Survey> survey(Connection connection, Catalog catalog, @Nullable String schema, String name)
            throws SQLException {
        return H2Reader.survey(
                connection, schema == null ? List.of() : Catalog.spellings(schema), Catalog.spellings(name));
    }

    @Override
    public ValueFormats formats() {
        return new H2Formats();
    }

    @Override
    public String server(Connection connection) throws SQLException {
        return connection.getMetaData().getURL().replaceFirst(";.*", "");
    }

    @Override
    public List<String> searchPath(Connection connection) throws SQLException {
        List<@Nullable String> row =
                texts(connection, "select current_schema, current_path").get(0);
        return Stream.concat(
                        Stream.of(String.valueOf(row.get(0))),
                        TableName.parts(Objects.toString(row.get(1), "")).stream())
                .distinct()
                .toList();
    }

    @Override
    public List<String> tablesOfAllSchemas(Connection connection) throws SQLException {
        return column(connection, """
                select table_schema || '.' || table_name from information_schema.tables
                where table_type = 'BASE TABLE' and upper(table_schema) not in ('INFORMATION_SCHEMA', 'PG_CATALOG') order by 1""");
    }

    @Override
    public Optional<TableName> resolve(Connection connection, String asWritten) throws SQLException {
        return resolveByQuery(connection, asWritten, true);
    }

    @Override
    public String digest(List<String> columns, IntPredicate binary) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> binary.test(i)
                        ? "rawtohex(cast(" + columns.get(i) + " as varbinary))"
                        : "cast(" + columns.get(i) + " as varchar)")
                .collect(joining(", ", "rawtohex(hash('SHA-256', cast(json_array(", " null on null) as varchar)))"));
    }

    @Override
    public String returning(String insert, String value) {
        return "select " + value + " from final table (" + insert + ")";
    }

    @Override
    public NewKeys newKeys() {
        return NewKeys.AFTER_BATCH;
    }

    @Override
    public @Nullable String valuesAhead(Connection connection, TableName table, LiveTable.LiveColumn column, int count)
            throws SQLException {
        List<String> next = column(
                connection,
                "select identity_base || ' + (x - 1) * ' || identity_increment from information_schema.columns"
                        + " where table_schema = ? and table_name = ? and column_name = ?",
                table.qualifier(),
                table.name(),
                column.name());
        return next.isEmpty()
                ? super.valuesAhead(connection, table, column, count)
                : "select " + next.get(0) + " from " + rows(count);
    }

    @Override
    String rows(int count) {
        return "system_range(1, " + count + ")";
    }

    @Override
    public String eachOf(String next, int count) {
        return "select " + next + " from " + rows(count);
    }
}
