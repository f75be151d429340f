package dev.factories.internal.ownership;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.Catalog.ForeignKey;
import dev.factories.internal.jdbc.Chunks;
import dev.factories.internal.jdbc.MappedReference;
import dev.factories.internal.ownership.TracedRow.Edge;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Removal;
import dev.factories.spi.FailureKind;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Deletes rows in SQL, each before those that it refers to. It finds every row that refers to them first, so no cascade
 * ever reaches another row.
 */
final class Deletion {

    private final Catalog catalog;
    private final References references;
    private final RowStatements sql;
    private final UnaryOperator<String> nameOfTable;
    private final Map<TracedRow.Key, TracedRow> rows = new LinkedHashMap<>();
    private List<TracedRow> frontier = new ArrayList<>();

    private final Removal removal;
    private final Loops loops;

    /** Whether the database has kept a row that it was told to delete. */
    private boolean refused;

    Deletion(RowStatements sql, References references, Removal removal, UnaryOperator<String> nameOfTable) {
        this.catalog = sql.catalog();
        this.references = references;
        this.sql = sql;
        this.removal = removal;
        this.loops = new Loops(sql, references);
        this.nameOfTable = nameOfTable;
    }

    /** Adds the row behind a receipt. A doubtful one stays, and so do the rows that it needs, unless dependents are to go. */
    void add(TableName table, List<@Nullable Object> identity, SqlReceipt receipt, boolean doubtful)
            throws SQLException {
        TracedRow row = row(table, identity);
        row.add(receipt);
        row.roles = receipt.roles();
        row.filled = receipt.whereabouts.filled();
        row.doubtful = doubtful;
        if (!doubtful || !removal.takesDependents()) {
            doom(row, removal.nameOf(receipt));
        }
    }

    /** Finds all that refers to the rows, and refuses if any of that is to stay. It writes nothing. */
    void trace() throws SQLException {
        while (!frontier.isEmpty()) {
            Map<TableName, List<TracedRow>> reached = byTable(frontier);
            frontier = new ArrayList<>();
            for (Map.Entry<TableName, List<TracedRow>> table : reached.entrySet()) {
                follow(table.getKey(), table.getValue(), removal.takesDependents());
            }
        }
        spareDoubtful();
        refuseOutsiders();
    }

    private void follow(TableName table, List<TracedRow> parents, boolean dependents) throws SQLException {
        RowKey key = references.identity(table);
        int keyWidth = key.terms(catalog, "").size();
        for (List<TracedRow> chunk : Chunks.of(parents)) {
            sql.lock(table, key, keys(chunk));
        }
        for (References.Reference reference : references.to(table)) {
            TableName from = reference.key().table();
            boolean extension = references.extended(from).isPresent();
            IdentityHashMap<TracedRow, Integer> copies = new IdentityHashMap<>();
            for (List<TracedRow> chunk : Chunks.of(parents)) {
                Map<TracedRow, List<TracedRow>> children = new LinkedHashMap<>();
                for (List<@Nullable Object> found :
                        sql.selectJoined(reference.key(), references.identity(from), key, keys(chunk))) {
                    TracedRow child = row(from, found.subList(0, found.size() - keyWidth));
                    TracedRow parent = row(table, found.subList(found.size() - keyWidth, found.size()));
                    child.copies = Math.max(child.copies, copies.merge(child, 1, Integer::sum));
                    children.computeIfAbsent(parent, any -> new ArrayList<>()).add(child);
                }
                children.forEach((parent, own) -> own.forEach(child -> link(
                        child,
                        new Edge(parent, reference.key(), areParts(parent, reference, own.size())),
                        extension,
                        dependents)));
            }
        }
        ForeignKey up = dependents ? references.extended(table).orElse(null) : null;
        if (up != null) {
            for (List<@Nullable Object> found :
                    sql.selectJoined(up.reversed(), references.identity(up.parent()), key, keys(parents))) {
                doom(row(up.parent(), found.subList(0, found.size() - keyWidth)), nameOfTable.apply(table.name()));
            }
        }
    }

