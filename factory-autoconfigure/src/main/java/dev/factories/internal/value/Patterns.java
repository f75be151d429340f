package dev.factories.internal.value;

import static java.util.stream.Collectors.joining;

import com.github.curiousoddman.rgxgen.RgxGen;
import com.github.curiousoddman.rgxgen.config.RgxGenOption;
import com.github.curiousoddman.rgxgen.config.RgxGenProperties;
import com.github.curiousoddman.rgxgen.model.RgxGenCharsDefinition;
import com.github.curiousoddman.rgxgen.model.WhitespaceChar;
import dev.factories.internal.model.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Text from regular expressions. What RgxGen cannot follow is taken out, and left to the real pattern to judge. */
final class Patterns {
    private static final String PLAIN = "abcdefghijklmnopqrstuvwxyz";
    private static final String MIXED = PLAIN + "ABCDEFGHIJKLMNOPQRSTUVWXYZ01234567890123456789!#$%&*+-=?@^_";
    private static final Pattern LOOK_AROUND = Pattern.compile("\\(\\?<?[=!]");
    private static final Pattern PROPERTY = Pattern.compile("\\\\[pP](\\{[^}]+}|\\w)|\\\\[hHvV]");
    private static final Pattern QUOTED = Pattern.compile("\\\\Q(.*?)(\\\\E|$)");
    private static final int FEW_MEMBERS = 30;

    private static final List<String> COMMON_SHAPES = List.of(
            "[a-z]{#}",
            "[A-Z]{#}",
            "[0-9]{#}",
            "[A-Z][a-z]{#}",
            "[A-Z]{2,3}",
            "[A-Z]{2,4}-?[0-9]{3,6}",
            "[a-z]{3,6}-[a-z]{3,6}",
            "\\+1202555[0-9]{4}",
            "[A-Z][a-z]{6}[0-9]{3}[!#@]",
            "#[0-9a-f]{6}",
            "[1-9]\\.[0-9]\\.[0-9]",
            "20[12][0-5]-0[1-9]-1[0-9]",
            "/[a-z]{5}",
            "[a-z]{7}@example\\.com",
            "https://example\\.com/[a-z]{7}",
            "\\{\\}");

    private Patterns() {}

    static ValueSource matching(String regex) {
        return (Trial.Persistent) generator(regex, 8, PLAIN)::next;
    }

    static List<ValueSource> candidates(Pattern pattern, Rules rules) {
        List<String> lookAheads = new ArrayList<>();
        int longest = Math.min(rules.maxSize(), Math.max(12, rules.minSize() + 8));
        List<ValueSource> candidates = new ArrayList<>();
        try {
            String body = simplify(pattern, lookAheads);
            if (lookAheads.isEmpty()) {
                candidates.add((Trial.Persistent) generator(body, longest, PLAIN)::next);
            }
            ValueSource mixed = generator(body, longest, MIXED);
            candidates.add((Trial.Persistent) mixed::next);
            candidates.add((Trial.Persistent) generator(body, Math.max(1, longest / 4), PLAIN)::next);
            // A look-ahead that wants more than chance gives, such as a prefix, is spelled out before the rest.
            List<ValueSource> wanted = lookAheads.stream()
                    .map(lookAhead -> generator(lookAhead, 0, PLAIN))
                    .toList();
            candidates.add((Trial.Persistent) draw -> {
                String start = wanted.stream()
                        .map(part -> String.valueOf(part.next(draw)))
                        .collect(joining());
                String rest = String.valueOf(mixed.next(draw));
                return start + rest.substring(Math.min(start.length(), rest.length()));
            });
        } catch (RuntimeException unreadable) {
            // The error for an attribute that nothing fits quotes the pattern.
            candidates.addAll(commonShapes(rules));
        }
        return candidates;
    }

    /** What validators that we cannot read tend to want. */
    static List<ValueSource> commonShapes(Rules rules) {
        int longest = Math.max(1, Math.min(rules.maxSize(), Math.max(13, rules.minSize())));
        String size = Math.min(longest, Math.max(3, rules.minSize())) + "," + longest;
        List<ValueSource> shapes = new ArrayList<>(COMMON_SHAPES.stream()
                .map(shape -> generator(shape.replace("#}", size + "}"), 8, PLAIN))
                .toList());
        shapes.add(matching("[0-9]{" + size + "}|[0-9]{16}"));
        return shapes;
    }

