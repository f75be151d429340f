package dev.factories.internal.value;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Rules;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Booleans, enums and listed values: the first that is allowed, unless that will not do. */
final class Choices {

    private Choices() {}

    static ValueSource source(Subject subject) {
        Rules rules = subject.rules();
        List<?> allowed = all(subject).stream()
                .filter(value -> Acceptance.byKnownRules(rules, value) && Acceptance.byChecks(rules, value, false))
                .toList();
        if (allowed.isEmpty()) {
            throw subject.unsatisfiable();
        }
        if (rules.checks().stream().allMatch(Rules.Check::harmless)) {
            return draw -> allowed.get(start(rules, allowed.size(), draw));
        }
        return draw -> {
            int start = start(rules, allowed.size(), draw);
            return IntStream.range(0, allowed.size())
                    .<Object>mapToObj(i -> allowed.get((start + i) % allowed.size()))
                    .filter(value -> Acceptance.byChecks(rules, value, draw.mayValidate()))
                    .findFirst()
                    .orElse(allowed.get(start));
        };
    }

    private static int start(Rules rules, int size, Draw draw) {
        if (rules.isUnique()) {
            return (int) ((draw.n() - 1) % size);
        }
        int variant = draw.variant();
        // Past one round, chance has to decide, or two attributes of one key would always move in step.
        return variant < size ? variant : draw.random().nextInt(size);
    }

    private static List<?> all(Subject subject) {
        Class<?> type = subject.type();
        if (type.isEnum()) {
            return Arrays.asList(type.getEnumConstants());
        }
        return type == Boolean.class
                ? List.of(false, true)
                : requireNonNull(subject.rules().choices()).stream()
                        .map(choice -> Conversion.convert(subject, type, choice))
                        .toList();
    }
}
