package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Catalog.ForeignKey;
import dev.factories.internal.schema.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A row that a {@link Deletion} has come across, and what it has found out about it. */
final class TracedRow {

    record Key(TableName table, List<@Nullable Object> values) {}

    /** @param part whether the row is a part of the parent, and shares its fate */
    record Edge(TracedRow parent, ForeignKey key, boolean part) {}

    final Key key;
    final List<Edge> parents = new ArrayList<>(1);
    /** The required keys by which it refers to itself, once those are no longer among its parents. */
    List<ForeignKey> ownKeys = List.of();

    /** Several only where nothing tells rows apart. */
    List<SqlReceipt> receipts = List.of();

    /** Null for a row that is part of another. */
    @Nullable
    String name;

    Set<String> roles = Set.of();
    Map<String, Integer> filled = Map.of();
    boolean doomed;

    /** Whether it may be ours, and may not. */
    boolean doubtful;

    /** Whether rows that cannot be told from it go too, rather than one for each receipt. */
    boolean withCopies;

    int copies;
    int referrers;

    TracedRow(Key key) {
        this.key = key;
    }

    /** Nearly every row has one, and a list that can grow takes twice the memory. */
    void add(SqlReceipt receipt) {
        if (receipts.isEmpty()) {
            receipts = List.of(receipt);
        } else {
            receipts = receipts.size() == 1 ? new ArrayList<>(receipts) : receipts;
            receipts.add(receipt);
        }
    }
}
