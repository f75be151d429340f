package dev.factories.internal.schema;

import dev.factories.internal.model.RowRule;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds in a condition's text what is likely to pass it, without understanding the condition. */
final class RuleHints {
    private static final Set<String> COMPARISONS = Set.of("=", "==", "<", "<=", ">", ">=", "<>", "!=", "between");
    private static final Set<String> BOUNDARIES = Set.of("and", "or", "xor", "not", "when", "then", "else", ",");
    /** By a pattern for a word of the condition. */
    private static final Map<String, Object> SAMPLES =
            Map.of("jsonb?(_\\w+)?", "{}", "family", "2001:db8::1", "zone|timezone", "UTC");

    private static final int MOST_LEADS = 24;
    private static final int MOST_LITERALS = 24;
    private static final int LONGEST_TEXT = 200;

    private RuleHints() {}

    static RowRule.Hints in(SqlText term, CandidateRows rows) {
        List<Object> literals = Stream.concat(term.literals().stream(), samples(term))
                .flatMap(RuleHints::withElements)
                .distinct()
                .limit(MOST_LITERALS)
                .toList();
        Map<String, RowRule.Lead> leads = new LinkedHashMap<>();
        // From the end, where the latest partitions are.
        for (int at = term.size() - 1; at > 0 && leads.size() < MOST_LEADS; at--) {
            if (COMPARISONS.contains(term.word(at))) {
                SqlText left = before(term, term.word(at - 1).equals("not") ? at - 1 : at);
                SqlText right = after(term, at);
                lead(left, right, rows, leads);
                lead(right, left, rows, leads);
                if (term.word(at).equals("between")) {
                    lead(left, after(term, at + right.size() + 1), rows, leads);
                }
            }
        }
        return new RowRule.Hints(
                literals, literals.stream().flatMap(RuleHints::patterns).toList(), List.copyOf(leads.values()));
    }

    /** Values of the kind that the condition's functions take or look for. */
    private static Stream<Object> samples(SqlText term) {
        return IntStream.range(0, term.size())
                .mapToObj(term::word)
                .flatMap(word -> SAMPLES.entrySet().stream()
                        .filter(sample -> word.matches(sample.getKey()))
                        .map(Map.Entry::getValue));
    }

    /** An array may be written as one text. */
    private static Stream<Object> withElements(Object literal) {
        return literal instanceof String text && text.matches("\\{[^{}:]+}")
                ? Stream.concat(
                        Stream.of(literal),
                        Stream.of(text.replaceAll("[{}\"]", "").split(",", -1)))
                : Stream.of(literal);
    }

    private static SqlText before(SqlText term, int end) {
        int start = end;
        for (int depth = 0; start > 0; start--) {
            depth -= term.nesting(start - 1);
            if (depth < 0 || (depth == 0 && BOUNDARIES.contains(term.word(start - 1)))) {
                break;
            }
        }
        return term.slice(start, end);
    }

    private static SqlText after(SqlText term, int operator) {
        int end = operator + 1;
        while (end < term.size() && term.nesting(end) >= 0 && !BOUNDARIES.contains(term.word(end))) {
            end = term.after(end);
        }
        return term.slice(operator + 1, end);
    }

    /** Notes the other side as a lead, if this side is one column, or something that is made of one. */
    private static void lead(SqlText side, SqlText other, CandidateRows rows, Map<String, RowRule.Lead> leads) {
        List<String> own = rows.columnsIn(side);
        List<String> read = rows.columnsIn(other);
        if (own.size() != 1
                || other.size() == 0
                || (read.contains(own.get(0)) && side.bare().size() > 1)
                || other.word(0).matches("any|all|some")) {
            return;
        }
        Cell cell = rows.cell(own.get(0));
        if (cell.path() != null && !cell.isReference()) {
            Sql parsed = SqlParser.parse(other);
            Function<RowRule.Values, Map<String, @Nullable Object>> reader = rows.reader(read);
            leads.putIfAbsent(own + " " + other, new RowRule.Lead(cell.path(), read.isEmpty(), object -> {
                Map<String, @Nullable Object> row = reader.apply(object);
                Object value = parsed.evaluate(CandidateRows.parsed(row));
                // Text may stand for a time, which only the database can read.
                if (value != Sql.OPAQUE && !(value instanceof String && other.size() > 1)) {
                    return value instanceof Cell.Awaited ? null : value;
                }
                List<List<@Nullable Object>> answer =
                        rows.ask(List.of(other), row).rows();
                return answer.isEmpty() ? null : answer.get(0).get(0);
            }));
        }
    }

    /** Text may be a pattern of any kind, or a part of what is wanted. A number may be a length. */
    private static Stream<Pattern> patterns(Object literal) {
        if (literal instanceof BigDecimal number) {
            return number.scale() > 0 || number.signum() == 0 || number.compareTo(BigDecimal.valueOf(LONGEST_TEXT)) > 0
                    ? Stream.empty()
                    : Stream.of("[a-z]{#}", "[a-z]{#}[a-z]", "[1-9]{#}", "[A-Z]{#}")
                            .map(shape -> Pattern.compile(shape.replace("#", number.toPlainString())));
        }
        String text = literal.toString();
        String quoted = Pattern.quote(text);
        return text.isEmpty() || text.length() > LONGEST_TEXT
                ? Stream.empty()
                : Stream.of(
                                text.matches("(?s).*[\\^$\\[\\\\+|].*") ? SqlPatterns.regex(text, 0) : null,
                                text.matches("(?s).*[%_\\[|].*") ? SqlPatterns.similar(text) : null,
                                text.matches("(?s).*[*?\\[].*") ? SqlPatterns.glob(text) : null,
                                Pattern.compile("[a-z]{5}" + quoted + "[a-z]{4}"),
                                Pattern.compile(quoted + "[a-z]{6}"),
                                Pattern.compile("[a-z]{6}" + quoted))
                        .filter(Objects::nonNull);
    }
}
