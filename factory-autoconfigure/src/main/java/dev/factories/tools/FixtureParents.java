package dev.factories.tools;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Identity;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.text.Fields;
import dev.factories.tools.FixtureRows.Resolved;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parents that a definition's traits have to make: those that a row names by label, and those whose key it spells out. */
final class FixtureParents {
    /**
     * What one column of a row leads to.
     *
     * @param row null if no fixture has that key
     * @param key the parent's columns, with the values that the row spells out for them
     * @param column the parent's column whose value the row holds
     */
    record Parent(String table, @Nullable Resolved row, Map<String, Object> key, String column) {}

    private final Engine engine;
    private final List<Resolved> rows;
    private final Output output;
    private final IdentityHashMap<Fields, Resolved> labelled = new IdentityHashMap<>();
    private final IdentityHashMap<Resolved, Map<String, Parent>> parents = new IdentityHashMap<>();
    private final Map<List<Object>, Map<List<String>, List<Resolved>>> indexes = new HashMap<>();

    FixtureParents(Engine engine, List<Resolved> rows, Output output) {
        this.engine = engine;
        this.rows = rows;
        this.output = output;
        rows.stream().filter(row -> row.label() != null).forEach(row -> labelled.put(row.place(), row));
        rows.forEach(row -> parents.put(row, new LinkedHashMap<>()));
        rows.forEach(this::findByLabel);
        rows.forEach(this::findByKey);
        rows.forEach(this::breakLoops);
    }

    @Nullable
    Parent of(Resolved row, String column) {
        return of(row).get(column);
    }

    private Map<String, Parent> of(Resolved row) {
        return requireNonNull(parents.get(row));
    }

    private void findByLabel(Resolved row) {
        for (String column : List.copyOf(row.values().keySet())) {
            if (row.values().get(column) instanceof Fixtures.Row other) {
                Resolved parent = labelled.get(other.values());
                if (parent != null && parent.model().id().size() == 1) {
                    of(row).put(
                                    column,
                                    new Parent(
                                            other.table(),
                                            parent,
                                            Map.of(),
                                            parent.model().id().get(0)));
                } else {
                    output.report(
                            other.values(),
                            "",
                            "this row has no single key, so " + row.table() + "." + column + " is left out.");
                    row.values().remove(column);
                }
            }
        }
    }

    /** One column of each key stands for it. The others keep their values. */
    private void findByKey(Resolved row) {
        for (LiveTable.Reference reference : row.keys()) {
            List<String> values = FixtureOrder.values(row, reference.columns());
            if (values == null) {
                continue;
            }
            List<String> columns = reference.columns().stream()
                    .map(column -> row.model().get(column).name())
                    .toList();
            List<Resolved> found = indexes.computeIfAbsent(
                            List.of(reference.table(), reference.referenced()), any -> index(reference))
                    .getOrDefault(values, List.of());
            // Data sets may use the same ids.
            Resolved parent = found.stream()
                    .max(Comparator.comparing(
                            other -> other.place().file().equals(row.place().file())))
                    .orElse(null);
            String table = parent != null ? parent.table() : tableOf(row, columns, reference);
            TypeModel model = Inspection.modelOf(engine.table(table));
            List<String> referenced = reference.referenced().stream()
                    .map(column -> model.get(column).name())
                    .toList();
            Map<String, Object> key = new LinkedHashMap<>();
            IntStream.range(0, columns.size())
                    .forEach(i -> key.put(
                            referenced.get(i), requireNonNull(row.values().get(columns.get(i)))));
            IntStream.range(0, columns.size())
                    .filter(i -> !new Identity(row).equals(parent == null ? null : new Identity(parent))
                            && of(row, columns.get(i)) == null)
                    .max()
                    .ifPresent(i -> of(row).put(columns.get(i), new Parent(table, parent, key, referenced.get(i))));
        }
    }

    /** With its schema, if it is a plain table in another. */
    private String tableOf(Resolved row, List<String> columns, LiveTable.Reference reference) {
        return row.model().attributes().stream()
                .filter(relation ->
                        relation.keyCopies().stream().map(KeyCopy::to).toList().equals(columns))
                .flatMap(relation -> Stream.ofNullable(
                        engine.stores().tables().tableOf(relation.form().type())))
                .filter(name ->
                        !name.equalsIgnoreCase(reference.table()) || !name.equals(name.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElse(reference.table());
    }

    private Map<List<String>, List<Resolved>> index(LiveTable.Reference reference) {
        Map<List<String>, List<Resolved>> index = new HashMap<>();
        for (Resolved row : rows) {
            List<String> key =
                    FixtureOrder.isIn(row, reference.table()) ? FixtureOrder.values(row, reference.referenced()) : null;
            if (key != null) {
                index.computeIfAbsent(key, any -> new ArrayList<>(1)).add(row);
            }
        }
        return index;
    }

    /** Traits that made each other would never end. */
    private void breakLoops(Resolved row) {
        for (Map.Entry<String, Parent> entry : List.copyOf(of(row).entrySet())) {
            String column = entry.getKey();
            if (!row.model().get(column).rules().isRequired()
                    && leadsTo(entry.getValue().row(), row)) {
                of(row).remove(column);
                row.values().put(column, null);
                output.report(
                        row.place(),
                        "",
                        "this row and its parent need each other, so " + column
                                + " is null in its trait. Set it with link(...).");
            }
        }
    }

    private boolean leadsTo(@Nullable Resolved start, Resolved end) {
        Set<Resolved> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Resolved> waiting = new ArrayDeque<>(Stream.ofNullable(start).toList());
        while (!waiting.isEmpty() && !seen.contains(end)) {
            Resolved next = waiting.pop();
            if (seen.add(next)) {
                of(next).values()
                        .forEach(parent -> Stream.ofNullable(parent.row()).forEach(waiting::push));
            }
        }
        return seen.contains(end);
    }
}