    private static ValueSource generator(String regex, int repetition, String dot) {
        RgxGenProperties properties = new RgxGenProperties();
        RgxGenOption.INFINITE_PATTERN_REPETITION.setInProperties(properties, repetition);
        RgxGenOption.DOT_MATCHES_ONLY.setInProperties(properties, RgxGenCharsDefinition.of(dot));
        RgxGenOption.WHITESPACE_DEFINITION.setInProperties(properties, List.of(WhitespaceChar.SPACE));
        RgxGen generator = RgxGen.parse(properties, bounded(regex, repetition));
        return draw -> generator.generate(draw.random());
    }

    /** Keeps counted repetitions short, and gives open ones room above their minimum. */
    private static String bounded(String regex, int repetition) {
        return Pattern.compile("(?<!\\\\)\\{(\\d+),(\\d*)}")
                .matcher(regex)
                .replaceAll(counts -> {
                    int least = Integer.parseInt(counts.group(1));
                    int most = counts.group(2).isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(counts.group(2));
                    return "{" + least + "," + Math.min(most, Math.max(repetition, least + repetition / 2)) + "}";
                })
                .replace(repetition == 0 ? ".+" : "\0", ".");
    }

    /** Removes look-arounds, flags and boundaries, and spells out quotations and character classes. */
    private static String simplify(Pattern pattern, List<String> lookAheads) {
        String regex = QUOTED.matcher(pattern.pattern())
                .replaceAll(quoted -> Matcher.quoteReplacement(escaped(quoted.group(1))));
        if ((pattern.flags() & Pattern.COMMENTS) != 0) {
            regex = regex.replaceAll("(?m)(?<!\\\\)(#.*$|\\s)", "");
        }
        return simplify(regex, lookAheads);
    }

    private static String simplify(String regex, List<String> lookAheads) {
        StringBuilder simple = new StringBuilder();
        Matcher lookAround = LOOK_AROUND.matcher(regex);
        Matcher property = PROPERTY.matcher(regex);
        int at = 0;
        while (at < regex.length()) {
            int next = endOfAtom(regex, at);
            if (lookAround.region(at, regex.length()).lookingAt()) {
                next = endOfGroup(regex, at);
                if (lookAround.group().equals("(?=")) {
                    lookAheads.add(simplify(regex.substring(lookAround.end(), next - 1), new ArrayList<>()));
                }
            } else if (property.region(at, regex.length()).lookingAt()) {
                next = property.end();
                simple.append(members(property.group()));
            } else if (regex.charAt(at) == '[') {
                simple.append(members(regex.substring(at, next)));
            } else if (!regex.substring(at, next).matches("[$^]|\\\\[AzZbB]")) {
                simple.append(regex, at, next);
            }
            at = next;
        }
        return simple.toString()
                .replaceAll("\\(\\?[a-zA-Z-]+\\)", "")
                .replaceAll("\\(\\?([a-zA-Z-]+:|>)", "(?:")
                .replaceAll("\\(\\?<\\w+>", "(")
                .replaceAll("(?<=[^\\\\][*+?}])[+?]", "");
    }

    /** A character class as the plain list of what Java's own engine lets through: printable ASCII, if any of it is. */
    private static String members(String characterClass) {
        Predicate<String> member = Pattern.compile(characterClass).asMatchPredicate();
        String ascii = IntStream.rangeClosed(' ', '~')
                .mapToObj(Character::toString)
                .filter(member)
                .collect(joining());
        String others = ascii.isEmpty()
                ? IntStream.range(1, Character.MIN_SURROGATE)
                        .mapToObj(Character::toString)
                        .filter(member)
                        .limit(FEW_MEMBERS)
                        .collect(joining())
                : "";
        return "[" + escaped(ascii + others) + "]";
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\\\\\[\\](){}^$.|?*+-]", "\\\\$0");
    }

    /** The end of one character, one escape or one character class. */
    private static int endOfAtom(String regex, int start) {
        int depth = 0;
        int at = start;
        do {
            char c = regex.charAt(at);
            depth += c == '[' ? 1 : c == ']' ? -1 : 0;
            at += c == '\\' ? 2 : 1;
        } while (depth > 0);
        return at;
    }

    private static int endOfGroup(String regex, int start) {
        int depth = 0;
        int at = start;
        do {
            depth += regex.charAt(at) == '(' ? 1 : regex.charAt(at) == ')' ? -1 : 0;
            at = endOfAtom(regex, at);
        } while (depth > 0);
        return at;
    }
}
