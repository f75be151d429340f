package dev.factories.internal.jdbc;

import dev.factories.internal.basis.Moments;
import dev.factories.internal.model.Containers;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * How a column's values look in Java, and how they are bound and read.
 *
 * @param element for an array, its elements' class
 * @param choices for an enum or a JSON column, what inference may give
 */
public record ColumnType(
        Class<?> type, @Nullable Class<?> element, String typeName, List<String> choices, String product) {
    private static final Map<String, Class<?>> BY_NAME = Map.ofEntries(
            Map.entry("uuid", UUID.class),
            Map.entry("bool(ean)?|bit", Boolean.class),
            Map.entry("bigint( unsigned)?|int8|bigserial|int(eger)? unsigned", Long.class),
            Map.entry("(tiny|small|medium)int( unsigned)?|int(eger|2|4)?|(small)?serial", Integer.class),
            Map.entry("(numeric|decimal|number|decfloat)( unsigned)?", BigDecimal.class),
            Map.entry("real|float[48]?|double( precision)?", Double.class),
            Map.entry("date", LocalDate.class),
            Map.entry("time", LocalTime.class),
            Map.entry("timetz|time with time zone", OffsetTime.class),
            Map.entry("timestamp|datetime2?", LocalDateTime.class),
            Map.entry("timestamptz|timestamp with time zone", OffsetDateTime.class),
            Map.entry("bytea|\\w*blob|(var)?binary( varying| large object)?", byte[].class));
    /** Text that types with a syntax of their own accept. */
    private static final Map<String, String> SAMPLES = Map.of(
            "jsonb?", "{}", "xml", "<data/>", "inet[46]?|cidr", "192.0.2.1", "interval", "1 day", "year", "2020");

    /** The database may have to be asked for an enum's labels. */
    public static ColumnType of(
            Connection connection, TableName table, String column, LiveTable.LiveColumn live, boolean json)
            throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        String name = json ? "json" : live.typeName().toLowerCase(Locale.ROOT);
        if (live.type() == Types.ARRAY) {
            String element = name.replaceAll("^_|\\(.*?\\)| array.*", "");
            return new ColumnType(List.class, classOf(element), element, List.of(), product);
        }
        List<String> choices = SAMPLES.entrySet().stream()
                .filter(sample -> name.matches(sample.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        if (name.startsWith("enum")) {
            choices = labels(
                    name.equals("enum")
                            ? texts(
                                            connection,
                                            "select column_type from information_schema.columns where table_schema = ? and table_name = ? and column_name = ?",
                                            String.valueOf(table.catalog()),
                                            table.name(),
                                            column)
                                    .get(0)
                            : live.typeName());
        } else if (product.equals("PostgreSQL") && choices.isEmpty() && classOf(name) == String.class) {
            choices = texts(
                    connection,
                    "select e.enumlabel from pg_enum e join pg_attribute a on a.atttypid = e.enumtypid join pg_class c on c.oid = a.attrelid join pg_namespace n on n.oid = c.relnamespace"
                            + " where n.nspname = ? and c.relname = ? and a.attname = ? order by e.enumsortorder",
                    String.valueOf(table.schema()),
                    table.name(),
                    column);
        }
        return new ColumnType(name.startsWith("json") ? Object.class : classOf(name), null, name, choices, product);
    }

    private static Class<?> classOf(String name) {
        return BY_NAME.entrySet().stream()
                .filter(entry -> name.matches(entry.getKey()))
                .<Class<?>>map(Map.Entry::getValue)
                .findFirst()
                .orElse(String.class);
    }

    private static List<String> labels(String declaration) {
        return Pattern.compile("'((?:[^']|'')*)'")
                .matcher(declaration)
                .results()
                .map(label -> label.group(1).replace("''", "'"))
                .toList();
    }

    private static List<String> texts(Connection connection, String sql, String... values) throws SQLException {
        return new JdbcTemplate(new org.springframework.jdbc.datasource.SingleConnectionDataSource(connection, true))
                .queryForList(sql, String.class, (Object[]) values);
    }

    public ResolvableType declared() {
        return element == null
                ? ResolvableType.forClass(type)
                : ResolvableType.forClassWithGenerics(List.class, element);
    }

    public boolean isComparable() {
        return element == null && type != Object.class && !typeName.matches("xml|.*lob|.*large object");
    }

    public Bound bound(@Nullable Object given) {
        Object value = given instanceof Enum<?> constant
                ? constant.name()
                : given instanceof Instant instant
                        ? instant.atZone(ZoneId.systemDefault()).toOffsetDateTime()
                        : given;
        return (statement, index) -> {
            if (value == null) {
                statement.setObject(index, null);
            } else if (element != null) {
                statement.setArray(
                        index,
                        statement
                                .getConnection()
                                .createArrayOf(
                                        typeName, Containers.contents(value).toArray()));
            } else if (type == Object.class) {
                bindText(
                        statement,
                        index,
                        value instanceof String text
                                ? text
                                : org.springframework.boot.json.JsonWriter.standard()
                                        .writeToString(value));
            } else if (value instanceof String
                    || (value instanceof UUID && (type != UUID.class || product.equals("MariaDB")))) {
                bindText(statement, index, value.toString());
            } else {
                statement.setObject(
                        index,
                        value instanceof OffsetDateTime moment && type == LocalDateTime.class
                                ? moment.toLocalDateTime()
                                : value);
            }
        };
    }

    /** PostgreSQL has to be left to work out the type, and H2 takes text for a JSON string unless it comes as bytes. */
    private void bindText(PreparedStatement statement, int index, String text) throws SQLException {
        if (product.equals("PostgreSQL")) {
            statement.setObject(index, text, Types.OTHER);
        } else if (product.equals("H2") && type == Object.class) {
            statement.setBytes(index, text.getBytes(StandardCharsets.UTF_8));
        } else {
            statement.setString(index, text);
        }
    }

    /** As the wanted class, which may be an attribute's rather than the column's own. */
    public @Nullable Object read(ResultSet row, int index, Class<?> wanted) throws SQLException {
        if (element != null) {
            java.sql.Array array = row.getArray(index);
            return array == null ? null : new ArrayList<>(Containers.contents(array.getArray()));
        }
        Object value = type == Object.class || type == String.class || type == UUID.class
                ? row.getString(index)
                : org.springframework.jdbc.support.JdbcUtils.getResultSetValue(row, index, type);
        Moments.Kind moment = wanted.isInstance(value) ? null : Moments.kindOf(wanted);
        if (moment != null && (value instanceof LocalDateTime || value instanceof OffsetDateTime)) {
            return moment.from()
                    .apply(
                            value instanceof LocalDateTime local
                                    ? local.atZone(ZoneId.systemDefault())
                                    : ((OffsetDateTime) value).toZonedDateTime());
        }
        return value;
    }
}
