package dev.factories.internal.model;

import dev.factories.FactoryException;
import dev.factories.internal.basis.Moments;
import java.nio.charset.StandardCharsets;
import java.sql.Time;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Values that a database has written or worked out, as an attribute's class. */
public final class StoreValues {
    private StoreValues() {}

    /** Null if it is no such value. */
    public static @Nullable Object as(Class<?> type, Object value) {
        Moments.Kind kind = Moments.kindOf(type);
        ZonedDateTime moment = kind == null ? null : moment(value);
        if (kind != null && moment != null) {
            return kind.from().apply(moment);
        } else if (type == Boolean.class && value.toString().matches("[01tf]")) {
            return value.toString().matches("[1t]");
        } else if (type == byte[].class && value instanceof String text) {
            return text.startsWith("\\x")
                    ? HexFormat.of().parseHex(text.substring(2))
                    : text.getBytes(StandardCharsets.UTF_8);
        }
        try {
            return Conversion.convert(
                    "A value", type, type == String.class && value instanceof Number ? value.toString() : value);
        } catch (FactoryException meantForAnotherType) {
            return null;
        }
    }

    /** A time of any class, or its text. A time of day falls on the first day of the epoch. */
    public static @Nullable ZonedDateTime moment(Object value) {
        if (value instanceof java.sql.Date || value instanceof Time) {
            return Moments.parse(value.toString());
        } else if (value instanceof Date date) {
            return date.toInstant().atZone(ZoneId.systemDefault());
        } else if (value instanceof Calendar calendar) {
            return calendar.toInstant().atZone(ZoneId.systemDefault());
        }
        ZonedDateTime moment = value instanceof ZonedDateTime zoned
                ? zoned
                : value instanceof Temporal || value instanceof String ? Moments.parse(value.toString()) : null;
        return moment == null ? null : moment.withZoneSameInstant(ZoneId.systemDefault());
    }
}
