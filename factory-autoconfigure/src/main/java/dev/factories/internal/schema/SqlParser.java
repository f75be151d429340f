package dev.factories.internal.schema;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads a condition as people write it in a mapping, and as databases print it back. It saves asking the database about common checks, and need not know more. */
final class SqlParser {
    private static final Set<String> FUNCTIONS = Set.of(
            "coalesce",
            "ifnull",
            "nvl",
            "num_nonnulls",
            "lower",
            "lcase",
            "upper",
            "ucase",
            "trim",
            "btrim",
            "length",
            "char_length",
            "character_length",
            "octet_length");

    private static final String TEXT_TYPES = "text|varchar|character|char|bpchar";
    private static final String WHOLE_TYPES = "(small|big)?int(eger|[248])?|signed";

    private final SqlText text;
    private int position;

    private SqlParser(SqlText text) {
        this.text = text;
    }

    /** Opaque if the text has syntax that we do not know. */
    static Sql parse(SqlText text) {
        SqlParser parser = new SqlParser(text);
        try {
            Sql sql = parser.disjunction();
            return parser.peek().isEmpty() ? sql : Sql.literal(Sql.OPAQUE);
        } catch (IllegalArgumentException leftToTheDatabase) {
            return Sql.literal(Sql.OPAQUE);
        }
    }

    private Sql disjunction() {
        Sql sql = conjunction();
        while (take("or")) {
            sql = Sql.of("or", sql, conjunction());
        }
        return sql;
    }

    private Sql conjunction() {
        Sql sql = negation();
        while (take("and")) {
            sql = Sql.of("and", sql, negation());
        }
        return sql;
    }

    private Sql negation() {
        if (take("not")) {
            return Sql.of("not", negation());
        }
        Sql sql = sum();
        while (peek().matches("is|not|in|between|i?like|regexp|rlike|[<>!]?=|<>|[<>]|!?~.*")) {
            sql = test(sql);
        }
        return sql;
    }

    private Sql test(Sql left) {
        boolean is = take("is");
        boolean negated = take("not") || peek().startsWith("!~");
        String operator = next().toLowerCase(Locale.ROOT).replace("!~", "~");
        Sql test = switch (is ? "is " + operator : operator) {
            case "is null" -> Sql.of("is null", left);
            case "is true", "is false" -> Sql.of("is " + operator, left);
            case "in" -> against(left, "=", "or", list());
            case "between" -> {
                Sql low = Sql.of(">=", left, sum());
                expect("and");
                yield Sql.of("and", low, Sql.of("<=", left, sum()));
            }
            case "like", "~~" -> Sql.of("like", left, sum());
            case "ilike", "~~*" -> Sql.of("ilike", left, sum());
            case "regexp", "rlike", "~" -> Sql.of("regexp", left, sum());
            case "~*" -> Sql.of("iregexp", left, sum());
            case "=", "<>", "!=", "<", "<=", ">", ">=" -> comparison(left, operator.replace("!=", "<>"));
            default -> throw new IllegalArgumentException(operator);
        };
        return negated ? Sql.of("not", test) : test;
    }

    private Sql comparison(Sql left, String operator) {
        if (take("any")) {
            return against(left, operator, "or", elements());
        }
        return take("all") ? against(left, operator, "and", elements()) : Sql.of(operator, left, sum());
    }

    private List<Sql> elements() {
        Sql array = operand();
        return array.is("#array") ? array.operands() : List.of();
    }

    private static Sql against(Sql left, String operator, String junction, List<Sql> others) {
        return others.isEmpty()
                ? Sql.literal(Sql.OPAQUE)
                : Sql.of(
                        junction,
                        others.stream()
                                .map(other -> Sql.of(operator, left, other))
                                .toArray(Sql[]::new));
    }

    private Sql sum() {
        Sql sql = product();
        while (peek().matches("[-+]")) {
            sql = Sql.of(next(), sql, product());
        }
        return sql;
    }

    private Sql product() {
        Sql sql = operand();
        while (peek().matches("[*/%]")) {
            sql = Sql.of(next(), sql, operand());
        }
        return sql;
    }

