package dev.factories.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.vendor.Survey;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names and keys of a database's tables, for SQL that is put together from nothing else. */
public final class Catalog {
    /** Columns of one table that refer to columns of another. The lists are parallel. */
    public record ForeignKey(TableName table, List<String> columns, TableName parent, List<String> referenced) {
        public ForeignKey reversed() {
            return new ForeignKey(
                    /* table= */ parent, /* columns= */ referenced, /* parent= */ table, /* referenced= */ columns);
        }
    }

    private final Connection connection;
    private final DatabaseMetaData metadata;

    private final Map<TableName, Map<String, Boolean>> columns = new HashMap<>();
    private final Map<TableName, List<String>> identities = new HashMap<>();
    private final Map<TableName, TableName> wholes = new HashMap<>();
    private final Map<TableName, List<ForeignKey>> surveyed = new HashMap<>();
    private final Dialect dialect;
    private @Nullable List<String> searchPath;

    public Catalog(Connection connection) throws SQLException {
        this.connection = connection;
        this.metadata = connection.getMetaData();
        this.dialect = Dialect.of(connection);
    }

    public Dialect dialect() {
        return dialect;
    }

    /** The table with this name, in whichever case the database keeps it. With no schema, it is where a statement would find it. */
    public Optional<TableName> locate(@Nullable String schema, String name) throws SQLException {
        return locate(schema, name, schema == null ? searchPath() : List.of());
    }

