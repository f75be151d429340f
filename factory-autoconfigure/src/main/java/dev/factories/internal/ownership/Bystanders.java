package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Chunks;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Removal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds out which of the dependents that a {@link Deletion} takes are rows that other owners hold receipts for. */
record Bystanders(RowStatements sql, References references, Map<TableName, Set<List<@Nullable Object>>> dependents) {

    void find(String server, Removal removal) throws SQLException {
        if (dependents.isEmpty()) {
            return;
        }
        Map<List<Whereabouts.Located>, List<SqlReceipt>> groups = removal.bystanders().stream()
                .filter(SqlReceipt.class::isInstance)
                .map(SqlReceipt.class::cast)
                .filter(receipt -> receipt.whereabouts.home().server().equals(server))
                .collect(Collectors.groupingBy(receipt -> receipt.whereabouts.tables()));
        for (List<SqlReceipt> group : groups.values()) {
            Whereabouts place = group.get(0).whereabouts;
            Set<List<@Nullable Object>> going =
                    dependents.get(sql.catalog().whole(place.first().name()));
            if (going != null && isIntact(place)) {
                for (List<SqlReceipt> chunk : Chunks.of(candidates(group, going))) {
                    among(chunk, going).forEach(removal::sweepAlong);
                }
            }
        }
    }

    private boolean isIntact(Whereabouts place) throws SQLException {
        for (Whereabouts.Located table : place.tables()) {
            Set<String> columns = sql.catalog().columns(table.name()).keySet();
            if (!columns.containsAll(table.key().columns()) || !columns.containsAll(table.columns())) {
                return false;
            }
        }
        return true;
    }

    /** Where rows are traced by the key that the receipts have, only the few that match need to be read. */
    private List<SqlReceipt> candidates(List<SqlReceipt> group, Set<List<@Nullable Object>> going) throws SQLException {
        Whereabouts.Located first = group.get(0).whereabouts.first();
        return references.identity(first.name()).equals(first.key())
                ? group.stream()
                        .filter(receipt -> going.contains(receipt.key()))
                        .toList()
                : group;
    }

    private List<SqlReceipt> among(List<SqlReceipt> receipts, Set<List<@Nullable Object>> going) throws SQLException {
        Whereabouts place = receipts.get(0).whereabouts;
        TableName table = place.first().name();
        Dialect.History now = place.home().dialect().history(sql.connection(), table);
        Map<List<@Nullable Object>, List<StoredRow>> stored = StoredRow.read(
                sql,
                place.tables(),
                now,
                receipts.stream().map(SqlReceipt::key).toList(),
                references.identity(table).terms(sql.catalog(), ""),
                false);
        List<SqlReceipt> found = new ArrayList<>();
        for (SqlReceipt receipt : receipts) {
            List<StoredRow> rows = stored.getOrDefault(receipt.key(), List.of());
            // A row in doubt counts, since a warning too many does less harm than one too few.
            if (!rows.isEmpty() && !receipt.isReplaced() && rows.stream().allMatch(row -> going.contains(row.extra))) {
                found.add(receipt);
            }
        }
        return found;
    }
}
