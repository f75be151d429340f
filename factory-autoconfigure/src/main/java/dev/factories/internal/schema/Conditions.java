package dev.factories.internal.schema;

import dev.factories.internal.model.RowRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns a table's conditions into rules on an object, where the rules of single columns cannot express them. */
public final class Conditions {

    /** Where a column's value is in an object. */
    public static final class Cell {
        public static final Cell UNKNOWN = constant(Sql.OPAQUE);

        private final @Nullable String path;
        private final Function<RowRule.Values, @Nullable Object> reader;

        private Cell(@Nullable String path, Function<RowRule.Values, @Nullable Object> reader) {
            this.path = path;
            this.reader = reader;
        }

        public static Cell constant(Object value) {
            return new Cell(null, row -> value);
        }

        public static Cell value(String path, UnaryOperator<@Nullable Object> toStored) {
            return new Cell(path, row -> {
                Object stored = toStored.apply(row.at(path));
                return stored instanceof Character letter ? letter.toString() : stored;
            });
        }

        /** A foreign key, which the relation or a plain attribute may set. Its value may come only with saving. */
        public static Cell reference(String relation, @Nullable String plain) {
            return new Cell(
                    relation,
                    row -> row.at(relation) != null || (plain != null && row.at(plain) != null) ? Sql.PRESENT : null);
        }
    }

    private final Function<String, Cell> cells;
    private final Set<Sql> checked = new HashSet<>();

    /** @param cells by the column's folded name */
    public Conditions(Function<String, Cell> cells) {
        this.cells = cells;
    }

    /** A check lets null pass. Leaves out what an earlier one said. */
    public List<RowRule> check(String text) {
        return SqlParser.terms(text).stream()
                .filter(term -> !Checks.covers(term))
                .filter(checked::add)
                .map(term -> rule("check (" + text + ")", term, true))
                .filter(rule -> !rule.paths().isEmpty())
                .toList();
    }

    /** A restriction hides every row for which it is not true. */
    public List<RowRule> restriction(String text) {
        return SqlParser.terms(text).stream()
                .map(term -> rule("restriction (" + text + ")", term, false))
                .filter(rule -> !rule.paths().isEmpty())
                .toList();
    }

    private RowRule rule(String description, Sql term, boolean nullPasses) {
        Map<String, Cell> read = new HashMap<>();
        List<String> paths = new ArrayList<>();
        for (String column : term.columns()) {
            Cell cell = read.computeIfAbsent(column, cells);
            if (cell.path != null) {
                paths.add(cell.path);
            }
        }
        return new RowRule(description, paths, term.literals(), row -> {
            Object truth = Sql.truth(term.evaluate(
                    column -> read.getOrDefault(column, Cell.UNKNOWN).reader.apply(row)));
            return truth == null ? nullPasses : !Objects.equals(truth, false);
        });
    }
}
