package dev.factories.internal.library;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a value lies in its one column.
 *
 * @param columnType as the mapping and the schema write it
 */
public record Storage(String columnType, @Nullable Converter converter) {
    public static final Storage UNKNOWN = new Storage("", null);

    /** Whether a converter stores the value in a way that does not give it back, as a hash does. */
    public boolean alters(Object value) {
        try {
            return converter != null
                    && !value.equals(converter.read().apply(converter.write().apply(value)));
        } catch (RuntimeException refusesIt) {
            return false;
        }
    }

    /**
     * The application's converter.
     *
     * @param type what the column holds
     * @param longest the most text that it holds
     */
    public record Converter(
            Class<?> type, UnaryOperator<@Nullable Object> read, UnaryOperator<@Nullable Object> write, int longest) {
        Maker maker() {
            return new Maker(List.of(new Maker.Part(null, type)), parts -> read.apply(parts[0]));
        }

        /** Whether the value fits the column, and can be read from it again. */
        boolean keeps(Object value) {
            Object stored = write.apply(value);
            return stored != null
                    && !(stored instanceof String text && text.length() > longest)
                    && read.apply(stored) != null;
        }
    }
}
