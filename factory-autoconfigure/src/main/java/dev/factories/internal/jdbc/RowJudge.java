package dev.factories.internal.jdbc;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.schema.Judge;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.SqlText;
import dev.factories.internal.schema.UniqueIndex;
import dev.factories.internal.vendor.ValueFormats;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Asks the database about rows that are not written, by selecting from their values as if they were in the table.
 *
 * @param qualified whether statements name the table with its schema
 */
public record RowJudge(SqlAccess access, LiveTable table, boolean qualified) implements Judge {
    private static final Log log = LogFactory.getLog(RowJudge.class);

    /** The states of a value that an expression cannot take, and of an error that a function raises. */
    private static final Pattern REFUSING = Pattern.compile("(2[23]|P0|45).*");

    @Override
    public Answer evaluate(Query query, List<Map<String, @Nullable Object>> rows) {
        return table.columns().isEmpty() || !access.isInTransaction()
                ? Answer.NONE
                : access.onConnection(connection -> ask(connection, query, rows));
    }

    private Answer ask(Connection connection, Query query, List<Map<String, @Nullable Object>> rows)
            throws SQLException {
        Catalog catalog = new Catalog(connection);
        List<Bound> values = new ArrayList<>();
        String candidates = candidates(catalog, rows, values);
        String sql = query.index() == null
                ? query.expressions().stream()
                        .map(SqlText::prepared)
                        .collect(joining(", ", "select ", " from " + candidates))
                : collisions(catalog, query.index(), candidates);
        Savepoint savepoint = catalog.dialect().stopsAtErrors() ? connection.setSavepoint() : null;
        boolean understood = false;
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.size(); i++) {
                values.get(i).bind(statement, i + 1);
            }
            understood = true;
            return new Answer(answers(statement), false);
        } catch (SQLException failed) {
            if (savepoint != null) {
                connection.rollback(savepoint);
            }
            log.debug("The database did not judge a row of " + table.name().name() + ": " + sql, failed);
            String state = failed.getSQLState();
            return understood && (state == null || REFUSING.matcher(state).matches()) ? Answer.REFUSED : Answer.NONE;
        } finally {
            if (savepoint != null) {
                connection.releaseSavepoint(savepoint);
            }
        }
    }

    /** A derived table with the table's name. Its first branch has no row, and lends the columns their collations. */
    private String candidates(Catalog catalog, List<Map<String, @Nullable Object>> rows, List<Bound> values) {
        ValueFormats formats = catalog.dialect().formats();
        StringBuilder sql = new StringBuilder("(select 0 as factories_place");
        rows.get(0)
                .keySet()
                .forEach(column ->
                        sql.append(", ").append(catalog.quote(live(column).name())));
        sql.append(" from ").append(name(catalog)).append(" where 1 = 0");
        for (int i = 0; i < rows.size(); i++) {
            sql.append(" union all select ").append(i);
            rows.get(i).forEach((column, value) -> {
                ColumnType type = ColumnType.of(live(column).type(), formats);
                if (value != null && value != DEFAULT) {
                    values.add(type.bound(value));
                }
                String written = value == null
                        ? "null"
                        : value == DEFAULT
                                ? requireNonNull(live(column).fallback())
                                        .sql()
                                        .bracketed()
                                        .prepared()
                                : type.parameter();
                sql.append(", ").append(formats.typed(written, type.sql()));
            });
        }
        return sql + ") " + catalog.quote(table.name().name());
    }

    private String collisions(Catalog catalog, UniqueIndex index, String candidates) {
        String covered =
                index.where() == null ? "1 = 1" : index.where().bracketed().prepared();
        StringBuilder parts = new StringBuilder();
        StringBuilder selected = new StringBuilder();
        StringBuilder same = new StringBuilder(covered);
        StringBuilder outside = new StringBuilder("factories_covered = 0");
        StringBuilder earlier = new StringBuilder(
                "factories_other.factories_covered = 1 and factories_other.factories_place < factories_key.factories_place");
        for (int i = 0; i < index.parts().size(); i++) {
            String part = index.parts().get(i).sql().bracketed().prepared();
            String own = "factories_key.factories_" + i;
            parts.append(", ").append(part).append(" as factories_").append(i);
            selected.append(own).append(", ");
            if (index.parts().get(i).operator().equals("&&")) {
                // An empty range overlaps nothing, not even another empty one.
                outside.append(" or not (%s && %s)".formatted(own, own));
            }
            earlier.append(" and factories_other.factories_%s %s %s"
                    .formatted(i, index.parts().get(i).operator(), own));
            same.append(" and (")
                    .append(part)
                    .append(' ')
                    .append(index.parts().get(i).operator())
                    .append(' ')
                    .append(own)
                    .append(index.nullsDistinct() ? ")" : " or (" + part + " is null and " + own + " is null))");
        }
        String keys = "(select factories_place, case when " + covered + " then 1 else 0 end as factories_covered"
                + parts + " from " + candidates + ")";
        String start = "select " + selected + "case when " + outside + " then null";
        String stored = " when exists (select 1 from " + name(catalog) + " where " + same + ") then 1 else 0 end from ";
        String end = " factories_key order by factories_place";
        return index.isExclusion()
                ? "with factories_keys as " + keys + " " + start
                        + " when exists (select 1 from factories_keys factories_other where " + earlier + ") then "
                        + AMONG_THEMSELVES + stored + "factories_keys" + end
                : start + stored + keys + end;
    }

    private static List<List<@Nullable Object>> answers(PreparedStatement statement) throws SQLException {
        List<List<@Nullable Object>> answers = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery()) {
            while (rows.next()) {
                List<@Nullable Object> answer = new ArrayList<>();
                for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                    answer.add(value(rows, i));
                }
                answers.add(answer);
            }
        }
        return answers;
    }

    /** As text, unless it is a value of the JDK. PostgreSQL's driver cannot read its own money as a number. */
    private static @Nullable Object value(ResultSet row, int index) throws SQLException {
        Object value = "money".equals(row.getMetaData().getColumnTypeName(index))
                ? row.getString(index)
                : row.getObject(index);
        return value == null
                        || value instanceof byte[]
                        || value.getClass().getName().startsWith("java.")
                ? value
                : row.getString(index);
    }

    private String name(Catalog catalog) {
        return qualified
                ? catalog.quote(table.name())
                : catalog.quote(table.name().name());
    }

    private LiveTable.LiveColumn live(String column) {
        return requireNonNull(table.columns().get(column));
    }
}
