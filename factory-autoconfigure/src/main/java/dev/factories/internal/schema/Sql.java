package dev.factories.internal.schema;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An SQL expression over one row, which can be evaluated without a database. Null is SQL's null.
 *
 * @param operator in lower case, or the name of a function
 * @param value a literal's value, or a column's folded name
 */
record Sql(String operator, List<Sql> operands, @Nullable Object value) {
    /** What only the database can tell, or what databases disagree on. */
    static final Object OPAQUE = new Object();

    static Sql of(String operator, Sql... operands) {
        return new Sql(operator, List.of(operands), null);
    }

    static Sql literal(@Nullable Object value) {
        return new Sql("#literal", List.of(), value);
    }

    static Sql column(String name) {
        return new Sql("#column", List.of(), name);
    }

    boolean is(String name) {
        return operator.equals(name);
    }

    /** What the junction joins, however it is nested. */
    Stream<Sql> parts(String junction) {
        return is(junction) ? operands.stream().flatMap(operand -> operand.parts(junction)) : Stream.of(this);
    }

    /** Opaque if it depends on a column. */
    @Nullable
    Object constant() {
        return evaluate(column -> OPAQUE);
    }

    List<String> columns() {
        return values("#column").map(String::valueOf).toList();
    }

    private Stream<Object> values(String kind) {
        return is(kind)
                ? Stream.ofNullable(value)
                : operands.stream().flatMap(operand -> operand.values(kind)).distinct();
    }

    /** What the whole of the first operand has to match, if this is a test against a pattern that Java can read. */
    @Nullable
    Pattern pattern() {
        if (!operator.matches("i?(like|regexp)")
                || operands.size() != 2
                || !operands.get(1).is("#literal")
                || !(operands.get(1).value instanceof String text)) {
            return null;
        }
        int flags = operator.startsWith("i") ? Pattern.CASE_INSENSITIVE : 0;
        return operator.endsWith("like") ? SqlPatterns.like(text, flags) : SqlPatterns.regex(text, flags);
    }

    @Nullable
    Object evaluate(Function<String, @Nullable Object> row) {
        List<@Nullable Object> values = new ArrayList<>();
        operands.forEach(operand -> values.add(operand.evaluate(row)));
        boolean opaque = values.contains(OPAQUE);
        return switch (operator) {
            case "#literal" -> value;
            case "#column" -> row.apply(String.valueOf(value));
            case "and" -> decide(values, false);
            case "or" -> decide(values, true);
            case "is null" -> opaque ? OPAQUE : (Object) (values.get(0) == null);
            case "is true", "is false" ->
                truth(values.get(0)) == OPAQUE ? OPAQUE : (Object) Objects.equals(truth(values.get(0)), is("is true"));
            case "case" -> {
                Object condition = truth(values.get(0));
                yield condition == OPAQUE ? OPAQUE : values.get(Objects.equals(condition, true) ? 1 : 2);
            }
            case "coalesce", "ifnull", "nvl" ->
                values.stream().filter(Objects::nonNull).findFirst().orElse(null);
            case "num_nonnulls" ->
                opaque
                        ? OPAQUE
                        : BigDecimal.valueOf(
                                values.stream().filter(Objects::nonNull).count());
            case "#unknown", "#array" -> OPAQUE;
            default ->
                opaque
                        ? OPAQUE
                        : values.contains(null)
                                ? null
                                : apply(values.stream()
                                        .<Object>map(Objects::requireNonNull)
                                        .toList());
        };
    }

    /** True, false, null or opaque. Some databases keep booleans as numbers. */
    static @Nullable Object truth(@Nullable Object value) {
        return value == null || value instanceof Boolean
                ? value
                : value instanceof Number number ? (Object) (number.doubleValue() != 0) : OPAQUE;
    }

    private static @Nullable Object decide(List<@Nullable Object> values, boolean deciding) {
        List<@Nullable Object> truths = new ArrayList<>();
        values.forEach(value -> truths.add(truth(value)));
        if (truths.contains(deciding)) {
            return deciding;
        }
        return truths.contains(OPAQUE) ? OPAQUE : truths.contains(null) ? null : (Object) !deciding;
    }

    private Object apply(List<Object> values) {
        Object first = values.get(0);
        if (is("not")) {
            return truth(first) instanceof Boolean holds ? (Object) !holds : OPAQUE;
        } else if (is("#whole")) {
            BigDecimal number = number(first);
            return number != null && number.stripTrailingZeros().scale() <= 0 ? number : OPAQUE;
        } else if (values.size() == 1) {
            return first instanceof String text && isPlain(text) ? applyToText(text) : OPAQUE;
        }
        Pattern pattern = pattern();
        if (pattern != null) {
            return first instanceof String text && isPlain(text) ? matches(pattern, text) : OPAQUE;
        }
        BigDecimal left = number(first);
        BigDecimal right = number(values.get(1));
        if (left != null && right != null && operator.matches("[-+*]")) {
            return is("*") ? left.multiply(right, MathContext.DECIMAL128) : left.add(is("+") ? right : right.negate());
        }
        if (left != null
                && right != null
                && is("%")
                && right.signum() > 0
                && left.stripTrailingZeros().scale() <= 0
                && right.scale() <= 0) {
            return left.remainder(right);
        }
        if (first instanceof String one && values.get(1) instanceof String other && operator.matches("=|<>")) {
            boolean apart = isPlain(one) && isPlain(other) && !one.equalsIgnoreCase(other);
            return one.equals(other) || apart ? (Object) (apart == is("<>")) : OPAQUE;
        }
        Integer order = left != null && right != null ? (Integer) left.compareTo(right) : order(first, values.get(1));
        return order == null
                ? OPAQUE
                : switch (operator) {
                    case "=" -> order == 0;
                    case "<>" -> order != 0;
                    case "<" -> order < 0;
                    case "<=" -> order <= 0;
                    case ">" -> order > 0;
                    case ">=" -> order >= 0;
                    default -> OPAQUE;
                };
    }

    /** Whether no collation, character set or padding can change what is said of the text, but for its case. */
    private static boolean isPlain(String text) {
        return !text.endsWith(" ") && text.chars().allMatch(letter -> letter >= ' ' && letter <= '~');
    }

    /** Some databases ignore case. */
    private static Object matches(Pattern pattern, String text) {
        boolean exactly = pattern.matcher(text).matches();
        return exactly
                        == Pattern.compile(pattern.pattern(), Pattern.CASE_INSENSITIVE)
                                .matcher(text)
                                .matches()
                ? (Object) exactly
                : OPAQUE;
    }

    private Object applyToText(String text) {
        return switch (operator) {
            case "lower", "lcase" -> text.toLowerCase(Locale.ROOT);
            case "upper", "ucase" -> text.toUpperCase(Locale.ROOT);
            case "trim", "btrim" -> text.strip();
            case "length", "char_length", "character_length", "octet_length" -> BigDecimal.valueOf(text.length());
            default -> OPAQUE;
        };
    }

    private static @Nullable BigDecimal number(Object value) {
        if (value instanceof Boolean holds) {
            return holds ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        return value instanceof Number number && Double.isFinite(number.doubleValue())
                ? new BigDecimal(number.toString())
                : null;
    }

    @SuppressWarnings("unchecked") // Both are of one class.
    private static @Nullable Integer order(Object first, Object second) {
        return first instanceof Temporal && first instanceof Comparable<?> && first.getClass() == second.getClass()
                ? (Integer) ((Comparable<Object>) first).compareTo(second)
                : null;
    }
}
