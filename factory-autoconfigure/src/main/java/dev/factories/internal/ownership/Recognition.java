package dev.factories.internal.ownership;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.jdbc.Chunks;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Removal;
import dev.factories.spi.FailureKind;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the rows behind receipts on one database, locks them, and tells a deletion which of them are ours. */
final class Recognition {

    /** Where this many rows lost all their values for each that kept one, that one may have it by chance. */
    private static final int CHANCE = 10;

    private record Judged(SqlReceipt receipt, List<@Nullable Object> identity, SqlReceipt.Verdict verdict) {}

    private final RowStatements sql;
    private final References references;
    private final Deletion deletion;
    private final Removal removal;

    Recognition(RowStatements sql, References references, Deletion deletion, Removal removal) {
        this.sql = sql;
        this.references = references;
        this.deletion = deletion;
        this.removal = removal;
    }

    void run(List<SqlReceipt> receipts) throws SQLException {
        Map<List<Whereabouts.Located>, List<SqlReceipt>> groups = receipts.stream()
                .collect(Collectors.groupingBy(
                        receipt -> receipt.whereabouts.tables(), LinkedHashMap::new, Collectors.toList()));
        refuseMissingTables(groups);
        for (List<Whereabouts.Located> tables : groups.keySet()) {
            references.identify(tables.get(0).name(), tables.get(0).key());
        }
        for (List<SqlReceipt> group : groups.values()) {
            Whereabouts place = group.get(0).whereabouts;
            TableName table = place.first().name();
            // The history is read under the rows' locks, so that no truncation comes in between.
            for (List<SqlReceipt> chunk : Chunks.of(group)) {
                sql.lock(table, place.first().key(), keys(chunk));
            }
            Dialect.History now = place.home().dialect().history(sql.connection(), table);
            if (place.first().key().digested()) {
                countCopies(table, group, read(place, group, now), now);
            } else {
                List<Judged> all = new ArrayList<>();
                List<SqlReceipt> gone = new ArrayList<>();
                for (List<SqlReceipt> chunk : Chunks.of(group)) {
                    all.addAll(judge(place, chunk, now, gone));
                }
                new ChangedKeys(sql, place)
                        .moved(gone, group, now)
                        .forEach(receipt -> removal.keep(receipt, Removal.Doubt.MOVED));
                decide(table, all);
            }
        }
    }

    private Map<List<@Nullable Object>, List<StoredRow>> read(
            Whereabouts place, List<SqlReceipt> receipts, Dialect.History now) throws SQLException {
        List<String> identity = references.identity(place.first().name()).terms(sql.catalog(), "");
        return StoredRow.read(sql, place.tables(), now, keys(receipts), identity, true);
    }

    private static List<List<@Nullable Object>> keys(List<SqlReceipt> receipts) {
        return receipts.stream().map(SqlReceipt::key).toList();
    }

    private void refuseMissingTables(Map<List<Whereabouts.Located>, List<SqlReceipt>> groups) throws SQLException {
        Set<String> missing = new TreeSet<>();
        for (Map.Entry<List<Whereabouts.Located>, List<SqlReceipt>> group : groups.entrySet()) {
            for (Whereabouts.Located table : group.getKey()) {
                Set<String> columns = sql.catalog().columns(table.name()).keySet();
                if (!columns.containsAll(table.key().columns()) || !columns.containsAll(table.columns())) {
                    missing.add(table.name().qualifier() + "." + table.name().name());
                    group.getValue().forEach(receipt -> receipt.setClosed(true));
                }
            }
        }
        if (!missing.isEmpty()) {
            throw new Failure(
                    FailureKind.CONFLICT,
                    "Nothing was deleted, because rows were saved in " + String.join(", ", missing)
                            + ", which has since been dropped or renamed, or has lost a column."
                            + " Those rows are now forgotten. Clean up again to delete the others.");
        }
    }

