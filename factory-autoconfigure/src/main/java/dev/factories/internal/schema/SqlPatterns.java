package dev.factories.internal.schema;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** SQL's patterns as Java's, for the whole of a text. Each is null where Java would read it differently. */
final class SqlPatterns {
    private static final Pattern POSIX =
            Pattern.compile("\\[:(alpha|digit|alnum|upper|lower|space|punct|print|graph|blank|cntrl|xdigit):]");

    /** Collating elements, word boundaries and the like, which each database spells in its own way. */
    private static final Pattern FOREIGN =
            Pattern.compile("\\[[:=.]\\w+[:=.]]|\\[:[<>]:]|\\\\[a-ce-mo-qux-zB-CE-RT-VX-Y]|&&|\\(\\?[a-z]|^\\*");

    private SqlPatterns() {}

    static @Nullable Pattern like(String text, int flags) {
        return text.contains("\\") ? null : compile(wildcards(text.replaceAll("[.^$*+?()\\[\\]{}|]", "\\\\$0")), flags);
    }

    /** As in "similar to", where the signs of both kinds count. */
    static @Nullable Pattern similar(String text) {
        return regex("^(" + wildcards(text.replace(".", "\\.")) + ")$", 0);
    }

    static @Nullable Pattern glob(String text) {
        return compile(
                text.replaceAll("[.$+(){}|\\\\]", "\\\\$0").replace("*", ".*").replace('?', '.'), 0);
    }

    private static String wildcards(String text) {
        return text.replace("%", ".*").replace('_', '.');
    }

    static @Nullable Pattern regex(String text, int flags) {
        String regex = POSIX.matcher(text)
                .replaceAll(name -> "\\\\p{"
                        + (name.group(1).equals("xdigit") ? "XDigit" : StringUtils.capitalize(name.group(1))) + "}");
        if (FOREIGN.matcher(POSIX.matcher(text).replaceAll("")).find()) {
            return null;
        }
        boolean single = !hasAlternatives(regex);
        boolean start = single && (regex.startsWith("^") || regex.startsWith("\\A"));
        boolean end = single && regex.matches("(?s).*([^\\\\]\\$|\\\\Z)");
        return compile(start && end ? regex : (start ? "" : ".*") + "(?:" + regex + ")" + (end ? "" : ".*"), flags);
    }

    /** Outside all groups. */
    private static boolean hasAlternatives(String regex) {
        String rest = regex.replaceAll("\\\\.", "").replaceAll("\\[[^]]*]", "");
        for (String before = ""; !before.equals(rest); rest = rest.replaceAll("\\([^()]*\\)", "")) {
            before = rest;
        }
        return rest.contains("|");
    }

    private static @Nullable Pattern compile(String regex, int flags) {
        try {
            return Pattern.compile(regex, flags);
        } catch (PatternSyntaxException anotherDialect) {
            return null;
        }
    }
}