    /** As a connection with that search path would. */
    public Optional<TableName> locate(@Nullable String schema, String name, List<String> path) throws SQLException {
        for (TableName candidate : candidates(schema, name, path)) {
            if (!columns(candidate).isEmpty()) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    List<TableName> candidates(@Nullable String schema, String name, List<String> path) throws SQLException {
        List<TableName> candidates = new ArrayList<>();
        for (String named : schema == null ? path : spellings(schema)) {
            for (String table : dialect.spellings(connection, name)) {
                candidates.add(dialect.name(metadata, named, named, table));
            }
        }
        return candidates;
    }

    List<String> searchPath() throws SQLException {
        if (searchPath == null) {
            searchPath = dialect.searchPath(connection);
        }
        return searchPath;
    }

    /** Reads the table that {@link #locate} would find, and keeps what that tells about the search path and the keys that lead to it. */
    public Optional<LiveTable> read(@Nullable String schema, String name) throws SQLException {
        Optional<Survey> found = dialect.survey(connection, this, schema, name);
        found.map(Survey::searchPath).ifPresent(path -> searchPath = path);
        found.map(Survey::referrers)
                .ifPresent(keys -> surveyed.put(
                        found.get().table().name(),
                        keys.stream()
                                .map(key -> new ForeignKey(key.table(), key.columns(), key.parent(), key.referenced()))
                                .toList()));
        return found.map(Survey::table);
    }

    /** The name of a table that exists: with its schema, unless a statement finds it without. */
    public String shortName(TableName table) throws SQLException {
        int place = searchPath().indexOf(table.qualifier());
        boolean nearby = place == 0 || (place > 0 && locate(null, table.name()).equals(Optional.of(table)));
        return nearby ? table.name() : table.qualifier() + "." + table.name();
    }

    /** The table that a partition is part of; any other table itself. */
    public TableName whole(TableName table) throws SQLException {
        TableName known = wholes.get(table);
        if (known == null) {
            known = dialect.whole(connection, table);
            wholes.put(table, known);
        }
        return known;
    }

    public boolean isView(TableName table) throws SQLException {
        boolean view = false;
        try (ResultSet rows = metadata.getTables(
                table.catalog(), table.schema(), table.name(), new String[] {"VIEW", "MATERIALIZED VIEW"})) {
            while (rows.next()) {
                view |= name(rows, "").equals(table);
            }
        }
        return view;
    }

    static List<String> spellings(String name) {
        return Stream.of(name, name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
                .distinct()
                .toList();
    }

    /** The names of those that a statement finds with no schema. */
    public List<String> tables() throws SQLException {
        return onPath().stream().map(table -> LiveTable.fold(table.name())).toList();
    }

    /** As they are spelled, with no partitions. One that another hides has its schema in front. */
    public List<String> wholeTables() throws SQLException {
        Set<String> nearer = new HashSet<>();
        List<String> names = new ArrayList<>();
        for (TableName table : onPath()) {
            if (whole(table).equals(table)) {
                names.add(nearer.add(table.name()) ? table.name() : table.qualifier() + "." + table.name());
            }
        }
        return names;
    }

    private List<TableName> onPath() throws SQLException {
        List<String> path = dialect.searchPath(connection);
        List<TableName> names = new ArrayList<>();
        try (ResultSet rows =
                metadata.getTables(connection.getCatalog(), null, "%", new String[] {"TABLE", "PARTITIONED TABLE"})) {
            while (rows.next()) {
                if (path.contains(name(rows, "").qualifier())) {
                    names.add(name(rows, ""));
                }
            }
        }
        names.sort(Comparator.comparing(table -> path.indexOf(table.qualifier())));
        return names;
    }

    /** Whether each is nullable, by name. */
    public Map<String, Boolean> columns(TableName table) throws SQLException {
        Map<String, Boolean> known = columns.get(table);
        if (known == null) {
            known = new LinkedHashMap<>();
            try (ResultSet rows = metadata.getColumns(table.catalog(), table.schema(), table.name(), "%")) {
                while (rows.next()) {
                    // The names were taken as patterns, in which an underscore matches anything.
                    if (name(rows, "").equals(table)) {
                        known.put(
                                rows.getString("COLUMN_NAME"),
                                rows.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls);
                    }
                }
            }
            columns.put(table, known);
        }
        return known;
    }

    /** The columns as the table spells them, or nothing if it lacks one. */
    public Optional<List<String>> spelled(TableName table, List<String> names) throws SQLException {
        Set<String> own = columns(table).keySet();
        List<String> spelled = names.stream()
                .flatMap(name -> own.stream()
                        .filter(column -> LiveTable.fold(column).equals(LiveTable.fold(name)))
                        .limit(1))
                .toList();
        return spelled.size() == names.size() ? Optional.of(spelled) : Optional.empty();
    }

    public List<String> primaryKey(TableName table) throws SQLException {
        List<String> known = identities.get(table);
        if (known == null) {
            Optional<List<String>> own = dialect.primaryKey(connection, table);
            known = own.isPresent() ? own.get() : listedPrimaryKey(table);
            identities.put(table, known);
        }
        return known;
    }

    private List<String> listedPrimaryKey(TableName table) throws SQLException {
        SortedMap<Integer, String> key = new TreeMap<>();
        try (ResultSet rows = metadata.getPrimaryKeys(table.catalog(), table.schema(), table.name())) {
            while (rows.next()) {
                key.put(rows.getInt("KEY_SEQ"), rows.getString("COLUMN_NAME"));
            }
        }
        return List.copyOf(key.values());
    }

    public List<ForeignKey> referringTo(TableName table) throws SQLException {
        Optional<List<ForeignKey>> known = surveyed.containsKey(table)
                ? Optional.of(surveyed.get(table))
                : dialect.referringTo(connection, whole(table));
        return known.isPresent()
                ? known.get()
                : keys(metadata.getExportedKeys(table.catalog(), table.schema(), table.name()));
    }

    public List<ForeignKey> keysOf(TableName table) throws SQLException {
        Optional<List<ForeignKey>> known = dialect.keysOf(connection, table);
        return known.isPresent()
                ? known.get()
                : keys(metadata.getImportedKeys(table.catalog(), table.schema(), table.name()));
    }

    private List<ForeignKey> keys(ResultSet found) throws SQLException {
        Map<List<Object>, ForeignKey> keys = new LinkedHashMap<>();
        try (ResultSet rows = found) {
            while (rows.next()) {
                TableName table = name(rows, "FK");
                TableName parent = name(rows, "PK");
                ForeignKey key = keys.computeIfAbsent(
                        List.of(table, parent, String.valueOf(rows.getString("FK_NAME"))),
                        any -> new ForeignKey(table, new ArrayList<>(), parent, new ArrayList<>()));
                key.columns().add(rows.getString("FKCOLUMN_NAME"));
                key.referenced().add(rows.getString("PKCOLUMN_NAME"));
            }
        }
        return List.copyOf(keys.values());
    }

    TableName name(ResultSet row, String prefix) throws SQLException {
        return dialect.name(
                metadata,
                row.getString(prefix + "TABLE_CAT"),
                row.getString(prefix + "TABLE_SCHEM"),
                row.getString(prefix + "TABLE_NAME"));
    }

    public String quote(TableName table) {
        return Stream.of(table.catalog(), table.schema(), table.name())
                .filter(Objects::nonNull)
                .map(this::quote)
                .collect(joining("."));
    }

    public String quote(String identifier) {
        try {
            String mark = metadata.getIdentifierQuoteString().strip();
            return mark.isEmpty() ? identifier : mark + identifier.replace(mark, mark + mark) + mark;
        } catch (SQLException closed) {
            throw new IllegalStateException(closed);
        }
    }
}
