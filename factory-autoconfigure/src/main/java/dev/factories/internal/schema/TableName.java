package dev.factories.internal.schema;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table, spelled as the database has it. */
public record TableName(@Nullable String catalog, @Nullable String schema, String name) {
    private static final Pattern PART =
            Pattern.compile("\"((?:[^\"]|\"\")*)\"|`((?:[^`]|``)*)`|\\[([^]]*)]|([^.,\"`\\[]+)");

    /** Its schema, or its catalog in a database that has no schemas. */
    public String qualifier() {
        return String.valueOf(schema != null ? schema : catalog);
    }

    /** The identifiers in SQL such as {@code app."Order"}, without their quotes. */
    public static List<String> parts(String sql) {
        return PART.matcher(sql)
                .results()
                .map(part -> part.group(1) != null
                        ? part.group(1).replace("\"\"", "\"")
                        : part.group(2) != null
                                ? part.group(2).replace("``", "`")
                                : Objects.requireNonNullElse(part.group(3), part.group()))
                .toList();
    }

    /** The schema or catalog just before the table, in a name as a statement has it. */
    public static @Nullable String qualifierIn(String sql) {
        List<String> parts = parts(sql);
        return parts.size() < 2 ? null : parts.get(parts.size() - 2);
    }

    public static String nameIn(String sql) {
        List<String> parts = parts(sql);
        return parts.get(parts.size() - 1);
    }

    /** Another table of the same database, in this schema or catalog. */
    public TableName sibling(String qualifier, String table) {
        return schema != null ? new TableName(catalog, qualifier, table) : new TableName(qualifier, null, table);
    }
}
