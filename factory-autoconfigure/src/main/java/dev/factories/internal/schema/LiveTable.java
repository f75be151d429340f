package dev.factories.internal.schema;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table as the database has it. Column names are in {@link #fold folded} form, unless they are said to be spelled.
 *
 * @param indexes the primary key's too
 * @param checks also those of its columns' domains, and the bounds of its partitions
 */
public record LiveTable(
        TableName name,
        Map<String, LiveColumn> columns,
        List<String> primaryKey,
        List<UniqueIndex> indexes,
        List<Reference> references,
        List<Check> checks,
        Triggers triggers) {
    public static final LiveTable UNKNOWN = new LiveTable(
            new TableName(null, null, ""), Map.of(), List.of(), List.of(), List.of(), List.of(), Triggers.NONE);

    /**
     * A column.
     *
     * @param name as the table spells it
     * @param counted whether it counts by itself
     * @param formula set for a column that cannot be written; empty if the database does not say how it is computed
     */
    public record LiveColumn(
            String name,
            SqlType type,
            boolean nullable,
            @Nullable ColumnDefault fallback,
            boolean counted,
            @Nullable SqlText formula) {
        public boolean filledByDatabase() {
            return fallback != null || counted || formula != null;
        }
    }

    /**
     * A foreign key. The two lists of columns are parallel.
     *
     * @param spelled the parent's columns
     * @param full whether it forbids some of its columns to be null and others not
     */
    public record Reference(
            String name, List<String> columns, TableName parent, List<String> spelled, boolean full, Timing timing) {
        /** The parent's folded name. */
        public String table() {
            return fold(parent.name());
        }

        public List<String> referenced() {
            return spelled.stream().map(LiveTable::fold).toList();
        }
    }

    /** When a constraint is checked. */
    public enum Timing {
        AT_ONCE,
        DEFERRABLE,
        DEFERRED
    }

    /** A condition that no row may make false. */
    public record Check(String name, SqlText sql) {
        @Override
        public String toString() {
            return "check (" + sql.bare() + ")";
        }
    }

    /**
     * What an insert sets off.
     *
     * @param mayDrop whether they or a conflict clause could keep the row out, delete it or give it another key
     * @param deferred the names of those that wait for the commit, as SQL
     */
    public record Triggers(boolean any, boolean mayDrop, List<String> deferred) {
        public static final Triggers NONE = new Triggers(false, false, List.of());
    }

    /** The keys that are whole columns of all rows. A column in lower or upper case counts as the column. */
    public List<List<String>> uniqueKeys() {
        return indexes.stream()
                .flatMap(index -> Stream.ofNullable(columnsOf(index)))
                .distinct()
                .toList();
    }

    public boolean hasUniqueKey(Set<String> own) {
        return uniqueKeys().stream().map(Set::copyOf).anyMatch(own::equals);
    }

    /** Null unless rows collide whenever they have the same values in some columns that an insert writes. */
    @Nullable
    List<String> columnsOf(UniqueIndex index) {
        List<String> own = index.parts().stream()
                .flatMap(part -> Stream.ofNullable(part.column() != null ? part.column() : part.foldedColumn()))
                .filter(column -> columns.containsKey(column)
                        && requireNonNull(columns.get(column)).formula() == null)
                .toList();
        return index.where() == null && own.size() == index.parts().size() ? own : null;
    }

    /** Those that a unique index compares in lower or upper case. */
    public Set<String> foldedColumns() {
        return indexes.stream()
                .flatMap(index -> index.parts().stream())
                .flatMap(part -> Stream.ofNullable(part.foldedColumn()))
                .collect(Collectors.toSet());
    }

    /** With each generated column replaced by its formula. */
    public SqlText expanded(SqlText sql) {
        return sql.replacing(column -> {
            LiveColumn live = columns.get(column);
            return live == null || live.formula() == null || live.formula().size() == 0
                    ? null
                    : expanded(live.formula(), column);
        });
    }

    /** A keyword in a formula may be spelled like the column itself. */
    private SqlText expanded(SqlText formula, String column) {
        return formula.names().contains(column) ? formula : expanded(formula);
    }

    /** Those of its columns that the SQL names. */
    public List<String> columnsIn(SqlText sql) {
        return sql.names().stream().filter(columns::containsKey).toList();
    }

    /** A name without quotes and in lower case, as names are compared here. */
    public static String fold(String name) {
        return name.replaceAll("[\"`\\[\\]]", "").toLowerCase(Locale.ROOT);
    }
}
