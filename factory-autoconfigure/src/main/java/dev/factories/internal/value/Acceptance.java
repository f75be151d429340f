package dev.factories.internal.value;

import dev.factories.internal.containers.Foreign;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Rules;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;

/** Holds a finished value against its rules. */
public final class Acceptance {

    private Acceptance() {}

    public static boolean byKnownRules(Rules rules, Object value) {
        if (rules.choices() != null
                && !(value instanceof Enum<?>)
                && rules.choices().stream().noneMatch(choice -> same(choice, value))) {
            return false;
        }
        if (value instanceof CharSequence text) {
            return fits(rules, text.length())
                    && matches(rules, text)
                    && !(rules.isRequired()
                            && rules.minSize() > 0
                            && text.toString().isBlank())
                    && (!isNumeric(rules) || isWithin(rules, text.toString()));
        } else if (value instanceof Number) {
            return isWithin(rules, value.toString());
        } else if (value instanceof Collection<?>
                || value instanceof Map<?, ?>
                || Foreign.of(value.getClass()) != null
                || value.getClass().isArray()) {
            return fits(rules, Containers.contents(value).size());
        }
        return true;
    }

    static boolean byChecks(Rules rules, Object value, boolean mayValidate) {
        for (Rules.Check check : rules.checks()) {
            if ((mayValidate || check.harmless()) && !check.test().test(value)) {
                return false;
            }
        }
        return true;
    }

    static boolean isNumeric(Rules rules) {
        return rules.min() != null || rules.max() != null || rules.integerDigits() != Integer.MAX_VALUE;
    }

    private static boolean same(Object choice, Object value) {
        return (choice instanceof BigDecimal number && value instanceof Number)
                ? number.compareTo(new BigDecimal(value.toString())) == 0
                : choice.toString().equals(value.toString());
    }

    private static boolean fits(Rules rules, int size) {
        return size >= rules.minSize() && size <= rules.maxSize();
    }

    private static boolean matches(Rules rules, CharSequence text) {
        for (Pattern pattern : rules.patterns()) {
            if (!pattern.matcher(text).matches()) {
                return false;
            }
        }
        return true;
    }

    private static boolean isWithin(Rules rules, String text) {
        BigDecimal number;
        try {
            number = new BigDecimal(text).stripTrailingZeros();
        } catch (NumberFormatException notANumber) {
            return !isNumeric(rules);
        }
        Rules.Bound min = rules.min();
        Rules.Bound max = rules.max();
        return (min == null || number.compareTo(min.value()) >= (min.inclusive() ? 0 : 1))
                && (max == null || number.compareTo(max.value()) <= (max.inclusive() ? 0 : -1))
                && number.scale() <= rules.fractionDigits()
                && (number.signum() == 0 || number.precision() - number.scale() <= rules.integerDigits());
    }
}
