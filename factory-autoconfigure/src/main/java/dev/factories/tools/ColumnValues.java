package dev.factories.tools;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.TextValues;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Values whose shape in a fixture is not their column's: text for an array, or a list or a map for text. */
final class ColumnValues {
    /** In quotes or bare, with a backslash before any character that is to stand for itself, and the comma or brace after it. */
    private static final Pattern ELEMENT =
            Pattern.compile("(?s)\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"\\s*+|((?:[^\"\\\\,{}]++|\\\\.)++))(,|}$)");

    private ColumnValues() {}

    /** @param rails whether Rails would have loaded it */
    static Object fitted(Attribute column, Object value, boolean rails) {
        boolean structure = value instanceof List<?> || value instanceof Map<?, ?>;
        if (column.form().kind() == Form.Kind.COLLECTION && !structure) {
            return elements(column, value.toString());
        } else if (column.form().type() == String.class && structure) {
            Object plain = requireNonNull(TextValues.untyped(value));
            return rails ? yaml(plain) : new String(Json.write(plain), StandardCharsets.UTF_8);
        }
        return value;
    }

    /** As Rails stores it, and as {@code serialize} reads it. */
    private static String yaml(Object value) {
        DumperOptions options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        options.setExplicitStart(true);
        options.setSplitLines(false);
        return new Yaml(options).dump(value);
    }

    private static List<?> elements(Attribute column, String written) {
        String text = written.strip();
        List<?> elements = null;
        if (text.startsWith("{")) {
            elements = inBraces(text);
        } else if (text.startsWith("[")) {
            elements = inJson(text);
        } else if (!text.isEmpty() && !text.contains(",") && !text.matches("(?is)array\\s*\\[.*")) {
            elements = List.of(written);
        }
        if (elements == null) {
            throw Failure.input(
                    column + " is an array, and " + Shown.value(written)
                            + " is no list of plain values, so it is left out. Write it as {red,green} or [\"red\", \"green\"].");
        }
        return elements;
    }

    private static @Nullable List<?> inJson(String text) {
        try {
            return Json.read(text.getBytes(StandardCharsets.UTF_8)) instanceof List<?> list ? list : null;
        } catch (Failure malformed) {
            return null;
        }
    }

    /** PostgreSQL's spelling of an array with one dimension. */
    private static @Nullable List<?> inBraces(String text) {
        List<@Nullable String> elements = new ArrayList<>();
        if (text.matches("\\{\\s*}")) {
            return elements;
        }
        Matcher element = ELEMENT.matcher(text);
        for (int at = 1; element.region(at, text.length()).lookingAt(); at = element.end()) {
            String bare = element.group(2) == null ? null : element.group(2).replaceFirst("(?<![\\\\\\s])\\s++$", "");
            elements.add(
                    "null".equalsIgnoreCase(bare)
                            ? null
                            : (bare != null ? bare : element.group(1)).replaceAll("(?s)\\\\(.)", "$1"));
            if (!element.group(3).equals(",")) {
                return elements;
            }
        }
        return null;
    }
}
