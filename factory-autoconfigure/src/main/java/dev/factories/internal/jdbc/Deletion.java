package dev.factories.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.jdbc.Catalog.ForeignKey;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Deletes rows in SQL, each before those that it refers to. It finds every row that refers to them first, so no cascade
 * ever has anything to do.
 */
public final class Deletion {
    /** A value that knows how to bind itself. */
    public interface Bound {
        void bind(PreparedStatement statement, int index) throws SQLException;
    }

    /**
     * Rows of one type to delete.
     *
     * @param name as the result counts them
     * @param roles the collections of other objects that the factories put them into
     */
    public record Wanted(String name, MappedReference.Place key, List<List<@Nullable Object>> ids, Set<String> roles) {}

    private record Key(TableName table, List<@Nullable Object> values) {}

    private record Edge(Row parent, ForeignKey key) {}

    private static final class Row {
        final Key key;
        final List<Edge> parents = new ArrayList<>(1);
        /** Null for a row that is part of another. */
        @Nullable
        String name;

        Set<String> roles = Set.of();
        boolean doomed;
        int referrers;

        Row(Key key) {
            this.key = key;
        }
    }

    private final Catalog catalog;
    private final References references;
    private final RowStatements sql;
    private final UnaryOperator<String> nameOfTable;
    private final Map<Key, Row> rows = new LinkedHashMap<>();
    private List<Row> frontier = new ArrayList<>();

    public Deletion(Connection connection, List<MappedReference> mapped, UnaryOperator<String> nameOfTable)
            throws SQLException {
        this.catalog = new Catalog(connection);
        this.references = new References(catalog, mapped);
        this.sql = new RowStatements(connection, catalog);
        this.nameOfTable = nameOfTable;
    }

    /** Returns how many of each name went. Rows that are gone already are no error. */
    public Map<String, Long> run(List<Wanted> wanted, boolean dependents) throws SQLException {
        for (Wanted group : wanted) {
            start(group);
        }
        while (!frontier.isEmpty()) {
            Map<TableName, List<Row>> reached = byTable(frontier);
            frontier = new ArrayList<>();
            for (Map.Entry<TableName, List<Row>> table : reached.entrySet()) {
                follow(table.getKey(), table.getValue(), dependents);
            }
        }
        refuseOutsiders();
        return delete();
    }

    private void start(Wanted group) throws SQLException {
        TableName table =
                catalog.locate(group.key().schema(), group.key().table()).orElse(null);
        if (table != null) {
            List<String> key = catalog.spelled(table, group.key().columns()).orElseThrow();
            references.identify(table, key);
            for (List<@Nullable Object> values : sql.select(table, references.identity(table), key, group.ids())) {
                doom(row(table, values), group.name()).roles = group.roles();
            }
        }
    }

    private void follow(TableName table, List<Row> parents, boolean dependents) throws SQLException {
        List<String> key = references.identity(table);
        sql.lock(table, key, keys(parents));
        for (References.Reference reference : references.to(table)) {
            TableName from = reference.key().table();
            List<String> identity = references.identity(from);
            boolean extension = references.extended(from).isPresent();
            for (List<@Nullable Object> found : sql.selectJoined(reference.key(), identity, key, keys(parents))) {
                Row child = row(from, found.subList(0, identity.size()));
                Row parent = row(table, found.subList(identity.size(), found.size()));
                child.parents.add(new Edge(parent, reference.key()));
                parent.referrers++;
                if (reference.kind() == MappedReference.Kind.PART
                        || reference.kind() == MappedReference.Kind.EXTENSION
                        || parent.roles.contains(reference.role())) {
                    doom(child, null).name = null;
                    child.roles = parent.roles;
                } else if (dependents) {
                    doom(child, extension ? null : nameOfTable.apply(from.name()));
                }
            }
        }
        ForeignKey up = dependents ? references.extended(table).orElse(null) : null;
        if (up != null) {

            List<String> identity = references.identity(up.parent());
            for (List<@Nullable Object> found : sql.selectJoined(up.reversed(), identity, key, keys(parents))) {
                doom(row(up.parent(), found.subList(0, identity.size())), nameOfTable.apply(table.name()));
            }
        }
    }

