package dev.factories.internal.jdbc;

import dev.factories.internal.basis.Moments;
import dev.factories.internal.schema.SqlType;
import dev.factories.internal.vendor.ValueFormats;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** How a column's values look in Java, and how they are bound and read. */
public record ColumnType(SqlType sql, ValueFormats formats, Class<?> type) {
    /** One of a type that we do not know takes whatever it is given, as text. */
    public static ColumnType of(SqlType sql, ValueFormats formats) {
        return new ColumnType(sql, formats, Objects.requireNonNullElse(formats.classOf(sql), Object.class));
    }

    public boolean isKnown() {
        return formats.classOf(sql) != null;
    }

    /** An array's. */
    public @Nullable ColumnType element() {
        return sql.element() == null ? null : of(sql.element(), formats);
    }

    public ResolvableType declared() {
        ColumnType element = element();
        return element == null
                ? ResolvableType.forClass(type)
                : ResolvableType.forClassWithGenerics(List.class, element.type());
    }

    public boolean isComparable() {
        return sql.element() == null
                && isKnown()
                && !sql.is(
                        "jsonb?|xml|.*lob|.*large object|geometry.*|geography|point|polygon|path|jsonpath|.*snapshot");
    }

    /** SQL for a value that is {@linkplain #bound bound} for it. */
    public String parameter() {
        return formats.parameter(sql);
    }

    /** As {@link #parameter}, for a value that the column is compared with. */
    public String compared() {
        return formats.compared(sql);
    }

    /** SQL for the column with this quoted name, to be {@linkplain #read read}. */
    public String selected(String column) {
        return formats.selected(column, sql);
    }

    public ValueFormats.Binder binder() {
        return formats.binder(sql);
    }

    public Bound bound(@Nullable Object given) {
        return (statement, index) -> formats.bind(statement, index, sql, given);
    }

    /** As the wanted class, which may be an attribute's rather than the column's own. */
    public @Nullable Object read(ResultSet row, int index, Class<?> wanted) throws SQLException {
        Object value = formats.read(row, index, sql);
        if (value instanceof byte[] bytes && wanted == UUID.class && bytes.length == 2 * Long.BYTES) {
            ByteBuffer halves = ByteBuffer.wrap(bytes);
            return new UUID(halves.getLong(), halves.getLong());
        }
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
