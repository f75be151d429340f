package dev.factories.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** Values as messages show them: short, on one line, and without calling the application's {@code toString}. */
public final class Shown {
    private static final int LONGEST = 80;

    private Shown() {}

    public static String value(@Nullable Object value) {
        if (value == null) {
            return "null";
        } else if (value instanceof CharSequence || value instanceof Character) {
            return '"' + line(value.toString()) + '"';
        } else if (value instanceof Collection<?> collection) {
            return "[" + count(collection.size(), "element") + "]";
        } else if (value instanceof Map<?, ?> map) {
            return "{" + count(map.size(), "key") + "}";
        } else if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value.getClass().getName().startsWith("java.") && !(value instanceof Optional<?>)) {
            return line(value.toString());
        }
        return "an instance of " + value.getClass().getSimpleName();
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The deepest cause, which is the one that says what went wrong. */
    public static String cause(Throwable failure) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
        String name = cause.getClass().getSimpleName();
        return cause.getMessage() == null
                ? name
                : name + ": " + cause.getMessage().replaceAll("\\p{Cntrl}+", " ");
    }

    private static String line(String text) {
        StringBuilder line = new StringBuilder();
        text.codePoints().limit(LONGEST).forEach(c -> {
            if (Character.isISOControl(c)) {
                line.append(c == '\n' ? "\\n" : String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                line.appendCodePoint(c);
            }
        });
        return text.codePointCount(0, text.length()) > LONGEST ? line + "..." : line.toString();
    }
}
