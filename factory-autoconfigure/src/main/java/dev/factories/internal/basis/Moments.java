package dev.factories.internal.basis;

import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JDK's types for a point in time. */
public final class Moments {
    /** A type's conversion from a moment, and the step by which two of its values differ. */
    public record Kind(ChronoUnit unit, Function<ZonedDateTime, Object> from) {}

    private static final Map<Class<?>, Kind> KINDS = Map.ofEntries(
            Map.entry(Instant.class, new Kind(ChronoUnit.MINUTES, ZonedDateTime::toInstant)),
            Map.entry(LocalDateTime.class, new Kind(ChronoUnit.MINUTES, ZonedDateTime::toLocalDateTime)),
            Map.entry(OffsetDateTime.class, new Kind(ChronoUnit.MINUTES, ZonedDateTime::toOffsetDateTime)),
            Map.entry(ZonedDateTime.class, new Kind(ChronoUnit.MINUTES, moment -> moment)),
            Map.entry(Timestamp.class, new Kind(ChronoUnit.MINUTES, moment -> Timestamp.from(moment.toInstant()))),
            // These two may be mapped to a date column, where only whole days differ.
            Map.entry(Date.class, new Kind(ChronoUnit.DAYS, moment -> Date.from(moment.toInstant()))),
            Map.entry(Calendar.class, new Kind(ChronoUnit.DAYS, GregorianCalendar::from)),
            Map.entry(LocalDate.class, new Kind(ChronoUnit.DAYS, ZonedDateTime::toLocalDate)),
            Map.entry(
                    java.sql.Date.class,
                    new Kind(ChronoUnit.DAYS, moment -> java.sql.Date.valueOf(moment.toLocalDate()))),
            Map.entry(MonthDay.class, new Kind(ChronoUnit.DAYS, MonthDay::from)),
            Map.entry(YearMonth.class, new Kind(ChronoUnit.MONTHS, YearMonth::from)),
            Map.entry(Year.class, new Kind(ChronoUnit.YEARS, Year::from)),
            Map.entry(LocalTime.class, new Kind(ChronoUnit.SECONDS, ZonedDateTime::toLocalTime)),
            Map.entry(
                    OffsetTime.class,
                    new Kind(
                            ChronoUnit.SECONDS,
                            moment -> moment.toOffsetDateTime().toOffsetTime())),
            Map.entry(Time.class, new Kind(ChronoUnit.SECONDS, moment -> Time.valueOf(moment.toLocalTime()))));

    private static final Pattern SQL =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?[ T]?(\\d\\d:\\d\\d[\\d:.]*)? ?(Z|[-+]\\d\\d(?::?\\d\\d)?)?");

    private Moments() {}

    public static @Nullable Kind kindOf(Class<?> type) {
        return KINDS.get(type);
    }

    /** A date, a time or both as SQL writes them. What is missing is the epoch's, in the default zone. Null for other text. */
    public static @Nullable ZonedDateTime parse(String text) {
        Matcher parts = SQL.matcher(text.strip());
        if (text.isBlank() || !parts.matches()) {
            return null;
        }
        try {
            return ZonedDateTime.of(
                    parts.group(1) == null ? LocalDate.EPOCH : LocalDate.parse(parts.group(1)),
                    parts.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(parts.group(2)),
                    parts.group(3) == null ? ZoneId.systemDefault() : ZoneOffset.of(parts.group(3)));
        } catch (DateTimeException impossible) {
            return null;
        }
    }
}
