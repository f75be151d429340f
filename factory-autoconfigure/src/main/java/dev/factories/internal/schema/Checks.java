package dev.factories.internal.schema;

import dev.factories.internal.model.Rules;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the ranges, lengths, patterns and lists of values that CHECK constraints put on one column. */
public final class Checks {
    private Checks() {}

    /** The rules that the checks put on a column's stored value. Its type is null where only a mapping is known. */
    public static Rules on(String column, @Nullable SqlType type, Collection<LiveTable.Check> checks) {
        Rules rules = new Rules();
        for (LiveTable.Check check : checks) {
            for (SqlText text :
                    check.sql().names().contains(column) ? check.sql().operands("and") : List.<SqlText>of()) {
                for (Sql term : SqlParser.parse(text).parts("and").toList()) {
                    if (term.columns().equals(List.of(column)) && covers(term, type)) {
                        narrow(rules, term);
                        rules.because(check.toString());
                    }
                }
            }
        }
        return rules;
    }

    /** Whether the rules of one column, which has this type, say all that the term says. */
    static boolean covers(Sql term, @Nullable SqlType type) {
        Rules rules = new Rules();
        if (term.columns().size() != 1 || !narrow(rules, term)) {
            return false;
        }
        boolean bounded = rules.min() != null || rules.max() != null;
        boolean sized = rules.minSize() > 0 || rules.maxSize() < Integer.MAX_VALUE;
        List<Object> choices = Objects.requireNonNullElse(rules.choices(), List.of());
        boolean matched = !rules.patterns().isEmpty();
        return type == null
                || switch (type.kind()) {
                    case TEXT -> !bounded && choices.stream().allMatch(String.class::isInstance);
                    case NUMBER -> !sized && !matched && choices.stream().allMatch(BigDecimal.class::isInstance);
                    case BINARY -> !bounded && !matched && choices.isEmpty();
                    case JSON, OTHER -> !bounded && !sized && !matched && choices.isEmpty();
                };
    }

    private static boolean narrow(Rules rules, Sql term) {
        Sql column = Sql.column(term.columns().get(0));
        Sql missing = Sql.of("is null", column);
        List<Sql> alternatives = new ArrayList<>(term.parts("or").toList());
        if (alternatives.size() > 1 && alternatives.remove(missing) && alternatives.size() == 1) {
            return alternatives
                    .get(0)
                    .parts("and")
                    .filter(part -> !narrow(rules, column, part))
                    .toList()
                    .isEmpty();
        } else if (term.equals(Sql.of("not", missing))) {
            rules.require();
            return true;
        }
        return oneOf(rules, column, alternatives) || narrow(rules, column, term);
    }

    private static boolean narrow(Rules rules, Sql column, Sql term) {
        if (term.operands().size() != 2) {
            return oneOf(rules, column, List.of(term));
        }
        Sql left = term.operands().get(0);
        Sql right = term.operands().get(1);
        if (left.columns().isEmpty()
                && !right.columns().isEmpty()
                && term.operator().matches("[<>]?=?")) {
            String mirrored = term.operator().startsWith("<")
                    ? term.operator().replace('<', '>')
                    : term.operator().replace('>', '<');
            return narrow(rules, column, Sql.of(mirrored, right, left));
        }
        Pattern pattern = term.is("=") ? oneCase(column, term) : left.equals(column) ? term.pattern() : null;
        BigDecimal limit = right.constant() instanceof BigDecimal number ? number : null;
        if (pattern != null) {
            rules.matching(pattern);
        } else if (limit != null && left.equals(column) && term.operator().matches(">=?")) {
            rules.atLeast(limit, term.is(">="));
        } else if (limit != null && left.equals(column) && term.operator().matches("<=?")) {
            rules.atMost(limit, term.is("<="));
        } else if (limit != null
                && limit.abs().doubleValue() < Integer.MAX_VALUE
                && isLength(left, column)
                && term.operator().matches("[<>]=?|=")) {
            int beyond = term.operator().endsWith("=") ? 0 : 1;
            rules.size(
                    term.operator().startsWith("<") ? 0 : limit.intValue() + beyond,
                    term.operator().startsWith(">") ? Integer.MAX_VALUE : limit.intValue() - beyond);
        } else {
            return oneOf(rules, column, List.of(term));
        }
        return true;
    }

    private static boolean oneOf(Rules rules, Sql column, List<Sql> alternatives) {
        List<Object> choices = new ArrayList<>();
        for (Sql alternative :
                alternatives.stream().flatMap(sql -> sql.parts("or")).toList()) {
            Object value = alternative.is("=") && alternative.operands().get(0).equals(column)
                    ? alternative.operands().get(1).constant()
                    : null;
            if (!(value instanceof String || value instanceof BigDecimal)) {
                return false;
            }
            choices.add(value);
        }
        rules.oneOf(choices);
        return true;
    }

    private static @Nullable Pattern oneCase(Sql column, Sql equation) {
        List<Sql> sides = new ArrayList<>(equation.operands());
        Sql other = sides.remove(column) ? sides.get(0) : column;
        return other.operands().equals(List.of(column)) && other.operator().matches("upper|ucase|lower|lcase")
                ? Pattern.compile(other.operator().startsWith("u") ? "[^\\p{Ll}]*" : "[^\\p{Lu}]*")
                : null;
    }

    private static boolean isLength(Sql sql, Sql column) {
        if (!sql.operator().endsWith("length")) {
            return false;
        }
        Sql measured = sql.operands().get(0);
        return measured.equals(column)
                || (measured.operator().endsWith("trim") && measured.operands().equals(List.of(column)));
    }
}
