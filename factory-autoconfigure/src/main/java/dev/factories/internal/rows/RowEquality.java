package dev.factories.internal.rows;

import dev.factories.internal.containers.Foreign;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.library.Authors;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.reflection.Member;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Equality as a database has it: rows by id, numbers without regard to type or scale, times as exactly as the column keeps them. */
public final class RowEquality {
    private RowEquality() {}

    public static boolean same(Rows rows, @Nullable Object first, @Nullable Object second) {
        Object given = Foreign.plain(Wrapper.open(first));
        Object stored = Foreign.plain(Wrapper.open(second));
        if (given == null || stored == null || given == stored) {
            return given == stored;
        } else if (given instanceof Map<?, ?> entries
                && !(given instanceof TableRow)
                && stored instanceof Map<?, ?> others) {
            return entries.keySet().equals(others.keySet())
                    && entries.entrySet().stream()
                            .allMatch(entry -> same(rows, entry.getValue(), others.get(entry.getKey())));
        } else if (given instanceof Collection<?> elements && stored instanceof Collection<?> others) {
            return elements.size() == others.size() && covers(rows, elements, others) && covers(rows, others, elements);
        } else if (given instanceof Enum<?>
                || given.getClass().isArray()
                || Member.isPlatform(given.getClass())
                || Aggregates.idIn(given) != null) {
            return sameValue(given, stored);
        }
        TypeModel model = rows.modelOf(given);
        if (model.isEntity()) {
            Optional<List<Object>> id = Paths.id(rows, model, given);
            Optional<List<Object>> other = Paths.id(rows, rows.modelOf(stored), stored);
            return id.isPresent()
                    && other.isPresent()
                    && IntStream.range(0, id.get().size())
                            .allMatch(
                                    i -> same(rows, id.get().get(i), other.get().get(i)));
        }
        // A library's value may keep what it has worked out, so that equal ones differ in their fields.
        return given.getClass() == stored.getClass()
                && (model.attributes().stream().allMatch(part -> same(rows, part.read(given), part.read(stored)))
                        || (Authors.isInJar(given.getClass()) && model.mapping() == null && given.equals(stored)));
    }

    private static boolean covers(Rows rows, Collection<?> elements, Collection<?> others) {
        return elements.stream().allMatch(element -> others.stream().anyMatch(other -> same(rows, element, other)));
    }

    @SuppressWarnings("JavaUtilDate")
    public // The application's attributes may be of that type.
    static boolean sameValue(@Nullable Object given, @Nullable Object stored) {
        if (given instanceof Number first && stored instanceof Number second) {
            return Collation.comparable(first).equals(Collation.comparable(second));
        } else if (given instanceof Temporal from
                && stored instanceof Temporal to
                && from.isSupported(ChronoUnit.MICROS)) {
            // A column may keep only milliseconds or seconds.
            long nanos = to.get(ChronoField.NANO_OF_SECOND);
            return Duration.between(from, to)
                            .abs()
                            .compareTo(Duration.ofNanos(
                                    nanos == 0 ? 1_000_000_000 : nanos % 1_000_000 == 0 ? 1_000_000 : 1000))
                    < 0;
        } else if (given instanceof Date date && stored instanceof java.sql.Date day) {
            return new java.sql.Date(date.getTime()).toLocalDate().equals(day.toLocalDate());
        } else if (given instanceof Date date && stored instanceof Date other) {
            return Instant.ofEpochMilli(date.getTime()).equals(Instant.ofEpochMilli(other.getTime()));
        } else if (given instanceof Calendar calendar && stored instanceof Calendar other) {
            return calendar.compareTo(other) == 0;
        }
        return Objects.deepEquals(given, stored);
    }

    /** Whether a column holds the value exactly, so that SQL can compare it. */
    static boolean isExact(@Nullable Object value) {
        return !(value instanceof Float)
                && !(value instanceof Temporal time
                        && time.isSupported(ChronoField.NANO_OF_SECOND)
                        && time.get(ChronoField.NANO_OF_SECOND) % 1000 != 0);
    }
}
