package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.rows.RowAccess;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The rows that children can go to, and the combinations of them that unique keys have used. Both are bounded. */
final class Pools {
    private static final int MOST_COMBINATIONS = 50_000;

    /** The parents that one row has under a unique key. */
    record Combination(List<Link> key, List<Row> rows) {}

    private final StoredParents stored;
    private final int least;
    private final Map<Class<?>, Pool> byClass = new LinkedHashMap<>();
    private final Map<Class<?>, List<Pool>> taking = new HashMap<>();
    private final Map<Pool, Integer> sizes = new HashMap<>();
    private final Set<Combination> used = new HashSet<>();

    /** @param least how many rows of each class are kept, however few a wave adds */
    Pools(RowAccess access, int least) {
        this.stored = new StoredParents(access);
        this.least = least;
    }

    /** The pool for a link. It starts with the rows that are there. */
    Pool of(Link link) {
        Pool pool = byClass.get(link.target());
        if (pool == null) {
            pool = new Pool();
            stored.first(link.attribute().form().innermost().model(), least).forEach(pool::add);
            byClass.put(link.target(), pool);
            taking.clear();
        }
        return pool;
    }

    StoredParents stored() {
        return stored;
    }

    /** Those that take rows of the class. */
    List<Pool> taking(Class<?> type) {
        return taking.computeIfAbsent(
                type,
                any -> byClass.keySet().stream()
                        .filter(target -> target.isAssignableFrom(type))
                        .map(target -> requireNonNull(byClass.get(target)))
                        .toList());
    }

    boolean isUsed(Combination combination) {
        return used.contains(combination);
    }

    /** This only saves redraws: the store is asked about each chunk as well. */
    void use(Combination combination) {
        if (used.size() < MOST_COMBINATIONS && combination.rows().stream().allMatch(row -> row.pooled)) {
            used.add(combination);
        }
    }

    /** Lets go of the oldest rows, but of none that the last wave made. */
    void endWave() {
        for (Pool pool : byClass.values()) {
            pool.keepLast(Math.max(least, pool.size() - sizes.getOrDefault(pool, 0)));
            sizes.put(pool, pool.size());
        }
        used.removeIf(combination -> !combination.rows().stream().allMatch(row -> row.pooled));
        stored.forget();
    }
}