    private Sql operand() {
        Sql sql = take("-") ? Sql.of("-", Sql.literal(BigDecimal.ZERO), operand()) : primary();
        while (take("::")) {
            sql = cast(sql);
        }
        return sql;
    }

    private Sql primary() {
        String token = next();
        SqlText.Token whole = text.tokens().get(position - 1);
        String word = whole.word();
        if (token.equals("(")) {
            Sql inner = disjunction();
            expect(")");
            return inner;
        } else if (whole.literal() != null) {
            return Sql.literal(whole.literal());
        } else if (word.matches("true|false|null")) {
            return Sql.literal(word.equals("null") ? null : (Object) word.equals("true"));
        } else if (word.equals("case")) {
            return branches();
        } else if (word.equals("array") && take("[")) {
            return new Sql("#array", listUpTo("]"), null);
        } else if (word.equals("select") || !whole.isName()) {
            throw new IllegalArgumentException(token);
        } else if (take("(")) {
            return call(word);
        } else if (peek().startsWith("'")) {
            // A literal with its type, such as a date.
            next();
            return Sql.literal(Sql.OPAQUE);
        }
        return take(".") ? primary() : Sql.column(LiveTable.fold(token));
    }

    private Sql branches() {
        if (take("when")) {
            Sql condition = disjunction();
            expect("then");
            return Sql.of("case", condition, disjunction(), branches());
        }
        Sql otherwise = take("else") ? disjunction() : Sql.literal(null);
        expect("end");
        return otherwise;
    }

    private Sql call(String function) {
        if (function.equals("cast")) {
            Sql operand = disjunction();
            expect("as");
            Sql inner = cast(operand);
            expect(")");
            return inner;
        } else if (function.equals("trim") && take("both")) {
            expect("from");
        }
        List<Sql> arguments = listUpTo(")");
        if (function.equals("regexp_like") && arguments.size() == 2) {
            return new Sql("regexp", arguments, null);
        }
        return new Sql(FUNCTIONS.contains(function) && !arguments.isEmpty() ? function : "#unknown", arguments, null);
    }

    private List<Sql> list() {
        expect("(");
        return listUpTo(")");
    }

    private List<Sql> listUpTo(String end) {
        List<Sql> items = new ArrayList<>();
        while (!take(end)) {
            items.add(disjunction());
            if (!peek().equals(end)) {
                expect(",");
            }
        }
        return items;
    }

    /** Reads a type. A cast that cannot change what a comparison says is left out. */
    private Sql cast(Sql operand) {
        String type = next().toLowerCase(Locale.ROOT);
        boolean padded = type.matches("char(acter)?") && !peek().equals("varying");
        while (peek().matches("varying|precision|with|without|time|zone") || (take(".") && !peek().isEmpty())) {
            next();
        }
        boolean sized = take("(") && !listUpTo(")").isEmpty();
        if (take("[")) {
            expect("]");
            return operand;
        }
        boolean number = type.matches(WHOLE_TYPES + "|numeric|decimal|double|real|float[48]?");
        if (operand.is("#literal") && operand.value() instanceof String written && number) {
            // PostgreSQL prints a negative number in quotes.
            return written.matches("-?\\d+")
                            || (written.matches("-?\\d+\\.\\d+") && type.matches("numeric|double") && !sized)
                    ? Sql.literal(new BigDecimal(written))
                    : Sql.literal(Sql.OPAQUE);
        } else if (operand.is("#literal") && operand.value() == null) {
            return operand;
        } else if (type.matches(WHOLE_TYPES)) {
            return Sql.of("#whole", operand);
        }
        boolean harmless = !sized
                && !padded
                && (type.matches(TEXT_TYPES + "|numeric|double")
                        || (operand.is("#literal") && operand.value() instanceof String));
        return harmless ? operand : Sql.of("#unknown", operand);
    }

    private String peek() {
        return text.word(position);
    }

    private String next() {
        if (position == text.size()) {
            throw new IllegalArgumentException("The text ends too early");
        }
        return text.tokens().get(position++).text();
    }

    private boolean take(String token) {
        boolean there = peek().equals(token);
        position += there ? 1 : 0;
        return there;
    }

    private void expect(String token) {
        if (!take(token)) {
            throw new IllegalArgumentException("Expected " + token);
        }
    }
}