    private Row row(TableName table, List<@Nullable Object> values) {
        return rows.computeIfAbsent(new Key(table, new ArrayList<>(values)), Row::new);
    }

    private Row doom(Row row, @Nullable String name) {
        if (!row.doomed) {
            row.doomed = true;
            row.name = name;
            frontier.add(row);
        }
        return row;
    }

    private void refuseOutsiders() {
        Map<TableName, List<Row>> outside =
                byTable(rows.values().stream().filter(row -> !row.doomed).toList());
        if (!outside.isEmpty()) {
            String tables = outside.entrySet().stream()
                    .map(table -> Shown.count(table.getValue().size(), "row") + " of table "
                            + LiveTable.fold(table.getKey().name()) + " to "
                            + LiveTable.fold(table.getValue()
                                    .get(0)
                                    .parents
                                    .get(0)
                                    .parent()
                                    .key
                                    .table()
                                    .name()))
                    .collect(joining(", "));
            throw new Failure(
                    Failure.Kind.DEPENDENTS,
                    "Nothing was deleted, because other rows refer to what would go: " + tables + ".");
        }
    }

    private Map<String, Long> delete() throws SQLException {
        Map<String, Long> deleted = new TreeMap<>();
        Set<Row> left = new LinkedHashSet<>(rows.values());
        List<Row> free = left.stream().filter(row -> row.referrers == 0).toList();
        while (!left.isEmpty()) {
            if (free.isEmpty()) {
                free = untangle(left);
            }
            for (Map.Entry<TableName, List<Row>> table : byTable(free).entrySet()) {
                Map<String, List<Row>> byName = table.getValue().stream()
                        .collect(Collectors.groupingBy(row -> Objects.requireNonNullElse(row.name, "")));
                for (Map.Entry<String, List<Row>> named : byName.entrySet()) {
                    deleted.merge(
                            named.getKey(),
                            sql.delete(table.getKey(), references.identity(table.getKey()), keys(named.getValue())),
                            Long::sum);
                }
            }
            free.forEach(left::remove);
            free = free.stream()
                    .flatMap(row -> row.parents.stream())
                    .map(Edge::parent)
                    .filter(parent -> --parent.referrers == 0 && left.contains(parent))
                    .toList();
        }
        deleted.remove("");
        return deleted;
    }

    /** Empties the optional references among rows that refer to each other. A loop of required ones is left to the database. */
    private List<Row> untangle(Set<Row> left) throws SQLException {
        Map<ForeignKey, List<Row>> byKey = new LinkedHashMap<>();
        left.forEach(row -> row.parents.forEach(edge ->
                byKey.computeIfAbsent(edge.key(), any -> new ArrayList<>()).add(row)));
        for (Map.Entry<ForeignKey, List<Row>> entry : byKey.entrySet()) {
            TableName table = entry.getKey().table();
            Map<String, Boolean> nullable = catalog.columns(table);
            List<String> identity = references.identity(table);
            List<String> columns = entry.getKey().columns().stream()
                    .filter(column -> nullable.getOrDefault(column, false) && !identity.contains(column))
                    .toList();
            if (!columns.isEmpty()) {
                sql.setNull(table, columns, identity, keys(entry.getValue()));
            }
            for (Row row : entry.getValue()) {
                List<Edge> cut = row.parents.stream()
                        .filter(edge -> edge.key().equals(entry.getKey())
                                && (!columns.isEmpty() || edge.parent().equals(row)))
                        .toList();
                cut.forEach(edge -> edge.parent().referrers--);
                row.parents.removeAll(cut);
            }
        }
        List<Row> free = left.stream().filter(row -> row.referrers == 0).toList();
        return free.isEmpty() ? List.copyOf(left) : free;
    }

    private static Map<TableName, List<Row>> byTable(List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.key.table(), LinkedHashMap::new, Collectors.toList()));
    }

    private static List<List<@Nullable Object>> keys(List<Row> rows) {
        return rows.stream().map(row -> row.key.values()).toList();
    }
}
