package dev.factories.internal.basis;

import static java.util.stream.Collectors.joining;

import com.github.curiousoddman.rgxgen.RgxGen;
import com.github.curiousoddman.rgxgen.config.RgxGenOption;
import com.github.curiousoddman.rgxgen.config.RgxGenProperties;
import com.github.curiousoddman.rgxgen.model.RgxGenCharsDefinition;
import com.github.curiousoddman.rgxgen.model.WhitespaceChar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Text from regular expressions. What RgxGen cannot follow is taken out, and left to the real pattern to judge. */
public final class Regexes {
    private static final String PLAIN = "abcdefghijklmnopqrstuvwxyz";
    private static final String MIXED = PLAIN + "ABCDEFGHIJKLMNOPQRSTUVWXYZ01234567890123456789!#$%&*+-=?@^_";
    private static final Pattern LOOK_AROUND = Pattern.compile("\\(\\?<?[=!]");
    private static final Pattern PROPERTY = Pattern.compile("\\\\[pP](\\{[^}]+}|\\w)|\\\\[hHvV]");
    private static final Pattern QUOTED = Pattern.compile("\\\\Q(.*?)(\\\\E|$)");
    private static final int FEW_MEMBERS = 30;
    private static final int TRIES_PER_SHAPE = 500;

    /** How far an open repetition goes in {@link #matching}. */
    static final int OPEN = 12;

    private Regexes() {}

    /** For an expression that RgxGen can follow as it is. */
    public static Function<RandomGenerator, String> simple(String regex) {
        return generator(regex, 8, PLAIN);
    }

    /** Draws until the pattern agrees, and gives up after some time. The matcher reads each text through the view. */
    public static Function<RandomGenerator, Optional<String>> matching(
            Pattern pattern, Function<String, CharSequence> view) {
        List<Function<RandomGenerator, String>> shapes = shapes(pattern, OPEN);
        return random -> shapes.stream()
                .flatMap(shape -> Stream.generate(() -> shape.apply(random)).limit(TRIES_PER_SHAPE))
                .filter(text -> pattern.matcher(view.apply(text)).matches())
                .findFirst();
    }

    static String unquoted(String regex) {
        return QUOTED.matcher(regex).replaceAll(quoted -> Matcher.quoteReplacement(escaped(quoted.group(1))));
    }

    /** Ways to draw text that may match, the plainest first. Open repetitions go up to the given length. */
    public static List<Function<RandomGenerator, String>> shapes(Pattern pattern, int longest) {
        List<String> lookAheads = new ArrayList<>();
        String body = simplify(pattern, lookAheads);
        List<Function<RandomGenerator, String>> shapes = new ArrayList<>();
        if (lookAheads.isEmpty()) {
            shapes.add(generator(body, longest, PLAIN));
        }
        Function<RandomGenerator, String> mixed = generator(body, longest, MIXED);
        shapes.add(mixed);
        shapes.add(generator(body, Math.max(1, longest / 4), PLAIN));
        // A look-ahead that wants more than chance gives, such as a prefix, is spelled out before the rest.
        List<Function<RandomGenerator, String>> wanted = lookAheads.stream()
                .map(lookAhead -> generator(lookAhead, 0, PLAIN))
                .toList();
        shapes.add(random -> {
            String start = wanted.stream().map(part -> part.apply(random)).collect(joining());
            String rest = mixed.apply(random);
            return start + rest.substring(Math.min(start.length(), rest.length()));
        });
        return shapes;
    }

    private static Function<RandomGenerator, String> generator(String regex, int repetition, String dot) {
        RgxGenProperties properties = new RgxGenProperties();
        RgxGenOption.INFINITE_PATTERN_REPETITION.setInProperties(properties, repetition);
        RgxGenOption.DOT_MATCHES_ONLY.setInProperties(properties, RgxGenCharsDefinition.of(dot));
        RgxGenOption.WHITESPACE_DEFINITION.setInProperties(properties, List.of(WhitespaceChar.SPACE));
        RgxGen generator = RgxGen.parse(properties, bounded(regex, repetition));
        return generator::generate;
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
        String regex = unquoted(pattern.pattern());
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
    static int endOfAtom(String regex, int start) {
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
