package dev.factories.internal.jdbc;

import dev.factories.internal.model.Rules;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads ranges, lengths and lists of values out of CHECK constraints. Anything else is left to the database. */
public final class Checks {
    private static final String LITERAL = "(?:'(?:[^']|'')*'|-?\\d+(?:\\.\\d+)?)";
    private static final String NUMBER = "'?(-?\\d+(?:\\.\\d+)?)'?";
    private static final Pattern CAST =
            Pattern.compile("(?i)cast\\((" + LITERAL + "|\\w+) as [a-z ]+(?:\\([\\d, ]+\\))?\\)");

    private Checks() {}

    /** The rules that the checks put on a column's stored value. */
    public static Rules on(String column, Collection<String> checks) {
        Rules rules = new Rules();
        String name = "(?i:" + Pattern.quote(column) + ")";
        for (String check : checks) {
            String text = normalise(check)
                    .replaceAll("^" + name + " (?i:is null or) | (?i:or) " + name + " (?i:is null)$", "");
            if (text.matches(name + " = " + LITERAL + "( (?i:or) " + name + " = " + LITERAL + ")*")) {
                rules.oneOf(literals(text.replaceAll("(^| )" + name + " =", " ")))
                        .because("check (" + check + ")");
            } else if (!text.replaceAll(LITERAL, "").matches("(?is).*\\b(or|case)\\b.*")) {
                String spelledOut = text.replaceAll(
                        "(?i)((?:\\w*length )?\\w+) between (\\S+) and (\\S+)", "$1 >= $2 and $1 <= $3");
                for (String term : spelledOut.split("(?i) and (?=(?:[^']*'[^']*')*[^']*$)", -1)) {
                    if (narrow(rules, name, term)) {
                        rules.because("check (" + check + ")");
                    }
                }
            }
        }
        return rules;
    }

    /** Drops what databases add when they print a check back: casts, quotes and parentheses. */
    private static String normalise(String check) {
        String uncast = CAST.matcher(check).replaceAll("$1");
        StringBuilder text = new StringBuilder();
        String[] parts = uncast.split("'", -1);
        for (int i = 0; i < parts.length; i++) {
            text.append(i == 0 ? "" : "'")
                    .append(
                            i % 2 == 1
                                    ? parts[i]
                                    : parts[i].replaceAll("::(character varying|double precision|\\w+)(\\[])?", "")
                                            .replaceAll("(?i)=\\s*any\\s*\\(+array", " in ")
                                            .replaceAll("[\"`]", "")
                                            .replaceAll("([<>!]?=|<>|[<>])", " $1 ")
                                            .replaceAll("[\\s()\\[\\]]+", " "));
        }
        return text.toString().strip();
    }

    private static boolean narrow(Rules rules, String name, String term) {
        Matcher value = Pattern.compile(name + " ([<>]=?) " + NUMBER).matcher(term);
        Matcher reversed = Pattern.compile(NUMBER + " ([<>]=?) " + name).matcher(term);
        Matcher length = Pattern.compile("(?i:\\w*length) (?i:\\w*trim )?" + name + " ([<>]=?|=) (\\d{1,9})")
                .matcher(term);
        if (value.matches()) {
            bound(rules, value.group(1).startsWith(">"), value.group(1).endsWith("="), value.group(2));
        } else if (reversed.matches()) {
            bound(rules, reversed.group(2).startsWith("<"), reversed.group(2).endsWith("="), reversed.group(1));
        } else if (length.matches()) {
            String operator = length.group(1);
            int limit = Integer.parseInt(length.group(2));
            int beyond = operator.endsWith("=") ? 0 : 1;
            rules.size(
                    operator.startsWith("<") ? 0 : limit + beyond,
                    operator.startsWith(">") ? Integer.MAX_VALUE : limit - beyond);
        } else if (term.matches(name + " (?i:in) " + LITERAL + "(?: ?, ?" + LITERAL + ")*+")) {
            rules.oneOf(literals(term.replaceFirst(name, "")));
        } else if (term.matches(name + " (?i:is not null)")) {
            rules.require();
        } else {
            return false;
        }
        return true;
    }

    private static void bound(Rules rules, boolean lower, boolean inclusive, String number) {
        if (lower) {
            rules.atLeast(new BigDecimal(number), inclusive);
        } else {
            rules.atMost(new BigDecimal(number), inclusive);
        }
    }

    private static List<Object> literals(String text) {
        return Pattern.compile(LITERAL)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .<Object>map(literal -> literal.startsWith("'")
                        ? literal.substring(1, literal.length() - 1).replace("''", "'")
                        : new BigDecimal(literal))
                .toList();
    }
}
