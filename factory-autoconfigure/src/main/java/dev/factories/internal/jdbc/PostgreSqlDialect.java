package dev.factories.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.counters.IdCounters;
import dev.factories.internal.counters.PostgreSqlCounters;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.SqlText;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.vendor.PostgreSqlFormats;
import dev.factories.internal.vendor.PostgreSqlReader;
import dev.factories.internal.vendor.Survey;
import dev.factories.internal.vendor.ValueFormats;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, which gives a table or a sequence a new file when it is truncated or restarted, and each row version a place. */
final class PostgreSqlDialect extends Dialect {
    private static final String TABLE = "(quote_ident(?) || '.' || quote_ident(?))::regclass";

    private static final String NAME = """
            select n.nspname, c.relname from pg_class c join pg_namespace n on n.oid = c.relnamespace where c.oid = \s""";

    private static final String PAST = """
            select t.relkind, row_security_active(t.oid)::text, t.oid || ':' || t.relfilenode,
              (select string_agg(f.oid || ':' || f.relfilenode, ' ' order by f.oid) from pg_class f where f.oid = any (array(
                select t.oid
                union select relid::oid from pg_partition_tree(t.oid)
                union select d.objid from pg_depend d join pg_sequence s on s.seqrelid = d.objid
                  where d.refclassid = 'pg_class'::regclass and d.refobjid = t.oid and d.classid = 'pg_class'::regclass)))""";

    private static final String HISTORY = PAST + " from pg_class t where t.oid = " + TABLE;

    /** A row for each schema on the search path, or one if that is empty. */
    private static final String SIGHTING = PAST + """
            , n.nspname, t.relname, path.name from pg_class t join pg_namespace n on n.oid = t.relnamespace
            left join unnest(current_schemas(false)) with ordinality path(name, place) on true
            where t.oid = to_regclass(?) order by path.place""";

    /** A key that is declared on a partitioned table, or leads to one, has a copy for each partition. */
    private static final String REFERRING = """
            with wanted(id) as (select %s::oid)
            select k.oid::text, fn.nspname, f.relname, fa.attname, pn.nspname, p.relname, pa.attname
            from wanted, pg_constraint k
            cross join unnest(k.conkey, k.confkey) with ordinality as pair(own, referenced, place)
            join pg_class f on f.oid = k.conrelid join pg_namespace fn on fn.oid = f.relnamespace
            join pg_class p on p.oid = k.confrelid join pg_namespace pn on pn.oid = p.relnamespace
            join pg_attribute fa on fa.attrelid = f.oid and fa.attnum = pair.own
            join pg_attribute pa on pa.attrelid = p.oid and pa.attnum = pair.referenced
            where k.contype = 'f' and k.conparentid = 0
              and (p.oid = wanted.id or p.oid in (select relid from pg_partition_tree(wanted.id)))
            order by k.oid, pair.place""".formatted(TABLE);

    /** A key that restricts deletes is checked at once, whatever else it says. */
    private static final String DEFERRABLE = """
            select k.connamespace::regnamespace || '.' || quote_ident(k.conname), k.condeferred::text,
              (select string_agg(a.attname, ',' order by own.place) from unnest(k.conkey) with ordinality as own(number, place)
               join pg_attribute a on a.attrelid = k.conrelid and a.attnum = own.number)
            from pg_constraint k where k.contype = 'f' and k.condeferrable and k.confdeltype <> 'r'
              and k.conrelid = %s and k.confrelid = %s""".formatted(TABLE, TABLE);

    /** Where the chain of updates from a row version ends, and whether the table has room for just a few rows. */
    private static final String LATEST = """
            select case when (place::text::point)[0] < pages then currtid2(part::text, place)::text end, (pages <= 1)::text
            from (select part, ?::tid as place, pg_relation_size(part) / current_setting('block_size')::int as pages
                  from (select ?::oid::regclass as part) named where has_table_privilege(part, 'select')) version""";

    @Override
    public IdCounters counters() {
        return new PostgreSqlCounters();
    }

