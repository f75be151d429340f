package dev.factories.internal.rows;

import dev.factories.internal.Identity;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.library.LibraryValue;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Capacity;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import java.math.BigDecimal;
import java.sql.Time;
import java.text.Normalizer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares as the most lenient database would: two values that only some databases tell apart count as one. */
public final class Collation {
    private static final Pattern MARKS = Pattern.compile("\\p{M}");

    private Collation() {}

    /** Without regard to type or scale. What is not finite has no decimal form. */
    static Object comparable(Number number) {
        boolean floating = number instanceof Double || number instanceof Float;
        return floating && !Double.isFinite(number.doubleValue())
                ? (Object) number.doubleValue()
                : new BigDecimal(number.toString()).stripTrailingZeros();
    }

    /** For a value of the attribute, as much of it as its column keeps. */
    public static Object comparable(Rows rows, Attribute attribute, Object value) {
        LibraryValue library = attribute.rules().library();
        if (library != null
                && attribute.form().kind() == Form.Kind.VALUE
                && library.type().isInstance(value)) {
            return comparable(rows, Objects.requireNonNullElse(library.written(value), value));
        }
        Capacity column = attribute.rules().capacity();
        if (column instanceof Capacity.Days && value instanceof Date date && !(value instanceof java.sql.Date)) {
            return date.toInstant().atZone(ZoneId.systemDefault()).toLocalDate();
        }
        return comparable(rows, column == null ? value : Objects.requireNonNullElse(column.fit(value), value));
    }

    /** What is equal for all values that count as this one. */
    public static Object comparable(Rows rows, Object value) {
        if (value instanceof String text) {
            String plain = Normalizer.isNormalized(text, Normalizer.Form.NFD)
                    ? text
                    : MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                            .replaceAll("");
            return plain.toLowerCase(Locale.ROOT).stripTrailing();
        } else if (value instanceof Number number) {
            return comparable(number);
        } else if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        } else if (value instanceof java.sql.Date
                || value instanceof Time
                || value instanceof Identity
                || value instanceof Enum<?>) {
            return value instanceof java.sql.Date date ? date.toLocalDate() : value;
        } else if (value instanceof Date date) {
            return date.toInstant();
        } else if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return Instant.from((Temporal) value);
        } else if (value.getClass().getName().startsWith("java.")) {
            return value;
        }
        Object aggregate = Aggregates.idIn(value);
        if (aggregate != null) {
            return comparable(rows, aggregate);
        }
        TypeModel model = rows.modelOf(value);
        Stream<Object> parts = model.isEntity()
                ? Paths.id(rows, model, value).stream().flatMap(List::stream).map(part -> comparable(rows, part))
                : model.attributes().stream()
                        .flatMap(part -> Stream.ofNullable(part.read(value)).map(own -> comparable(rows, part, own)));
        return parts.toList();
    }
}
