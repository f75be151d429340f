package dev.factories.internal.rows;

import dev.factories.internal.model.Containers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares JSON as documents, since databases rewrite its white space, the order of its keys, its escapes and its numbers. */
final class JsonEquality {
    private static final Pattern TOKEN = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|[\\[\\]{}]|[^\\s\"\\[\\]{},:]++");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([bfnrt])|(.))");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d{1,4})?");

    private JsonEquality() {}

    /** The given value is a document's text, or a map, a list or another value that is written as one. */
    static boolean same(Object given, String stored) {
        return (given instanceof String text ? tree(text) : List.of(written(given))).equals(tree(stored));
    }

    /** As {@link #tree} would read its text. */
    private static Object written(@Nullable Object value) {
        if (value instanceof Map<?, ?> entries) {
            Map<Object, Object> tree = new HashMap<>();
            entries.forEach((key, element) -> tree.put("\"" + key + '"', written(element)));
            return tree;
        } else if (value != null
                && (value instanceof Collection<?> || value.getClass().isArray())) {
            return Containers.contents(value).stream()
                    .map(JsonEquality::written)
                    .toList();
        }
        return value == null || value instanceof Number || value instanceof Boolean
                ? scalar(String.valueOf(value))
                : "\"" + value + '"';
    }

    private static List<Object> tree(String text) {
        return elements(TOKEN.matcher(text).results().map(MatchResult::group).iterator());
    }

    /** Up to the next closing bracket. */
    private static List<Object> elements(Iterator<String> tokens) {
        List<Object> elements = new ArrayList<>();
        while (tokens.hasNext()) {
            String token = tokens.next();
            switch (token) {
                case "]", "}" -> {
                    return elements;
                }
                case "[" -> elements.add(elements(tokens));
                case "{" -> elements.add(entries(elements(tokens)));
                default -> elements.add(scalar(token));
            }
        }
        return elements;
    }

    private static Map<Object, Object> entries(List<Object> keysAndValues) {
        Map<Object, Object> entries = new HashMap<>();
        for (int i = 1; i < keysAndValues.size(); i += 2) {
            entries.put(keysAndValues.get(i - 1), keysAndValues.get(i));
        }
        return entries;
    }

    private static Object scalar(String token) {
        return NUMBER.matcher(token).matches()
                ? new BigDecimal(token).stripTrailingZeros()
                : ESCAPE.matcher(token)
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                escape.group(1) != null
                                        ? Character.toString((char) HexFormat.fromHexDigits(escape.group(1)))
                                        : escape.group(2) != null
                                                ? escape.group().translateEscapes()
                                                : escape.group(3)));
    }
}
