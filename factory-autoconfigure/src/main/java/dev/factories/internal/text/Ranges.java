package dev.factories.internal.text;

import dev.factories.Context;
import dev.factories.Generator;
import dev.factories.Generators;
import dev.factories.internal.Failure;
import dev.factories.internal.Unchecked;
import dev.factories.internal.basis.Moments;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import java.math.BigDecimal;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.boot.convert.PeriodStyle;

/** Reads the bounds of {@code $between}, and amounts of time. */
final class Ranges {
    private static final Set<Class<?>> WHOLE = Set.of(Byte.class, Short.class, Integer.class, Long.class);
    private static final Set<Class<?>> DATES =
            Set.of(LocalDate.class, java.sql.Date.class, YearMonth.class, Year.class, MonthDay.class);
    private static final int LAST_YEAR = 9999;

    /** The types whose ranges are drawn as another's. */
    private static final Map<Class<?>, Class<?>> DRAWN_AS = Map.of(
            Date.class, ZonedDateTime.class,
            Calendar.class, ZonedDateTime.class,
            Timestamp.class, ZonedDateTime.class,
            java.sql.Date.class, LocalDate.class,
            Time.class, LocalTime.class);

    private Ranges() {}

    static Generator<?> between(TextGenerators whole, GeneratorCall call) {
        if (!(call.argument() instanceof List<?> bounds) || bounds.size() != 2) {
            throw call.wants("two bounds, such as [1, 5]");
        } else if (bounds.stream().anyMatch(Objects::isNull)) {
            throw Failure.input("A bound of $between is null. Give both ends of the range.");
        }
        TextGenerators place = whole.bare();
        Class<?> wanted = place.form().type();
        Class<?> type = wanted == Object.class || wanted == String.class
                ? typeOf(bounds)
                : DRAWN_AS.getOrDefault(wanted, wanted);
        if (!Number.class.isAssignableFrom(type) && !Temporal.class.isAssignableFrom(type) && type != Duration.class) {
            throw call.unfit(place, "a number, a date or a time");
        }
        TextGenerators bound = new TextGenerators(
                place.reader(), place.factory(), place.path(), place.subject(), GeneratorCall.plain(type), false);
        Generator<?> min = bound.of(bounds.get(0));
        Generator<?> max = bound.of(bounds.get(1));
        Generator<?> range;
        if (min instanceof TextGenerators.Fixed low && max instanceof TextGenerators.Fixed high) {
            // The first pass over a file may yet misread a date or a number that its other values will decide.
            range = place.reader().spelling().isGuessing() ? min : range(low.value(), high.value());
        } else {
            range = context -> range(as(type, min.next(context), context), as(type, max.next(context), context))
                    .next(context);
        }
        return wanted == String.class
                ? range.map(value -> value instanceof BigDecimal number ? number.toPlainString() : value.toString())
                : context -> as(wanted, range.next(context), context);
    }

    /** Where the attribute does not say, the bounds do. */
    private static Class<?> typeOf(List<?> bounds) {
        Predicate<String> all =
                regex -> bounds.stream().allMatch(bound -> bound.toString().matches(regex));
        if (all.test("-?\\d{1,9}")) {
            return Integer.class;
        } else if (all.test("-?[\\d.]+")) {
            return BigDecimal.class;
        } else if (all.test("\\d{4}-\\d\\d-\\d\\d")) {
            return LocalDate.class;
        }
        return all.test("\\d\\d?:[\\d:]+") ? LocalTime.class : Instant.class;
    }

    /** One type of time as another. Any other value stays as it is. */
    @SuppressWarnings("JavaUtilDate") // A java.sql.Date has no instant.
    private static @Nullable Object as(Class<?> type, @Nullable Object value, Context context) {
        Moments.Kind kind = Moments.kindOf(type);
        if (kind == null || value == null || type.isInstance(value)) {
            return value;
        } else if (value instanceof LocalTime time) {
            return Time.valueOf(time);
        }
        ZoneId zone = context.clock().getZone();
        return kind.from()
                .apply(
                        value instanceof Date date
                                ? Instant.ofEpochMilli(date.getTime()).atZone(zone)
                                : value instanceof LocalDate day
                                        ? day.atStartOfDay(zone)
                                        : value instanceof Calendar calendar
                                                ? calendar.toInstant().atZone(zone)
                                                : value instanceof Instant instant
                                                        ? instant.atZone(zone)
                                                        : (ZonedDateTime) value);
    }

    private static Generator<?> range(@Nullable Object min, @Nullable Object max) {
        if (min == null || max == null) {
            throw Failure.input("A bound of $between is null.");
        } else if (WHOLE.contains(min.getClass())) {
            return Generators.between(((Number) min).longValue(), ((Number) max).longValue())
                    .map(drawn -> Conversion.convert("$between", min.getClass(), drawn));
        } else if (min instanceof Double || min instanceof Float) {
            return Generators.between(Double.parseDouble(min.toString()), Double.parseDouble(max.toString()));
        } else if (min instanceof Number) {
            // By way of text, which refuses an exponent that would take minutes to expand.
            return Generators.between(
                    (BigDecimal) Conversion.convert("A bound of $between", BigDecimal.class, min.toString()),
                    (BigDecimal) Conversion.convert("A bound of $between", BigDecimal.class, max.toString()));
        } else if (min instanceof Duration shortest) {
            return Generators.between(shortest.toSeconds(), ((Duration) max).toSeconds())
                    .map(Duration::ofSeconds);
        }
        return times(min, max);
    }

    private static <T extends Temporal & Comparable<? super T>> Generator<?> times(Object min, Object max) {
        return Generators.<T>between(Unchecked.<T>cast(min), Unchecked.<T>cast(max));
    }

    /** As in Boot's properties. There {@code m} is minutes in a duration and months in a period, so the attribute decides. */
    static TemporalAmount amount(TextGenerators place, GeneratorCall call) {
        Form form = place.bare().form();
        if (Moments.kindOf(form.type()) == null
                && form.type() != Object.class
                && form.rules().library() == null) {
            throw call.unfit(place, "a date or a time");
        }
        String text = String.valueOf(call.argument()).replaceAll("\\h", "").toLowerCase(Locale.ROOT);
        String wanted = "an amount of time, such as 90s, 12h, 3d, 2w, 6mo, 2y or PT1H30M";
        if (!text.matches("\\+?[p\\d][a-z\\d.]{0,40}[a-z]")) {
            throw call.wants(wanted);
        }
        try {
            boolean period = text.matches("(?!pt).*(y|w|mo).*|p\\d+m.*")
                    || text.matches("\\d+m\\d+d")
                    || (DATES.contains(form.type()) && text.matches("p?\\d+[md]"));
            TemporalAmount amount = period
                    ? PeriodStyle.detectAndParse(text.replace("mo", "m").toUpperCase(Locale.ROOT))
                    : DurationStyle.detectAndParse(text.startsWith("p") ? text.toUpperCase(Locale.ROOT) : text);
            ZonedDateTime now =
                    ZonedDateTime.now(place.reader().engine().settings().clock().get());
            boolean back = call.kind() == GeneratorCall.Kind.AGO || call.kind() == GeneratorCall.Kind.PAST;
            int year = (back ? now.minus(amount) : now.plus(amount)).getYear();
            if (year < 1 || year > LAST_YEAR) {
                throw call.wants("an amount that stays within the years 1 to " + LAST_YEAR);
            }
            return amount;
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException unreadable) {
            throw call.wants(wanted);
        }
    }
}