    /** A collection whose table others write has only its own rows while it has no more than it was saved with. */
    private static boolean areParts(TracedRow parent, References.Reference reference, int count) {
        return reference.kind() == MappedReference.Kind.PART
                || reference.kind() == MappedReference.Kind.EXTENSION
                || parent.roles.contains(reference.role())
                || count <= parent.filled.getOrDefault(reference.role(), 0);
    }

    private void link(TracedRow child, Edge edge, boolean extension, boolean dependents) {
        TracedRow parent = edge.parent();
        boolean part = edge.part();
        child.parents.add(edge);
        child.withCopies |= part || dependents;
        parent.referrers++;
        if (part) {
            doom(child, null).name = null;
            child.roles = parent.roles;
            child.filled = parent.filled;
        } else if (dependents) {
            doom(child, extension ? null : nameOfTable.apply(child.key.table().name()));
        }
    }

    private TracedRow row(TableName table, List<@Nullable Object> values) throws SQLException {
        Object only = values.size() == 1 ? values.get(0) : null;
        List<@Nullable Object> copy = only == null ? new ArrayList<>(values) : Collections.singletonList(only);
        return rows.computeIfAbsent(new TracedRow.Key(catalog.whole(table), copy), TracedRow::new);
    }

    /** Leaves the doubtful rows as they are: with their parts, and with what they refer to. */
    private void spareDoubtful() {
        List<TracedRow> doubtful = rows.values().stream()
                .filter(row -> (row.doubtful && !(removal.takesDependents() && row.doomed))
                        || (removal.isPartial() && isOutsider(row)))
                .toList();
        Map<TracedRow, List<TracedRow>> parts = new HashMap<>();
        rows.values()
                .forEach(row -> row.parents.stream()
                        .filter(Edge::part)
                        .forEach(edge -> parts.computeIfAbsent(edge.parent(), any -> new ArrayList<>())
                                .add(row)));
        Set<TracedRow> spared = new LinkedHashSet<>(doubtful);
        for (Deque<TracedRow> next = new ArrayDeque<>(doubtful); !next.isEmpty(); ) {
            TracedRow row = next.pop();
            row.doomed = false;
            Stream.concat(row.parents.stream().map(Edge::parent), parts.getOrDefault(row, List.of()).stream())
                    .filter(spared::add)
                    .forEach(next::push);
        }
        List<TracedRow> told =
                spared.stream().filter(row -> !row.receipts.isEmpty()).toList();
        boolean holdsBack = told.size() > doubtful.size();
        for (TracedRow row : told) {
            for (SqlReceipt receipt : row.receipts) {
                if (removal.isPartial()) {
                    removal.putOff(receipt);
                    continue;
                }
                removal.keep(receipt, row.doubtful ? Removal.Doubt.UNRECOGNISED : Removal.Doubt.NEEDED);
                if (holdsBack) {
                    removal.postpone(receipt);
                }
            }
        }
        rows.values().forEach(row -> row.parents.removeIf(edge -> !edge.parent().doomed));
    }

    private TracedRow doom(TracedRow row, @Nullable String name) {
        if (!row.doomed) {
            row.doomed = true;
            row.name = name;
            frontier.add(row);
        }
        return row;
    }

    private static boolean isOutsider(TracedRow row) {
        return !row.parents.isEmpty() && (!row.doomed || (!row.withCopies && row.copies > row.receipts.size()));
    }

