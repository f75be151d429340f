package dev.factories.internal.schema;

import dev.factories.internal.model.Rules;
import java.math.BigDecimal;
import java.sql.Types;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A table as the database has it. Column names are in {@link #fold folded} form.
 *
 * @param foldedColumns those that a unique index compares in lower or upper case
 */
public record LiveTable(
        Map<String, LiveColumn> columns,
        List<List<String>> uniqueKeys,
        Set<String> foldedColumns,
        List<Reference> references,
        List<String> checks) {

    public static final LiveTable UNKNOWN = new LiveTable(Map.of(), List.of(), Set.of(), List.of(), List.of());

    /**
     * A column.
     *
     * @param type one of {@link Types}
     * @param filledByDatabase whether it has a default, or counts by itself
     * @param counted whether it counts by itself
     * @param computedDefault whether its default calls a function
     */
    public record LiveColumn(
            int type,
            String typeName,
            int size,
            int scale,
            boolean nullable,
            boolean filledByDatabase,
            boolean counted,
            boolean computedDefault) {

        /** The most characters or bytes that it holds, if it limits them. */
        public OptionalInt length() {
            boolean sized = Set.of(
                            Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR, Types.BINARY, Types.VARBINARY)
                    .contains(type);
            return sized && size > 0 && !typeName.matches("(?i)uuid|json|enum")
                    ? OptionalInt.of(size)
                    : OptionalInt.empty();
        }

        /** Narrows the rules on a number to what the column holds. */
        public void limit(Rules rules) {
            if ((type == Types.NUMERIC || type == Types.DECIMAL) && size > 0) {
                rules.digits(size - scale, Math.max(scale, 0))
                        .because("column " + typeName + "(" + size + ", " + scale + ")");
            } else if (type == Types.TINYINT || type == Types.SMALLINT) {
                rules.atMost(BigDecimal.valueOf(type == Types.TINYINT ? Byte.MAX_VALUE : Short.MAX_VALUE), true)
                        .because("column " + typeName);
            }
        }
    }

    /** A foreign key. The two lists of columns are parallel. */
    public record Reference(List<String> columns, String table, List<String> referenced) {}

    /** A name without quotes and in lower case, as names are compared here. */
    public static String fold(String name) {
        return name.replaceAll("[\"`\\[\\]]", "").toLowerCase(Locale.ROOT);
    }
}