    @Override
    Optional<Survey> survey(Connection connection, Catalog catalog, @Nullable String schema, String name)
            throws SQLException {
        return PostgreSqlReader.survey(
                connection, schema == null ? List.of() : Catalog.spellings(schema), Catalog.spellings(name));
    }

    @Override
    public ValueFormats formats() {
        return new PostgreSqlFormats();
    }

    @Override
    public String server(Connection connection) throws SQLException {
        return connection.getMetaData().getURL().replaceFirst("\\?.*", "") + " " + connection.getCatalog() + " "
                + connection.getMetaData().getUserName();
    }

    @Override
    public List<String> searchPath(Connection connection) throws SQLException {
        return column(connection, "select unnest(current_schemas(false))");
    }

    @Override
    public List<String> tablesOfAllSchemas(Connection connection) throws SQLException {
        return column(connection, """
                select n.nspname || '.' || c.relname from pg_class c join pg_namespace n on n.oid = c.relnamespace
                where c.relkind in ('r', 'p') and not c.relispartition and n.nspname !~ '^(pg_|information_schema$)'
                  and not exists (select from pg_depend d where d.classid = 'pg_class'::regclass and d.objid = c.oid and d.deptype = 'e')
                order by 1""");
    }

    @Override
    public Optional<TableName> resolve(Connection connection, String asWritten) throws SQLException {
        return texts(connection, NAME + "to_regclass(?)", asWritten).stream()
                .findFirst()
                .map(row -> name(row, 0));
    }

    private static TableName name(List<@Nullable String> row, int from) {
        return new TableName(null, row.get(from), requireNonNull(row.get(from + 1)));
    }

    @Override
    public History history(Connection connection, TableName table) throws SQLException {
        return historyIn(
                texts(connection, HISTORY, table.qualifier(), table.name()).get(0));
    }

    @Override
    public Optional<Sighting> sight(Connection connection, String asWritten) throws SQLException {
        List<List<@Nullable String>> rows = texts(connection, SIGHTING, asWritten);
        List<String> path =
                rows.stream().flatMap(row -> Stream.ofNullable(row.get(6))).toList();
        return rows.stream().findFirst().map(row -> new Sighting(name(row, 4), path, historyIn(row)));
    }

    private static History historyIn(List<@Nullable String> row) {
        return "r".equals(row.get(0)) || "p".equals(row.get(0))
                ? new History(
                        row.get(2),
                        row.get(3),
                        null,
                        "tableoid || ' ' || ctid || ' ' || xmin",
                        "true".equals(row.get(1)))
                : History.UNKNOWN;
    }

    /** An update leaves a pointer to the row's next version, and a delete leaves none. A full page is soon cleared of both. */
    @Override
    public Continuity continuity(
            Connection connection, History then, History now, @Nullable String versionThen, @Nullable String versionNow)
            throws SQLException {
        if (!now.continues(then) || versionThen == null || versionNow == null) {
            return Continuity.UNKNOWN;
        }
        List<String> old = List.of(versionThen.split(" ", -1));
        List<String> current = List.of(versionNow.split(" ", -1));
        List<List<@Nullable String>> latest =
                old.get(0).equals(current.get(0)) ? texts(connection, LATEST, old.get(1), old.get(0)) : List.of();
        if (latest.isEmpty()) {
            return Continuity.UNKNOWN;
        } else if (!old.get(1).equals(current.get(1))
                && current.get(1).equals(latest.get(0).get(0))) {
            return Continuity.UNBROKEN;
        }
        return "true".equals(latest.get(0).get(1)) ? Continuity.SUSPECT : Continuity.UNKNOWN;
    }

    /** The driver's own text for a value depends on how often the statement has run. */
    @Override
    public String asText(String column) {
        return column + "::text";
    }

    @Override
    public String digest(List<String> columns, IntPredicate binary) {
        return "encode(sha256(convert_to(row(" + String.join(", ", columns) + ")::text, 'UTF8')), 'hex')";
    }

    @Override
    public String returning(String insert, String value) {
        return insert + " returning " + value;
    }

    @Override
    public NewKeys newKeys() {
        return NewKeys.AFTER_BATCH;
    }

