package dev.factories.internal.schema;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unique key or an exclusion constraint, as the database has it.
 *
 * @param where the rows that it covers, if not all
 * @param nullsDistinct whether a row with a null part never collides
 */
public record UniqueIndex(
        String name, List<Part> parts, @Nullable SqlText where, boolean nullsDistinct) {
    /**
     * A column or an expression.
     *
     * @param operator holds between two values that collide
     * @param prefix how many characters of a column count, or 0 for all
     */
    public record Part(SqlText sql, String operator, int prefix) {
        public Part(SqlText sql) {
            this(sql, "=", 0);
        }

        /** The column's folded name, if it is the whole of one. */
        public @Nullable String column() {
            SqlText bare = sql.bare();
            return bare.size() == 1 && bare.tokens().get(0).isName() && operator.equals("=")
                    ? LiveTable.fold(bare.word(0))
                    : null;
        }

        /** The column's folded name, if it is one in lower or upper case. */
        @Nullable
        String foldedColumn() {
            Sql parsed = SqlParser.parse(sql);
            return parsed.operator().matches("lower|upper")
                            && parsed.operands().get(0).is("#column")
                    ? parsed.columns().get(0)
                    : null;
        }
    }

    /** The same for an index that differs only in its name. */
    public String definition() {
        return parts.stream()
                        .map(part -> part.sql() + (part.operator().equals("=") ? "" : " with " + part.operator()))
                        .collect(joining(", ", "(", ")"))
                + (nullsDistinct ? "" : " nulls not distinct")
                + (where == null ? "" : " where " + where);
    }

    /** Whether rows can collide without being equal. */
    public boolean isExclusion() {
        return parts.stream().anyMatch(part -> !part.operator().equals("="));
    }
}
