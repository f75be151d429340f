package dev.factories.cucumber;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parts of the steps, as regular expressions with no capturing groups. */
final class Phrases {
    /** Traits and a factory's name, in words. */
    static final String NAME = "[a-z0-9][a-z0-9 _.-]*?";

    static final String ALIAS = "I|me|we|us|he|him|she|her|they|them|it";
    static final String REFERENCE = ALIAS + "|\"[^\"]+\"|the " + NAME + "(?: \"[^\"]+\")?";
    static final String OWNER = "my|our|his|her|their|its|(?:" + REFERENCE + ")'s";
    static final String FIELDS = "[\\w.\\[\\] -]+: .+";

    private static final Pattern FIELD = Pattern.compile(
            "\\G([\\w.\\[\\] -]+?): (\"(?:[^\"\\\\]|\\\\.)*\"|(?:[^\"]|\"[^\"]*\")+?)(?:(?:,? and|,) (?=[\\w.\\[\\] -]+: )|$)");

    private Phrases() {}

    /** {@code name: "Ada", tier: gold and shop: the shop}, with the quotes still on. */
    static Map<String, String> fields(@Nullable String text) {
        Map<String, String> fields = new LinkedHashMap<>();
        Matcher field = FIELD.matcher(text == null ? "" : text);
        int end = 0;
        for (; field.find(); end = field.end()) {
            fields.put(field.group(1), field.group(2));
        }
        if (text != null && end < text.length()) {
            throw Failure.input("Cannot read " + Shown.value(text.substring(end))
                    + " as fields. Write them as name: \"Ada\", tier: gold.");
        }
        return fields;
    }

    static String unquoted(String value) {
        return value.length() > 1 && value.startsWith("\"") && value.endsWith("\"")
                ? value.substring(1, value.length() - 1).replaceAll("\\\\(.)", "$1")
                : value;
    }
}
