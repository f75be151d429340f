package dev.factories;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a value per key, so that the same city always gets the same postcode. It is immutable, and each {@link
 * Factories} remembers for itself, so it can be a constant.
 *
 * <pre>{@code
 * static final Dictionary<String> POSTCODES = Dictionary.named("postcodes", postcode());
 *
 * address.generate(Address::postcode, POSTCODES.keyedBy("city"))
 * POSTCODES.in(factories).put("Oslo", "0150");
 * }</pre>
 */
public final class Dictionary<V> {
    private final String name;
    private final Generator<? extends V> values;
    private final Per scope;

    private Dictionary(String name, Generator<? extends V> values, Per scope) {
        this.name = name;
        this.values = values;
        this.scope = scope;
    }

    /** Dictionaries of one name share their entries. The generator gives the value for a key that is new. */
    public static <V> Dictionary<V> named(String name, Generator<? extends V> values) {
        return new Dictionary<>(name, values, Per.application());
    }

    /** Remembers within this scope. */
    public Dictionary<V> per(Per each) {
        return new Dictionary<>(name, values, each);
    }

    /** The value for whatever another attribute holds. A null key is not remembered, nor is a null value. */
    public Generator<V> keyedBy(String path) {
        return context -> {
            Map<Object, V> entries = in(context.factories(), scope.key(context));
            Object key = context.get(path, Object.class);
            V known = key == null ? null : entries.get(key);
            V drawn = known != null ? known : values.next(context);
            return key == null || drawn == null
                    ? drawn
                    : Objects.requireNonNullElse(entries.putIfAbsent(key, drawn), drawn);
        };
    }

    /** The entries that these factories keep for it, to read, fill and clear. After a rewind, ask again. */
    public Map<Object, V> in(Factories factories) {
        return in(factories, null);
    }

    /** The entries for one key of its {@linkplain Per scope}. */
    @SuppressWarnings("unchecked") // Only values of this dictionary are put there.
    public Map<Object, V> in(Factories factories, @Nullable Object key) {
        return (Map<Object, V>) Sequence.memory(factories).dictionary("dictionary " + name, key);
    }
}