    private void refuseOutsiders() {
        Map<TableName, List<TracedRow>> outside =
                byTable(rows.values().stream().filter(Deletion::isOutsider).toList());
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
                    FailureKind.DEPENDENTS,
                    "Nothing was deleted, because other rows refer to what would go: " + tables + ".");
        }
    }

    /** The identities of the traced rows that go without a receipt of this removal, by table. */
    Map<TableName, Set<List<@Nullable Object>>> dependents() {
        Map<TableName, Set<List<@Nullable Object>>> identities = new HashMap<>();
        for (TracedRow row : rows.values()) {
            if (row.doomed && (row.receipts.isEmpty() || row.doubtful)) {
                identities
                        .computeIfAbsent(row.key.table(), any -> new HashSet<>())
                        .add(row.key.values());
            }
        }
        return identities;
    }

    /** Tells the removal what {@link #delete} would, if the database keeps no row that it is told to delete. */
    void count() {
        for (TracedRow row : rows.values()) {
            if (row.doomed && row.name != null) {
                removal.deleted(row.name, Math.max(Math.max(1, row.receipts.size()), row.withCopies ? row.copies : 0));
            }
        }
    }

    /** Deletes what has been traced, and tells the removal. */
    void delete() throws SQLException {
        Set<TracedRow> left =
                rows.values().stream().filter(row -> row.doomed).collect(Collectors.toCollection(LinkedHashSet::new));
        List<TracedRow> free = left.stream().filter(row -> row.referrers == 0).toList();
        while (!left.isEmpty()) {
            if (free.isEmpty()) {
                free = loops.untangle(left);
            }
            for (TracedRow row : loops.release(free)) {
                strand(row, Removal.Doubt.LAST, left);
            }
            free = free.stream().filter(left::contains).toList();
            for (Map.Entry<TableName, List<TracedRow>> table : byTable(free).entrySet()) {
                Map<String, List<TracedRow>> byName = table.getValue().stream()
                        .collect(Collectors.groupingBy(row -> Objects.requireNonNullElse(row.name, "")));
                for (Map.Entry<String, List<TracedRow>> named : byName.entrySet()) {
                    delete(table.getKey(), named.getKey(), named.getValue());
                }
            }
            free.forEach(left::remove);
            free = free.stream()
                    .flatMap(row -> row.parents.stream())
                    .map(Edge::parent)
                    .filter(parent -> --parent.referrers == 0 && left.contains(parent))
                    .toList();
        }
        if (!refused) {
            loops.end();
        }
    }

    /** The name is empty for parts of other rows, which are not counted. */
    private void delete(TableName table, String name, List<TracedRow> doomed) throws SQLException {
        RowKey key = references.identity(table);
        // Through a view, a row is doomed only if all its copies are ours.
        boolean countable = key.digested() && !catalog.isView(table);
        Map<Boolean, List<TracedRow>> counted =
                doomed.stream().collect(Collectors.partitioningBy(row -> countable && !row.withCopies));
        List<TracedRow> whole = requireNonNull(counted.get(false));
        long deleted = sql.delete(table, key, keys(whole));
        if (deleted < whole.size()) {
            List<List<@Nullable Object>> still = sql.lock(table, key, keys(whole));
            still.forEach(left ->
                    removal.keep(name.isEmpty() ? nameOfTable.apply(table.name()) : name, Removal.Doubt.REFUSED));
            refused |= !still.isEmpty();
            // In a loop, a row may have gone before its turn.
            deleted = loops.isUsed() ? Math.max(deleted, whole.size() - still.size()) : deleted;
        }
        for (TracedRow row : requireNonNull(counted.get(true))) {
            long some = sql.deleteSome(table, key, row.key.values(), row.receipts.size());
            row.receipts.stream().skip(some).forEach(receipt -> removal.keep(receipt, Removal.Doubt.REFUSED));
            refused |= some < row.receipts.size();
            deleted += some;
        }
        removal.deleted(name, name.isEmpty() ? 0 : deleted);
    }

    /** Leaves a row that the database will not delete, and with it what it refers to. */
    private void strand(TracedRow row, Removal.Doubt doubt, Set<TracedRow> left) {
        if (left.remove(row)) {
            if (row.name != null) {
                removal.keep(row.name, doubt);
            }
            row.receipts.forEach(removal::postpone);
            row.parents.forEach(edge -> strand(edge.parent(), Removal.Doubt.NEEDED, left));
        }
    }

    private static Map<TableName, List<TracedRow>> byTable(List<TracedRow> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.key.table(), LinkedHashMap::new, Collectors.toList()));
    }

    private static List<List<@Nullable Object>> keys(List<TracedRow> rows) {
        return rows.stream().map(row -> row.key.values()).toList();
    }
}
