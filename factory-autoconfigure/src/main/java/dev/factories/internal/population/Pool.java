package dev.factories.internal.population;

import dev.factories.internal.numbering.Dice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The latest rows of one class, from which children get their parents. */
final class Pool {
    private static final int WEIGHTED_DRAWS = 30;

    /** Among fewer rows than this, each should get children. */
    private static final int FEW = 10;

    private final List<Row> rows = new ArrayList<>();
    private final Set<Class<?>> above = new HashSet<>();

    /** For a kind of ancestor, the rows that belong to each. Those that belong to none are under null. */
    private final Map<Class<?>, Map<@Nullable Row, List<Row>>> descendants = new HashMap<>();

    void add(Row row) {
        row.pooled = true;
        rows.add(row);
        row.lineage.stream().skip(1).forEach(ancestor -> above.add(ancestor.kind));
        descendants.clear();
    }

    void keepLast(int count) {
        List<Row> oldest = rows.subList(0, Math.max(0, rows.size() - count));
        oldest.forEach(row -> row.pooled = false);
        oldest.clear();
        descendants.clear();
    }

    int size() {
        return rows.size();
    }

    boolean hasNewRows() {
        return !rows.isEmpty() && !rows.get(rows.size() - 1).old;
    }

    List<Row> below(Class<?> kind, @Nullable Row ancestor) {
        return descendants
                .computeIfAbsent(kind, any -> {
                    Map<@Nullable Row, List<Row>> index = new HashMap<>();
                    rows.forEach(row -> index.computeIfAbsent(Row.ofKind(row.lineage, kind), none -> new ArrayList<>(2))
                            .add(row));
                    return index;
                })
                .getOrDefault(ancestor, List.of());
    }

    /**
     * Offers rows that agree with the given ones until one is taken. Some rows are offered first far more often than others.
     *
     * @param evenly whether all are to have the same chance
     */
    boolean offer(List<Row> given, Dice dice, boolean evenly, Predicate<Row> takes) {
        Predicate<Row> taken = row -> row.agreesWith(given) && takes.test(row);
        for (Row ancestor : given) {
            if (above.contains(ancestor.kind)) {
                return offer(below(ancestor.kind, ancestor), taken, dice, evenly)
                        || offer(below(ancestor.kind, null), taken, dice, evenly);
            }
        }
        return offer(rows, taken, dice, evenly);
    }

    private boolean offer(List<Row> candidates, Predicate<Row> takes, Dice dice, boolean evenly) {
        int size = candidates.size();
        if (size == 0) {
            return false;
        }
        int start = dice.nextInt(size);
        double least = rows.size() < FEW ? 0.3 : 0;
        for (int i = 0;
                !evenly && i < WEIGHTED_DRAWS && dice.nextDouble() >= Math.max(least, candidates.get(start).appeal);
                i++) {
            start = dice.nextInt(size);
        }
        for (int i = 0; i < size; i++) {
            if (takes.test(candidates.get((start + i) % size))) {
                return true;
            }
        }
        return false;
    }
}
