package dev.factories.internal.text;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.basis.Moments;
import dev.factories.spi.FailureKind;
import java.sql.Time;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times in the usual spellings, with or without their time and their zone. */
final class DateSpelling {
    private static final String TIME =
            "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?\\h?(?<half>[ap]\\.?m\\.?)?";
    private static final Pattern TIME_ALONE = Pattern.compile("(?i)" + TIME);
    private static final Pattern MOMENT = Pattern.compile("(?i)(?<date>.{6,30}?)(?:(?:T|,?\\h+(?:at )?)" + TIME
            + "\\h?(?<zone>Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.](\\d{1,2})[-/.](\\d{1,2})|(\\d\\d)(\\d\\d))");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4})");
    private static final Pattern NAMED = Pattern.compile(
            "(?i)(?:[a-z]{3,9}day,? |(?:mon|tue|wed|thu|fri|sat|sun),? )?(?:(\\d{1,2})(?:st|nd|rd|th|\\.)?[ -]([a-z]{3,9})\\.?|([a-z]{3,9})\\.? (\\d{1,2})(?:st|nd|rd|th)?),?[ -](\\d{4})");
    private static final Set<Class<?>> PARTIAL =
            Set.of(MonthDay.class, YearMonth.class, Year.class, LocalTime.class, OffsetTime.class, Time.class);

    private final ZoneId zone;
    private final Spelling spelling;

    DateSpelling(ZoneId zone, Spelling spelling) {
        this.zone = zone;
        this.spelling = spelling;
    }

    Object read(Object subject, Class<?> type, String text) {
        try {
            Matcher alone = TIME_ALONE.matcher(text);
            if ((type == LocalTime.class || type == Time.class) && alone.matches()) {
                return time(alone).toString();
            }
            Moments.Kind conversion = PARTIAL.contains(type) ? null : Moments.kindOf(type);
            Matcher moment = MOMENT.matcher(text);
            LocalDate date = conversion != null && moment.matches() ? date(subject, moment.group("date")) : null;
            if (conversion == null || date == null) {
                return text;
            }
            LocalTime time = moment.group("hour") == null ? LocalTime.MIDNIGHT : time(moment);
            if ((type == LocalDate.class || type == java.sql.Date.class) && !time.equals(LocalTime.MIDNIGHT)) {
                throw Failure.input(subject + " takes a date, and would lose the time in " + Shown.value(text)
                        + ". Leave the time out.");
            }
            ZoneId named = moment.group("zone") == null
                    ? null
                    : ZoneId.of(moment.group("zone").toUpperCase(Locale.ROOT));
            if (type == LocalDateTime.class) {
                return named == null
                        ? date.atTime(time)
                        : LocalDateTime.ofInstant(
                                date.atTime(time).atZone(named).toInstant(), zone);
            }
            return conversion.from().apply(date.atTime(time).atZone(named == null ? zone : named));
        } catch (DateTimeException impossible) {
            throw new Failure(
                    FailureKind.INPUT,
                    subject + " = " + Shown.value(text) + " is no date or time: " + impossible.getMessage() + ".",
                    impossible);
        }
    }

    private @Nullable LocalDate date(Object subject, String text) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (parts.matches()) {
            int at = parts.group(2) == null ? 4 : 2;
            return LocalDate.of(number(parts, 1), number(parts, at), number(parts, at + 1));
        } else if (parts.usePattern(YEAR_LAST).matches()) {
            boolean dayFirst =
                    parts.group(2).equals(".") || isDayFirst(subject, text, number(parts, 1), number(parts, 3));
            return LocalDate.of(number(parts, 4), number(parts, dayFirst ? 3 : 1), number(parts, dayFirst ? 1 : 3));
        } else if (parts.usePattern(NAMED).matches()) {
            String name = parts.group(parts.group(1) == null ? 3 : 2).toUpperCase(Locale.ROOT);
            int day = number(parts, parts.group(1) == null ? 4 : 1);
            return Arrays.stream(Month.values())
                    .filter(month -> month.name().startsWith(name))
                    .findFirst()
                    .map(month -> LocalDate.of(number(parts, 5), month, day))
                    .orElse(null);
        }
        return null;
    }

    private boolean isDayFirst(Object subject, String text, int first, int second) {
        if (first > 12 || second > 12) {
            spelling.saw(first > 12 ? Spelling.Habit.DAY_FIRST : Spelling.Habit.MONTH_FIRST);
            return first > 12;
        }
        Boolean dayFirst = spelling.prefers(Spelling.Habit.DAY_FIRST, Spelling.Habit.MONTH_FIRST);
        if (dayFirst == null && first != second && !spelling.letsPass(Spelling.Habit.DAY_FIRST)) {
            throw Failure.input(subject + " = " + Shown.value(text)
                    + " is ambiguous: day or month could come first. Write it as year-month-day.");
        }
        return dayFirst == null || dayFirst;
    }

    private static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        String nanos = Objects.requireNonNullElse(parts.group("fraction"), "") + "000000000";
        return LocalTime.of(
                half == null || hour > 12 ? hour : hour % 12 + (half.regionMatches(true, 0, "p", 0, 1) ? 12 : 0),
                Integer.parseInt(parts.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0")),
                Integer.parseInt(nanos.substring(0, 9)));
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
