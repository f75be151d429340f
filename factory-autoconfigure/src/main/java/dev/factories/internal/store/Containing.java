package dev.factories.internal.store;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the rows that have a text inside one of some attributes, in any letter case, or that have an id.
 *
 * @param paths attributes that the store {@linkplain Store#canSearchInside can search inside}
 * @param id the value of the only part of the id, or null
 */
public record Containing(
        String text, List<String> paths, @Nullable Object id) {

    /** Unlike a backslash, it is written alike in every database's SQL. */
    public static final char ESCAPE = '!';

    /** For LIKE, with no character of the text left to act as a wildcard. */
    public String pattern(char escape) {
        StringBuilder pattern = new StringBuilder("%");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '%' || c == '_' || c == escape) {
                pattern.append(escape);
            }
            pattern.append(c);
        }
        return pattern.append('%').toString();
    }

    /** For a store that has no queries. */
    public boolean holdsFor(TypeModel model, Object row) {
        String wanted = text.toLowerCase(Locale.ROOT);
        return (id != null && id.equals(read(model, row, model.id().get(0))))
                || paths.stream()
                        .anyMatch(path -> read(model, row, path) instanceof String value
                                && value.toLowerCase(Locale.ROOT).contains(wanted));
    }

    private static @Nullable Object read(TypeModel model, Object row, String path) {
        Object value = row;
        for (Attribute step : model.path(path)) {
            value = value == null ? null : step.read(value);
        }
        return value;
    }
}