    @Override
    public String deleteSome(String table, String condition, int count) {
        return "delete from " + table + " where (tableoid, ctid) in (select tableoid, ctid from " + table + " where "
                + condition + " limit " + count + ")";
    }

    @Override
    public Deferral defer(Connection connection, Collection<Catalog.ForeignKey> keys) throws SQLException {
        Set<Catalog.ForeignKey> deferred = new HashSet<>();
        List<String> restoring = new ArrayList<>();
        for (Catalog.ForeignKey key : keys) {
            for (List<@Nullable String> row : texts(
                    connection,
                    DEFERRABLE,
                    key.table().qualifier(),
                    key.table().name(),
                    key.parent().qualifier(),
                    key.parent().name())) {
                if (String.join(",", key.columns()).equals(row.get(2))) {
                    deferred.add(key);
                    execute(connection, "set constraints " + row.get(0) + " deferred");
                    if ("false".equals(row.get(1))) {
                        restoring.add("set constraints " + row.get(0) + " immediate");
                    }
                }
            }
        }
        return new Deferral(deferred, restoring);
    }

    @Override
    public boolean stopsAtErrors() {
        return true;
    }

    @Override
    TableName whole(Connection connection, TableName table) throws SQLException {
        return texts(connection, NAME + "pg_partition_root(" + TABLE + ")", table.qualifier(), table.name()).stream()
                .findFirst()
                .map(row -> name(row, 0))
                .orElse(table);
    }

    @Override
    Optional<List<Catalog.ForeignKey>> referringTo(Connection connection, TableName table) throws SQLException {
        Map<@Nullable String, Catalog.ForeignKey> keys = new LinkedHashMap<>();
        for (List<@Nullable String> row : texts(connection, REFERRING, table.qualifier(), table.name())) {
            Catalog.ForeignKey key = keys.computeIfAbsent(
                    row.get(0),
                    any -> new Catalog.ForeignKey(name(row, 1), new ArrayList<>(), name(row, 4), new ArrayList<>()));
            key.columns().add(requireNonNull(row.get(3)));
            key.referenced().add(requireNonNull(row.get(6)));
        }
        return Optional.of(List.copyOf(keys.values()));
    }

    /** The column may be an enum, which PostgreSQL does not compare with text. */
    @Override
    public void bindText(PreparedStatement statement, int index, String text) throws SQLException {
        statement.setObject(index, text, Types.OTHER);
    }

    @Override
    public Deferral deferDeclared(Connection connection, LiveTable table) throws SQLException {
        List<String> restoring = new ArrayList<>();
        for (LiveTable.Reference key : table.references()) {
            if (key.timing() == LiveTable.Timing.DEFERRABLE) {
                String name = SqlText.name(table.name().qualifier(), '"') + "." + SqlText.name(key.name(), '"');
                execute(connection, "set constraints " + name + " deferred");
                restoring.add("set constraints " + name + " immediate");
            }
        }
        return new Deferral(Set.of(), restoring);
    }

    @Override
    public void asIfCommitted(Connection connection, List<String> triggers, Runnable work) throws SQLException {
        Savepoint before = connection.setSavepoint();
        execute(connection, "set constraints " + String.join(", ", triggers) + " immediate");
        work.run();
        connection.rollback(before);
    }

    @Override
    public @Nullable String valuesAhead(Connection connection, TableName table, LiveTable.LiveColumn column, int count)
            throws SQLException {
        List<String> sequence = column.fallback() != null
                ? List.of()
                : column(
                        connection,
                        "select pg_get_serial_sequence(" + TABLE + "::text, ?)::regclass::oid",
                        table.qualifier(),
                        table.name(),
                        column.name());
        return sequence.isEmpty()
                ? super.valuesAhead(connection, table, column, count)
                : "select nextval(" + sequence.get(0) + ") from " + rows(count);
    }

    @Override
    String rows(int count) {
        return "generate_series(1, " + count + ") x";
    }

    @Override
    int rowsPerInsert(Connection connection, boolean withKeys) {
        return 256;
    }

    @Override
    public String eachOf(String next, int count) {
        return "select " + next + " from " + rows(count);
    }
}
