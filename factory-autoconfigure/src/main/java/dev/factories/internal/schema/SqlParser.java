package dev.factories.internal.schema;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a condition as people write it in a mapping, and as H2, PostgreSQL and MariaDB print it back. */
final class SqlParser {
    private static final Pattern TOKEN = Pattern.compile(
            "(?:U&)?'(?:[^']++|'')*+'|\"[^\"]*\"|`[^`]*`|\\d+(?:\\.\\d+)?|[\\w$]+|::|<>|[<>!]=|!?~~?\\*?|\\S");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(\\\\|\\+\\p{XDigit}{6}|\\p{XDigit}{4})");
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
            "character_length");

    private final List<String> tokens;
    private int position;

    private SqlParser(String text) {
        this.tokens = TOKEN.matcher(text).results().map(MatchResult::group).toList();
    }

    /** The conditions that all have to hold. None if the text has syntax that we do not know. */
    static List<Sql> terms(String text) {
        SqlParser parser = new SqlParser(text);
        try {
            Sql sql = parser.disjunction();
            return parser.peek().isEmpty() ? sql.parts("and").toList() : List.of();
        } catch (IllegalArgumentException leftToTheDatabase) {
            return List.of();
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
            case "is true", "is false" -> {
                boolean wanted = operator.equals("true");
                yield Sql.of("=", Sql.of("coalesce", left, Sql.literal(!wanted)), Sql.literal(wanted));
            }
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
            return against(left, operator, "or", operand().operands());
        }
        return take("all") ? against(left, operator, "and", operand().operands()) : Sql.of(operator, left, sum());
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
            skipType();
        }
        return sql;
    }

    private Sql primary() {
        String token = next();
        String word = token.toLowerCase(Locale.ROOT);
        if (token.equals("(")) {
            Sql inner = disjunction();
            expect(")");
            return inner;
        } else if (token.endsWith("'") && token.length() > 1) {
            return Sql.literal(unquoted(token));
        } else if (token.matches("[\\d.]*\\d")) {
            return Sql.literal(new BigDecimal(token));
        } else if (word.matches("true|false|null")) {
            return Sql.literal(word.equals("null") ? null : (Object) word.equals("true"));
        } else if (word.equals("case")) {
            return branches();
        } else if (word.equals("array") && take("[")) {
            return new Sql("#unknown", listUpTo("]"), null);
        } else if (word.equals("select") || !word.matches("[\\w\"`].*")) {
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

    /** H2 prints text beyond ASCII with the standard's escapes. */
    private static String unquoted(String token) {
        String text =
                token.substring(token.indexOf('\'') + 1, token.length() - 1).replace("''", "'");
        return token.startsWith("U&")
                ? ESCAPE.matcher(text)
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                escape.group(1).equals("\\")
                                        ? "\\"
                                        : Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text;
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
            Sql inner = disjunction();
            expect("as");
            skipType();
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

    private void skipType() {
        next();
        while (peek().matches("varying|precision|with|without|time|zone")) {
            next();
        }
        if (take("(")) {
            listUpTo(")");
        }
        if (take("[")) {
            expect("]");
        }
    }

    private String peek() {
        return position < tokens.size() ? tokens.get(position).toLowerCase(Locale.ROOT) : "";
    }

    private String next() {
        if (position == tokens.size()) {
            throw new IllegalArgumentException("The text ends too early");
        }
        return tokens.get(position++);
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
