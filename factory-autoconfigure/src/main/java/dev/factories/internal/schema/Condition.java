package dev.factories.internal.schema;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A condition as a tree of "and" and "or". The parser judges it where it can, and the database where it cannot. */
final class Condition {
    /** Past this many, the parts that only the database can judge are not asked for one by one. */
    private static final int MOST_ASKED = 40;

    private final SqlText text;
    private final Sql parsed;
    private final boolean all;
    private final List<Condition> parts;
    private final boolean nullPasses;

    Condition(SqlText text, boolean nullPasses) {
        List<SqlText> conjuncts = text.operands("and");
        List<SqlText> operands = conjuncts.size() > 1 ? conjuncts : text.operands("or");
        this.text = text;
        this.nullPasses = nullPasses;
        this.all = conjuncts.size() > 1;
        this.parts = operands.size() == 1
                ? List.of()
                : operands.stream()
                        .map(operand -> new Condition(operand, nullPasses))
                        .toList();
        this.parsed = parts.isEmpty()
                ? SqlParser.parse(text)
                : Sql.of(
                        all ? "and" : "or",
                        parts.stream().map(part -> part.parsed).toArray(Sql[]::new));
    }

    Sql parsed() {
        return parsed;
    }

    /** What the parser alone says of the row. Null if it cannot tell. */
    @Nullable
    Boolean verdict(Map<String, @Nullable Object> row) {
        Object truth = Sql.truth(parsed.evaluate(CandidateRows.parsed(row)));
        return truth == Sql.OPAQUE ? null : (Boolean) (truth == null ? nullPasses : truth.equals(true));
    }

    /** 0 if the row passes, or if nobody can tell. Otherwise the fewest parts that it would have to meet yet. */
    int distance(Map<String, @Nullable Object> row, CandidateRows rows) {
        Boolean verdict = verdict(row);
        if (verdict != null ? verdict : failing(List.of(this), row, rows).isEmpty()) {
            return 0;
        } else if (parts.isEmpty()) {
            return 1;
        }
        List<Condition> open =
                leaves().filter(leaf -> leaf.verdict(row) == null).toList();
        Set<Condition> failed =
                new HashSet<>(open.isEmpty() || open.size() > MOST_ASKED ? open : failing(open, row, rows));
        return Math.max(1, count(leaf -> failed.contains(leaf) || Objects.equals(leaf.verdict(row), false)));
    }

    private static List<Condition> failing(
            List<Condition> conditions, Map<String, @Nullable Object> row, CandidateRows rows) {
        Judge.Answer answer =
                rows.ask(conditions.stream().map(Condition::passing).toList(), row);
        return answer.rows().isEmpty()
                ? answer.refused() ? conditions : List.of()
                : IntStream.range(0, conditions.size())
                        .filter(i ->
                                Objects.equals(Sql.truth(answer.rows().get(0).get(i)), false))
                        .mapToObj(conditions::get)
                        .toList();
    }

    /** SQL that is 1 or 0, since not every database can select a truth value. */
    private SqlText passing() {
        return nullPasses
                ? SqlText.of("case when not").then(text.bracketed()).then("then 0 else 1 end")
                : SqlText.of("case when").then(text.bracketed()).then("then 1 else 0 end");
    }

    private Stream<Condition> leaves() {
        return parts.isEmpty() ? Stream.of(this) : parts.stream().flatMap(Condition::leaves);
    }

    private int count(Predicate<Condition> fails) {
        IntStream counts = parts.stream().mapToInt(part -> part.count(fails));
        return parts.isEmpty()
                ? (fails.test(this) ? 1 : 0)
                : all ? counts.sum() : counts.min().orElseThrow();
    }
}
