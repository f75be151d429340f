package dev.factories.internal.ownership;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.Dialect;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks for the rows of one table that no longer have the key that they were saved with. */
final class ChangedKeys {
    /** Only hashes of the values are known, so no index can help, and no more rows than this are compared. */
    private static final int MOST_SEARCHED = 1000;

    private final RowStatements sql;
    private final Whereabouts place;

    ChangedKeys(RowStatements sql, Whereabouts place) {
        this.sql = sql;
        this.place = place;
    }

    /**
     * The rows whose keys the database takes for the same as a receipt's, though they read differently, as in another case.
     *
     * @param stored what the receipts' keys found
     */
    Map<SqlReceipt, StoredRow> respelled(List<SqlReceipt> receipts, Map<List<@Nullable Object>, List<StoredRow>> stored)
            throws SQLException {
        Map<List<@Nullable Object>, List<StoredRow>> unclaimed = new HashMap<>(stored);
        receipts.forEach(receipt -> unclaimed.remove(receipt.key()));
        Map<SqlReceipt, StoredRow> found = new HashMap<>();
        if (!unclaimed.isEmpty()) {
            List<SqlReceipt> lost = receipts.stream()
                    .filter(receipt -> !stored.containsKey(receipt.key()))
                    .toList();
            List<String> key = place.first().key().terms(sql.catalog(), "");
            sql.locate(
                            sql.catalog().quote(place.first().name()),
                            key,
                            Collections.nCopies(key.size(), "?"),
                            lost.stream().map(SqlReceipt::key).toList(),
                            true)
                    .forEach((position, now) -> {
                        if (unclaimed.containsKey(now)) {
                            found.put(
                                    lost.get(position),
                                    requireNonNull(unclaimed.get(now)).get(0));
                        }
                    });
        }
        return found;
    }

    /**
     * Those of the missing whose drawn values are all in a row with another key. That row may be the application's copy.
     *
     * @param all the table's receipts, whose own rows do not count
     */
    List<SqlReceipt> moved(List<SqlReceipt> missing, List<SqlReceipt> all, Dialect.History now) throws SQLException {
        List<SqlReceipt> sought = missing.stream()
                .filter(receipt -> receipt.mayHaveAnotherKey(now))
                .limit(MOST_SEARCHED)
                .toList();
        if (sought.isEmpty()) {
            return List.of();
        }
        Set<List<@Nullable Object>> keys =
                new HashSet<>(sql.someKeys(place.first().name(), place.first().key(), MOST_SEARCHED));
        all.forEach(receipt -> keys.remove(receipt.key()));
        List<StoredRow> others = StoredRow.read(sql, place.tables(), now, keys, List.of(), false).values().stream()
                .flatMap(List::stream)
                .toList();
        return sought.stream()
                .filter(receipt -> others.stream().anyMatch(receipt::hasAllDrawnValuesIn))
                .toList();
    }
}
