package dev.factories.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.RowRule;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a table's conditions into rules on an object, where the rules of single columns cannot express them. */
public final class Conditions {
    private final CandidateRows rows;
    private final Set<Object> checked = new HashSet<>();

    public Conditions(CandidateRows rows) {
        this.rows = rows;
    }

    /** The live table's checks, and that a required generated column is not null. */
    public List<RowRule> live() {
        Stream<LiveTable.Check> present = rows.table().columns().values().stream()
                .filter(column -> !column.nullable()
                        && column.formula() != null
                        && column.formula().size() > 0)
                .map(column -> new LiveTable.Check(
                        column.name(),
                        requireNonNull(column.formula()).bracketed().then("is not null")));
        return Stream.concat(rows.table().checks().stream(), present)
                .flatMap(check -> check(check).stream())
                .toList();
    }

    /** A check lets null pass. Leaves out what an earlier one said. */
    public List<RowRule> check(LiveTable.Check check) {
        return check.sql().operands("and").stream()
                .flatMap(term -> rule(check.toString(), term, true).stream())
                .toList();
    }

    /** A restriction hides every row for which it is not true. */
    public List<RowRule> restriction(String text) {
        return SqlText.of(text).operands("and").stream()
                .flatMap(term -> rule("restriction (" + text + ")", term, false).stream())
                .toList();
    }

    private Optional<RowRule> rule(String description, SqlText written, boolean nullPasses) {
        SqlText term = rows.table().expanded(written);
        Condition condition = new Condition(term, nullPasses);
        List<String> columns = rows.columnsIn(term);
        List<String> paths = rows.paths(columns);
        if (paths.isEmpty()
                || (nullPasses
                        && ((term.equals(written) && isCovered(condition.parsed()))
                                || !checked.add(term.bare().toString())))) {
            return Optional.empty();
        }
        Function<RowRule.Values, Map<String, @Nullable Object>> reader = rows.reader(columns);
        return Optional.of(new RowRule(
                description,
                paths,
                RuleHints.in(term, rows),
                object -> condition.distance(reader.apply(object), rows)));
    }

    /** A relation gets no value from its column's rules. */
    private boolean isCovered(Sql term) {
        return term.parts("and").allMatch(part -> {
            String column = part.columns().size() == 1 ? part.columns().get(0) : "";
            LiveTable.LiveColumn live = rows.table().columns().get(column);
            return Checks.covers(part, live == null ? null : live.type())
                    && !rows.cell(column).isReference();
        });
    }
}
