package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.Catalog.ForeignKey;
import dev.factories.internal.jdbc.Deferral;
import dev.factories.internal.ownership.TracedRow.Edge;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.StoreRefusal;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gets rows that refer to each other, or to themselves, ready for a {@link Deletion}. Every constraint stays in force. */
final class Loops {
    private final RowStatements sql;
    private final Catalog catalog;
    private final References references;
    private final List<Deferral> deferrals = new ArrayList<>();
    private boolean used;

    Loops(RowStatements sql, References references) {
        this.sql = sql;
        this.catalog = sql.catalog();
        this.references = references;
    }

    boolean isUsed() {
        return used;
    }

    /**
     * The rows that can go next, when each is referred to by another. It empties the optional references, and if that is not enough it
     * defers the required ones. A loop that is left after that is for the database to judge.
     */
    List<TracedRow> untangle(Set<TracedRow> left) throws SQLException {
        used = true;
        for (Map.Entry<ForeignKey, List<TracedRow>> entry : byKey(left).entrySet()) {
            ForeignKey key = entry.getKey();
            boolean emptied = empty(key, entry.getValue());
            for (TracedRow row : entry.getValue()) {
                if (cut(
                                row,
                                edge -> edge.key().equals(key)
                                        && (emptied || edge.parent().equals(row)))
                        && !emptied) {
                    row.ownKeys =
                            Stream.concat(row.ownKeys.stream(), Stream.of(key)).toList();
                }
            }
        }
        if (free(left).isEmpty()) {
            Deferral deferral =
                    catalog.dialect().defer(sql.connection(), byKey(left).keySet());
            deferrals.add(deferral);
            left.forEach(row -> cut(row, edge -> deferral.keys().contains(edge.key())));
        }
        List<TracedRow> free = free(left);
        return free.isEmpty() ? List.copyOf(left) : free;
    }

    private static Map<ForeignKey, List<TracedRow>> byKey(Set<TracedRow> rows) {
        Map<ForeignKey, List<TracedRow>> byKey = new LinkedHashMap<>();
        rows.forEach(row -> row.parents.forEach(edge ->
                byKey.computeIfAbsent(edge.key(), any -> new ArrayList<>()).add(row)));
        return byKey;
    }

    /** False if the reference is required. */
    private boolean empty(ForeignKey key, List<TracedRow> rows) throws SQLException {
        TableName table = catalog.whole(key.table());
        Map<String, Boolean> nullable = catalog.columns(table);
        RowKey identity = references.identity(table);
        List<String> columns = key.columns().stream()
                .filter(column -> nullable.getOrDefault(column, false)
                        && !identity.columns().contains(column))
                .toList();
        if (!columns.isEmpty()) {
            sql.setNull(
                    table,
                    columns,
                    identity,
                    rows.stream().map(row -> row.key.values()).toList());
        }
        return !columns.isEmpty();
    }

    private static boolean cut(TracedRow row, Predicate<Edge> which) {
        row.parents.stream().filter(which).forEach(edge -> edge.parent().referrers--);
        return row.parents.removeIf(which);
    }

    private static List<TracedRow> free(Set<TracedRow> rows) {
        return rows.stream().filter(row -> row.referrers == 0).toList();
    }

    /**
     * Where a reference to itself keeps a row from being deleted, has it refer to another row, and deletes it before that one can go.
     * Gives the rows for which there is no such way.
     */
    List<TracedRow> release(List<TracedRow> free) throws SQLException {
        List<TracedRow> stranded = new ArrayList<>();
        for (TracedRow row : free) {
            if (!row.ownKeys.isEmpty() && !catalog.dialect().deletesSelfReferences() && !delete(row)) {
                stranded.add(row);
            }
        }
        return stranded;
    }

    /** With no other row it is tried all the same, since a key that cascades is no obstacle. */
    private boolean delete(TracedRow row) throws SQLException {
        RowKey identity = references.identity(row.key.table());
        Savepoint before = sql.connection().setSavepoint();
        try {
            for (ForeignKey key : row.ownKeys) {
                sql.repoint(key, identity, row.key.values());
            }
            sql.delete(row.key.table(), identity, List.of(row.key.values()));
            return true;
        } catch (SQLException refused) {
            if (!Set.of(StoreRefusal.CONSTRAINT, StoreRefusal.DUPLICATE).contains(StoreRefusal.of(refused))) {
                throw refused;
            }
            sql.connection().rollback(before);
            return false;
        }
    }

    /** Has the keys checked as they were before, for the rest of the caller's transaction. All the rows have to be gone. */
    void end() throws SQLException {
        for (Deferral deferral : deferrals) {
            deferral.end(sql.connection());
        }
    }
}
