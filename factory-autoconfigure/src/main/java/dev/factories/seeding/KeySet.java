package dev.factories.seeding;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that seeded rows may have, in few words: {@code 1..100} for whole numbers, a hash for any other key, and
 * {@code *} where they are not known. It may hold a key too many, but never lacks one.
 */
final class KeySet {
    static final String ANY = "*";
    private static final String HASH = "#";
    private static final String TO = "..";
    private static final int MOST_WORDS = 10_000;

    /** More than are written, since later keys may close the gaps between runs. */
    private static final int MOST_GATHERED = 10 * MOST_WORDS;

    private final NavigableMap<Long, Long> runs = new TreeMap<>();
    private final Set<String> hashes = new TreeSet<>();
    private boolean any;

    static KeySet of(Collection<String> words) {
        KeySet keys = new KeySet();
        words.forEach(keys::add);
        return keys;
    }

    /** The word for the parts of a key. Only numbers and text are sure to come back from a database as they went in. */
    static String word(Collection<@Nullable Object> key) {
        List<@Nullable Object> parts = key.stream().flatMap(KeySet::flattened).toList();
        if (parts.isEmpty() || !parts.stream().allMatch(part -> isWhole(part) || part instanceof String)) {
            return ANY;
        }
        return parts.size() == 1 && isWhole(parts.get(0))
                ? String.valueOf(parts.get(0))
                : HASH
                        + Likeness.hash(parts.stream()
                                .map(part -> String.valueOf(part).strip().toLowerCase(Locale.ROOT))
                                .sorted()
                                .toList()
                                .toString());
    }

    private static Stream<@Nullable Object> flattened(@Nullable Object part) {
        return part instanceof Map<?, ?> parts
                ? parts.values().stream().flatMap(KeySet::flattened)
                : Stream.<@Nullable Object>of(part);
    }

    private static boolean isWhole(@Nullable Object part) {
        return part instanceof Long || part instanceof Integer || part instanceof Short || part instanceof Byte;
    }

    static boolean isNumber(String word) {
        return !word.equals(ANY) && !word.startsWith(HASH);
    }

    void add(String word) {
        if (word.equals(ANY) || runs.size() + hashes.size() > MOST_GATHERED) {
            any = true;
        } else if (word.startsWith(HASH)) {
            hashes.add(word);
        } else {
            int to = word.indexOf(TO);
            addRun(
                    Long.parseLong(to < 0 ? word : word.substring(0, to)),
                    Long.parseLong(to < 0 ? word : word.substring(to + TO.length())));
        }
    }

    /** Joins it with the runs that it touches. */
    void addRun(long first, long last) {
        Map.Entry<Long, Long> before = runs.floorEntry(first);
        long from = before != null && touches(before.getValue(), first) ? before.getKey() : first;
        long to = last;
        for (Map.Entry<Long, Long> run = runs.ceilingEntry(from);
                run != null && touches(to, run.getKey());
                run = runs.ceilingEntry(from)) {
            to = Math.max(to, run.getValue());
            runs.remove(run.getKey());
        }
        runs.put(from, to);
    }

    private static boolean touches(long end, long start) {
        return start <= end || start - 1 == end;
    }

    boolean isAny() {
        return any;
    }

    /** A key of another kind than the recorded ones may be one of them, after a migration. */
    boolean mayHold(String word) {
        if (any || word.equals(ANY)) {
            return true;
        } else if (!isNumber(word)) {
            return hashes.isEmpty() || hashes.contains(word);
        }
        long key = Long.parseLong(word);
        Map.Entry<Long, Long> run = runs.floorEntry(key);
        return runs.isEmpty() || (run != null && key <= run.getValue());
    }

    List<String> words() {
        return any || runs.size() + hashes.size() > MOST_WORDS
                ? List.of(ANY)
                : Stream.concat(
                                runs.entrySet().stream()
                                        .map(run -> run.getKey().equals(run.getValue())
                                                ? run.getKey().toString()
                                                : run.getKey() + TO + run.getValue()),
                                hashes.stream())
                        .toList();
    }
}
