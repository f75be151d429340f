package dev.factories.internal.text;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import java.util.AbstractMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A map that was read from a file, and knows the line of each key. */
public final class Fields extends AbstractMap<String, @Nullable Object> {
    private final String file;
    private final int line;
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private final Map<String, Integer> lines = new HashMap<>(0);

    public Fields(String file, int line) {
        this.file = file;
        this.line = line;
    }

    /** A failure that names a place, unless it names one in that file already. */
    public static Failure at(String file, int line, FactoryException failure) {
        String message = String.valueOf(failure.getMessage());
        return failure instanceof Failure placed && message.startsWith(file + ", line ")
                ? placed
                : new Failure(Failure.kindOf(failure), file + ", line " + line + ": " + message, failure);
    }

    public static Failure at(String file, int line, String problem) {
        return Failure.input(file + ", line " + line + ": " + problem);
    }

    public void put(String key, @Nullable Object value, int keyLine) {
        values.put(key, value);
        if (keyLine != line) {
            lines.put(key, keyLine);
        }
    }

    public int lineOf(String key) {
        return lines.getOrDefault(key, line);
    }

    /** An empty map at the same place. */
    public Fields empty() {
        return new Fields(file, line);
    }

    public Fields copy() {
        Fields copy = empty();
        values.forEach((key, value) -> copy.put(key, value, lineOf(key)));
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
        return values.entrySet();
    }

    @Override
    public @Nullable Object get(Object key) {
        return values.get(key);
    }

    @Override
    public boolean containsKey(Object key) {
        return values.containsKey(key);
    }
}
