package dev.factories.internal;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How names are made, compared and corrected. */
public final class Names {
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^\\p{L}\\p{N}]+|(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
    private static final int MOST_LISTED = 20;

    private Names() {}

    /** {@code OrderLine} gives {@code [order, line]}. */
    public static List<String> words(String name) {
        return WORD_BREAK
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** {@code OrderLine} gives {@code order-line}. */
    public static String of(Class<?> type) {
        return String.join("-", words(type.getSimpleName()));
    }

    /** The form in which names are compared: without case or separators. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
            int c = name.codePointAt(i);
            if (Character.isLetterOrDigit(c)) {
                key.appendCodePoint(Character.toLowerCase(c));
            }
        }
        return key.toString();
    }

    /** The name, and what it may be the English plural of. */
    public static List<String> singulars(String name) {
        return Stream.of(
                        name,
                        name.replaceFirst("s$", ""),
                        name.replaceFirst("es$", ""),
                        name.replaceFirst("ies$", "y"),
                        name.replaceFirst("ves$", "f"),
                        name.replaceFirst("people$", "person"),
                        name.replaceFirst("children$", "child"))
                .distinct()
                .toList();
    }

    /** Appends a step to a path, either of which may be empty. */
    public static String path(String start, String step) {
        return start.isEmpty() || step.isEmpty() ? start + step : start + "." + step;
    }

    /** A sentence that offers the nearest known name, or lists them when none is near. */
    public static String suggest(String unknown, Collection<String> known) {
        if (known.isEmpty()) {
            return "There are none.";
        }
        String wanted = key(unknown);
        int tolerance = Math.max(2, wanted.length() / 3);
        return known.stream()
                .filter(name -> Math.abs(key(name).length() - wanted.length()) <= tolerance)
                .filter(name -> distance(wanted, key(name)) <= tolerance)
                .min(Comparator.<String>comparingInt(name -> distance(wanted, key(name)))
                        .thenComparing(name -> !key(name).regionMatches(0, wanted, 0, 1))
                        .thenComparing(name -> name))
                .map(nearest -> "Did you mean \"" + nearest + "\"?")
                .orElseGet(() -> known.stream()
                        .sorted()
                        .limit(MOST_LISTED)
                        .collect(joining(", ", "Known: ", known.size() > MOST_LISTED ? " and more." : ".")));
    }

    // Spring's PropertyMatches measures this too, but only against a class's own members.
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        int[] above = row;
        for (int i = 1; i <= from.length(); i++) {
            int[] twoAbove = above;
            above = row;
            row = new int[above.length];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = above[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replaced, Math.min(above[j], row[j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    // Two letters that changed places are one slip.
                    row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
                }
            }
        }
        return row[to.length()];
    }
}
