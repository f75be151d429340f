package dev.factories.tools;

import dev.factories.internal.schema.LiveTable;
import dev.factories.tools.FixtureRows.Resolved;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts each row after those whose keys it holds, as Rider does when it loads. Seed files order only what refers by label. */
final class FixtureOrder {
    private record Target(String table, List<String> columns) {}

    private final List<Resolved> rows;
    private final Map<Target, Map<List<String>, Resolved>> indexes = new HashMap<>();

    private FixtureOrder(List<Resolved> rows) {
        this.rows = rows;
    }

    static List<Resolved> of(List<Resolved> rows, Output output) {
        FixtureOrder order = new FixtureOrder(rows);
        List<Resolved> ordered = new ArrayList<>();
        Set<Resolved> reached = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<Resolved> placed = Collections.newSetFromMap(new IdentityHashMap<>());
        // A stack of its own, because a chain of rows can be as long as the file.
        Deque<Resolved> waiting = new ArrayDeque<>();
        for (Resolved start : rows) {
            if (reached.add(start)) {
                waiting.push(start);
            }
            while (!waiting.isEmpty()) {
                Resolved row = waiting.element();
                List<Resolved> parents = order.parentsOf(row);
                Resolved next = parents.stream()
                        .filter(parent -> !reached.contains(parent))
                        .findFirst()
                        .orElse(null);
                if (next != null) {
                    reached.add(next);
                    waiting.push(next);
                    continue;
                }
                placed.add(row);
                ordered.add(waiting.pop());
                if (!placed.containsAll(parents)) {
                    output.report(
                            row.place(),
                            "",
                            "this row and others hold each other's keys, so none can be first. In the seed file, refer by label.");
                }
            }
        }
        return ordered;
    }

    private List<Resolved> parentsOf(Resolved row) {
        List<Resolved> parents = new ArrayList<>();
        for (LiveTable.Reference key : row.keys()) {
            Resolved parent = indexes.computeIfAbsent(new Target(key.table(), key.referenced()), this::index)
                    .get(values(row, key.columns()));
            if (parent != null) {
                parents.add(parent);
            }
        }
        return parents;
    }

    private Map<List<String>, Resolved> index(Target target) {
        Map<List<String>, Resolved> index = new HashMap<>();
        for (Resolved row : rows) {
            List<String> key = isIn(row, target.table()) ? values(row, target.columns()) : null;
            if (key != null) {
                index.putIfAbsent(key, row);
            }
        }
        return index;
    }

    static boolean isIn(Resolved row, String foldedTable) {
        return LiveTable.fold(row.table()).replaceFirst(".*\\.", "").equals(foldedTable);
    }

    /** Null unless the row spells out all of them. */
    static @Nullable List<String> values(Resolved row, List<String> columns) {
        List<String> values = new ArrayList<>();
        for (String column : columns) {
            Object value = row.model().find(column) == null
                    ? null
                    : row.values().get(row.model().get(column).name());
            if (value == null || value instanceof Fixtures.Row) {
                return null;
            }
            values.add(value.toString());
        }
        return values;
    }
}
