package dev.factories.internal.varied;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes apart words that have run together, as a database that folds names leaves them: {@code shipdate}, {@code totaldue}. */
final class Compounds {
    private static final int SHORTEST_PART = 4;
    private static final int SHORTEST_UNKNOWN_PART = 3;

    private static final Set<String> KNOWN = Stream.concat(Words.table("words.txt"), Words.table("stages.txt"))
            .flatMap(line -> line.stream().skip(1))
            .flatMap(entry -> Stream.of(entry.split("[_/]", -1)))
            .collect(Collectors.toUnmodifiableSet());

    private Compounds() {}

    static List<String> split(String word) {
        return split(word, part -> is("ending", part));
    }

    /** @param mayEnd which parts are told from what precedes them, although that is not known */
    private static List<String> split(String word, Predicate<String> mayEnd) {
        List<String> parts = known(word, true);
        for (int at = SHORTEST_UNKNOWN_PART; parts.isEmpty() && at < word.length(); at++) {
            String last = word.substring(at);
            if (mayEnd.test(last)) {
                parts = Stream.concat(split(word.substring(0, at), Compounds::isPart).stream(), Stream.of(last))
                        .toList();
            }
        }
        return parts.isEmpty() ? List.of(word) : parts;
    }

    /** Empty unless all of it consists of known words. */
    private static List<String> known(String text, boolean whole) {
        if (whole ? KNOWN.contains(text) : isPart(text) || is("short-last", text)) {
            return List.of(text);
        }
        for (int at = text.length() - 2; at >= 2; at--) {
            String first = text.substring(0, at);
            List<String> rest =
                    isPart(first) || (whole && is("flag", first)) ? known(text.substring(at), false) : List.of();
            if (!rest.isEmpty()) {
                return Stream.concat(Stream.of(first), rest.stream()).toList();
            }
        }
        return List.of();
    }

    private static boolean isPart(String text) {
        return text.length() >= SHORTEST_PART ? KNOWN.contains(text) : is("short", text);
    }

    private static boolean is(String list, String word) {
        return new Words(List.of(word)).is(list);
    }
}
