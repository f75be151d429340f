package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A map that was read from a file, and knows the line of each key. A large file has hundreds of thousands of these, so
 * they are kept in arrays: hash maps would take four times the memory.
 */
public final class Fields extends AbstractMap<String, @Nullable Object> {
    private static final int MOST_SCANNED = 64;
    private static final Object[] NO_PAIRS = {};
    private static final int[] NO_LINES = {};

    private final String file;
    private final int line;
    /** Each key, followed by its value. */
    private @Nullable Object[] pairs = NO_PAIRS;

    private int[] lines = NO_LINES;
    private int size;
    private @Nullable Map<Object, Integer> positions;

    public Fields(String file, int line) {
        this.file = file;
        this.line = line;
    }

    public String file() {
        return file;
    }

    /** A failure that names a place, unless it names one in that file already. */
    public static Failure at(String file, int line, FactoryException failure) {
        String message = String.valueOf(failure.getMessage());
        return failure instanceof Failure placed && message.startsWith(file + ", line ")
                ? placed
                : new Failure(failure.getKind(), file + ", line " + line + ": " + message, failure);
    }

    public static Failure at(String file, int line, String problem) {
        return Failure.input(file + ", line " + line + ": " + problem);
    }

    public void put(String key, @Nullable Object value, int keyLine) {
        int position = positionOf(key);
        if (position < 0) {
            position = size++;
            if (size > lines.length) {
                lines = Arrays.copyOf(lines, size + Math.max(1, size / 2));
                pairs = Arrays.copyOf(pairs, 2 * lines.length);
            }
            pairs[2 * position] = key;
            if (positions != null) {
                positions.put(key, position);
            } else {
                index();
            }
        }
        pairs[2 * position + 1] = value;
        lines[position] = keyLine;
    }

    private void index() {
        Map<Object, Integer> all = size > MOST_SCANNED ? new HashMap<>() : null;
        for (int i = 0; all != null && i < size; i++) {
            all.put(keyAt(i), i);
        }
        positions = all;
    }

    private String keyAt(int position) {
        return (String) requireNonNull(pairs[2 * position]);
    }

    private int positionOf(Object key) {
        if (positions != null) {
            return positions.getOrDefault(key, -1);
        }
        int position = size - 1;
        while (position >= 0 && !keyAt(position).equals(key)) {
            position--;
        }
        return position;
    }

    public int lineOf(String key) {
        int position = positionOf(key);
        return position < 0 ? line : lines[position];
    }

    /** An empty map at the same place. */
    public Fields empty() {
        return new Fields(file, line);
    }

    public Fields copy() {
        Fields copy = empty();
        forEach((key, value) -> copy.put(key, value, lineOf(key)));
        return copy;
    }

    /** Runs the work, and gives its failure the key's line; the map's own for a key that it does not have. */
    public <R> R reading(String key, Supplier<R> work) {
        try {
            return work.get();
        } catch (FactoryException failure) {
            throw at(file, lineOf(key), failure);
        }
    }

    public Failure problem(String key, String problem) {
        return at(file, lineOf(key), problem);
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Entry<String, @Nullable Object>> iterator() {
                return new Entries().iterator();
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public @Nullable Object get(Object key) {
        int position = positionOf(key);
        return position < 0 ? null : pairs[2 * position + 1];
    }

    @Override
    public boolean containsKey(Object key) {
        return positionOf(key) >= 0;
    }

    private final class Entries extends AbstractList<Map.Entry<String, @Nullable Object>> {
        @Override
        public Map.Entry<String, @Nullable Object> get(int position) {
            return new SimpleImmutableEntry<>(keyAt(position), pairs[2 * position + 1]);
        }

        @Override
        public Map.Entry<String, @Nullable Object> remove(int position) {
            Map.Entry<String, @Nullable Object> removed = get(position);
            size--;
            System.arraycopy(pairs, 2 * position + 2, pairs, 2 * position, 2 * (size - position));
            System.arraycopy(lines, position + 1, lines, position, size - position);
            index();
            return removed;
        }

        @Override
        public int size() {
            return size;
        }
    }
}
