package dev.factories.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.ComputedKey;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.model.Rules;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The unique keys of a table that comparing attributes will not do for. */
public final class ComputedKeys {
    /** How often an object may collide before a default gives way, where another part of the key can be drawn anew. */
    private static final int PATIENCE = 50;

    private static final int ROWS_PER_QUERY = 100;

    /** Only the rows of one query are compared with each other. */
    private static final int ROWS_PER_EXCLUSION = 1000;

    private final CandidateRows rows;
    private final LiveTable table;
    private final Function<String, @Nullable Rules> rules;

    /** The function gives the rules of the attribute at a path, which are told what the keys demand. */
    public ComputedKeys(CandidateRows rows, Function<String, @Nullable Rules> rules) {
        this.rows = rows;
        this.table = rows.table();
        this.rules = rules;
    }

    /** All but those whole columns for which the predicate says that a plain key does all that is needed. */
    public List<ComputedKey> all(Predicate<List<String>> handled) {
        return table.indexes().stream()
                .filter(index -> !isPlain(index, handled))
                .flatMap(index -> key(expanded(index)).stream())
                .toList();
    }

    private boolean isPlain(UniqueIndex index, Predicate<List<String>> handled) {
        List<String> columns = table.columnsOf(index);
        return columns != null
                && handled.test(columns)
                && index.parts().stream().allMatch(part -> part.column() != null)
                && columns.stream()
                        .map(this::live)
                        .allMatch(live ->
                                (index.nullsDistinct() || !live.nullable()) && TextShapes.of(live.type()) == null);
    }

    private UniqueIndex expanded(UniqueIndex index) {
        return new UniqueIndex(
                index.name(),
                index.parts().stream()
                        .map(part -> new UniqueIndex.Part(table.expanded(part.sql()), part.operator(), part.prefix()))
                        .toList(),
                index.where() == null ? null : table.expanded(index.where()),
                index.nullsDistinct());
    }

    private Optional<ComputedKey> key(UniqueIndex index) {
        List<String> parts = index.parts().stream()
                .flatMap(part -> table.columnsIn(part.sql()).stream())
                .distinct()
                .toList();
        List<String> filters = index.where() == null ? List.of() : table.columnsIn(index.where());
        List<String> columns =
                Stream.concat(parts.stream(), filters.stream()).distinct().toList();
        if (rows.paths(columns).isEmpty() || parts.stream().anyMatch(this::isFresh)) {
            return Optional.empty();
        }
        mark(parts, filters);
        Function<RowRule.Values, Map<String, @Nullable Object>> reader = rows.reader(columns);
        return Optional.of(new ComputedKey(
                "the unique key " + index.definition(),
                rows.paths(columns),
                objects -> entries(index, parts, objects.stream().map(reader).toList())));
    }

    /** Whether each row gets a value of its own from the database. */
    private boolean isFresh(String column) {
        ColumnDefault fallback = live(column).fallback();
        return (live(column).counted() || (fallback != null && fallback.isFresh()))
                && !rows.cell(column).isReference();
    }

    /** Has inference count the parts that can take many values, and fall back on the others once a row has collided. */
    private void mark(List<String> parts, List<String> filters) {
        boolean wide = parts.stream()
                .anyMatch(column -> isWide(table, column, rulesOf(column))
                        && !rows.cell(column).isReference());
        for (String column : wide
                ? parts
                : Stream.concat(parts.stream(), filters.stream()).distinct().toList()) {
            Rules own = rulesOf(column);
            if (own == null) {
                continue;
            } else if (rows.cell(column).isReference()) {
                own.inKey(parts.equals(List.of(column)));
                continue;
            }
            own.inKey(parts.equals(List.of(column)) && wide);

            if (own.firstChoice() == null
                    && (live(column).nullable() || live(column).fallback() != null)) {
                own.startingWith(new Rules.FirstChoice(null, patience(wide)));
            }
        }
    }

    /** Whether inference gives the column one of very many values. */
    public static boolean isWide(LiveTable table, String column, @Nullable Rules own) {
        LiveTable.LiveColumn live = requireNonNull(table.columns().get(column));
        return own != null
                && !live.nullable()
                && !live.filledByDatabase()
                && own.choices() == null
                && live.type().labels().isEmpty()
                && live.type().code() != Types.BOOLEAN
                && live.type().code() != Types.BIT;
    }

    public static int patience(boolean anotherPartIsWide) {
        return anotherPartIsWide ? PATIENCE : 0;
    }

    private @Nullable Rules rulesOf(String column) {
        String path = rows.cell(column).path();
        return path == null ? null : rules.apply(path);
    }

    private LiveTable.LiveColumn live(String column) {
        return requireNonNull(table.columns().get(column));
    }

    private List<ComputedKey.Entry> entries(
            UniqueIndex index, List<String> parts, List<Map<String, @Nullable Object>> all) {
        List<ComputedKey.Entry> entries = new ArrayList<>(Collections.nCopies(all.size(), ComputedKey.Entry.OUTSIDE));
        Condition where = index.where() == null ? null : new Condition(index.where(), false);
        Map<Integer, Map<String, @Nullable Object>> asked = new LinkedHashMap<>();
        Map<Object, Integer> standIns = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            Map<String, @Nullable Object> row = where != null && Objects.equals(where.verdict(all.get(i)), false)
                    ? null
                    : rows.askable(all.get(i), index.isExclusion() ? standIns : new HashMap<>());
            if (row != null) {
                asked.put(i, row);
            }
        }
        Judge.Query query = new Judge.Query(
                index.parts().stream().map(UniqueIndex.Part::sql).toList(), index);
        List<Integer> places = List.copyOf(asked.keySet());
        int most = index.isExclusion() ? ROWS_PER_EXCLUSION : ROWS_PER_QUERY;
        for (int from = 0; from < places.size(); from += most) {
            List<Integer> chunk = places.subList(from, Math.min(places.size(), from + most));
            List<List<@Nullable Object>> answers = rows.judge()
                    .evaluate(
                            query,
                            chunk.stream()
                                    .map(i -> requireNonNull(asked.get(i)))
                                    .toList())
                    .rows();
            for (int i = 0; i < answers.size(); i++) {
                entries.set(chunk.get(i), entry(index, parts, all.get(chunk.get(i)), answers.get(i)));
            }
        }
        return entries;
    }

    /** The answer has the parts, then null for a row that the key does not cover, and otherwise whether it is taken. */
    private static ComputedKey.Entry entry(
            UniqueIndex index, List<String> parts, Map<String, @Nullable Object> row, List<@Nullable Object> answer) {
        List<@Nullable Object> values = answer.subList(0, answer.size() - 1);
        Object taken = answer.get(answer.size() - 1);
        if (taken == null || (index.nullsDistinct() && values.contains(null))) {
            return ComputedKey.Entry.OUTSIDE;
        }
        List<Object> awaited = parts.stream()
                .<Object>flatMap(
                        column -> row.get(column) instanceof Cell.Awaited key ? Stream.of(key.row()) : Stream.empty())
                .toList();
        return new ComputedKey.Entry(
                Stream.concat(
                                values.stream()
                                        .map(value -> Objects.<Object>requireNonNullElse(value, Optional.empty())),
                                awaited.stream())
                        .toList(),
                !awaited.isEmpty(),
                taken.equals(Judge.AMONG_THEMSELVES) || (awaited.isEmpty() && Objects.equals(Sql.truth(taken), true)));
    }
}