    /** @param gone gets the receipts whose keys have no row */
    private List<Judged> judge(Whereabouts place, List<SqlReceipt> group, Dialect.History now, List<SqlReceipt> gone)
            throws SQLException {
        TableName table = place.first().name();
        Map<List<@Nullable Object>, List<StoredRow>> stored = read(place, group, now);
        Map<SqlReceipt, StoredRow> respelled = new ChangedKeys(sql, place).respelled(group, stored);
        List<Judged> all = new ArrayList<>();
        for (SqlReceipt receipt : group) {
            List<StoredRow> rows = stored.getOrDefault(receipt.key(), List.of());
            StoredRow alike = respelled.get(receipt);
            if (alike != null) {
                // Such a row is not as it was saved, so only drawn values can speak for it.
                all.add(new Judged(
                        receipt,
                        alike.extra,
                        receipt.hasAllDrawnValuesIn(alike)
                                ? receipt.judge(sql.connection(), alike, now, true)
                                : SqlReceipt.Verdict.UNDECIDED));
            } else if (rows.isEmpty()) {
                postponeIfHidden(receipt, now);
                if (!removal.isPostponed(receipt)) {
                    gone.add(receipt);
                }
            } else if (rows.size() > 1
                    && references
                            .identity(table)
                            .equals(receipt.whereabouts.first().key())) {
                removal.keep(receipt, Removal.Doubt.AMBIGUOUS);
            } else {
                Judged best = null;
                for (StoredRow row : rows) {
                    SqlReceipt.Verdict verdict = receipt.judge(sql.connection(), row, now, rows.size() == 1);
                    best = best == null || verdict.compareTo(best.verdict()) < 0
                            ? new Judged(receipt, row.extra, verdict)
                            : best;
                }
                all.add(requireNonNull(best));
            }
        }
        return all;
    }

    /** Weighs the verdicts on one table's rows together. */
    private void decide(TableName table, List<Judged> all) throws SQLException {
        Map<SqlReceipt.Verdict, Long> counts =
                all.stream().collect(Collectors.groupingBy(Judged::verdict, Collectors.counting()));
        boolean byChance = counts.getOrDefault(SqlReceipt.Verdict.RECOGNISED, 0L) * CHANCE
                < counts.getOrDefault(SqlReceipt.Verdict.UNDECIDED, 0L);
        for (Judged judged : all) {
            SqlReceipt.Verdict verdict = judged.verdict();
            if (verdict == SqlReceipt.Verdict.REPLACED) {
                removal.keep(judged.receipt(), Removal.Doubt.REPLACED);
            } else {
                deletion.add(
                        table,
                        judged.identity(),
                        judged.receipt(),
                        verdict == SqlReceipt.Verdict.UNDECIDED
                                || (byChance && verdict == SqlReceipt.Verdict.RECOGNISED));
            }
        }
    }

    /** Each receipt takes one of the rows that are just as it was saved. */
    private void countCopies(
            TableName table,
            List<SqlReceipt> group,
            Map<List<@Nullable Object>, List<StoredRow>> stored,
            Dialect.History now)
            throws SQLException {
        boolean anyRows =
                !sql.someKeys(table, group.get(0).whereabouts.first().key(), 1).isEmpty();
        Set<List<@Nullable Object>> inseparable = sql.catalog().isView(table) ? withStrangers(group, stored) : Set.of();
        for (SqlReceipt receipt : group) {
            List<StoredRow> copies = stored.getOrDefault(receipt.key(), List.of());
            if (!copies.isEmpty() && now.isRemadeSince(receipt.whereabouts.history())) {
                removal.keep(receipt, Removal.Doubt.UNRECOGNISED);
            } else if (inseparable.contains(receipt.key())) {
                removal.keep(receipt, Removal.Doubt.AMBIGUOUS);
            } else if (copies.size() > receipt.twins()) {
                deletion.add(table, copies.remove(copies.size() - 1).extra, receipt, false);
            } else if (anyRows && !receipt.isPending()) {
                removal.keep(receipt, Removal.Doubt.NOT_AS_SAVED);
            } else {
                postponeIfHidden(receipt, now);
            }
        }
    }

    /** The digests that other rows have too. No statement deletes just some of a view's rows. */
    private static Set<List<@Nullable Object>> withStrangers(
            List<SqlReceipt> group, Map<List<@Nullable Object>, List<StoredRow>> stored) {
        Set<List<@Nullable Object>> digests = new HashSet<>();
        group.stream().collect(Collectors.groupingBy(SqlReceipt::key)).forEach((digest, ours) -> {
            if (stored.getOrDefault(digest, List.of()).size() > ours.size()
                    || ours.stream().anyMatch(receipt -> receipt.twins() > 0)) {
                digests.add(digest);
            }
        });
        return digests;
    }

    /** A row that has gone is no error, but one that cannot be seen from here has not gone. */
    private void postponeIfHidden(SqlReceipt receipt, Dialect.History now) {
        if (receipt.isPending()) {
            removal.postpone(receipt);
        } else if (now.filtered()) {
            removal.keep(receipt, Removal.Doubt.HIDDEN);
            removal.postpone(receipt);
        }
    }
}
