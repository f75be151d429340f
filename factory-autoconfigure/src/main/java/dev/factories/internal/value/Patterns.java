package dev.factories.internal.value;

import dev.factories.internal.basis.Regexes;
import dev.factories.internal.model.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;

/** Candidates for text that has to match a pattern, known or not. */
final class Patterns {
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
        return (Trial.Persistent) drawing(Regexes.simple(regex))::next;
    }

    static List<ValueSource> candidates(Pattern pattern, Rules rules) {
        int longest = Math.min(rules.maxSize(), Math.max(12, rules.minSize() + 8));
        try {
            return Regexes.shapes(pattern, longest).stream()
                    .<ValueSource>map(shape -> (Trial.Persistent) drawing(shape)::next)
                    .toList();
        } catch (RuntimeException unreadable) {
            // The error for an attribute that nothing fits quotes the pattern.
            return commonShapes(rules);
        }
    }

    /** What validators that we cannot read tend to want. */
    static List<ValueSource> commonShapes(Rules rules) {
        int longest = Math.max(1, Math.min(rules.maxSize(), Math.max(13, rules.minSize())));
        String size = Math.min(longest, Math.max(3, rules.minSize())) + "," + longest;
        List<ValueSource> shapes = new ArrayList<>(COMMON_SHAPES.stream()
                .map(shape -> drawing(Regexes.simple(shape.replace("#}", size + "}"))))
                .toList());
        shapes.add(matching("[0-9]{" + size + "}|[0-9]{16}"));
        return shapes;
    }

    private static ValueSource drawing(Function<RandomGenerator, String> shape) {
        return draw -> shape.apply(draw.random());
    }
}
