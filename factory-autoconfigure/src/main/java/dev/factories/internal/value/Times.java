package dev.factories.internal.value;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.basis.Moments;
import dev.factories.internal.basis.Moments.Kind;
import dev.factories.internal.model.Rules.Tense;
import java.time.Clock;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.ValueRange;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Dates and times around now, on the side that their constraint or their name asks for. */
final class Times {
    private static final int SECONDS_PER_DAY = 86_400;

    /** After so many collisions, a key is taken to look at whole days, and after twice as many at ranges. */
    private static final int COLLISIONS_BEFORE_DAYS = 2;

    /** Both stay within the years that MySQL's timestamps have. */
    private static final int MOST_DAYS_BACK = 18_000;

    private static final int MOST_DAYS_AHEAD = 3650;

    private final Supplier<Clock> clock;
    private final Supplier<Clock> validationClock;

    Times(Supplier<Clock> clock, Supplier<Clock> validationClock) {
        this.clock = clock;
        this.validationClock = validationClock;
    }

    Clock clock() {
        return clock.get();
    }

    static boolean supports(Class<?> type) {
        return Moments.kindOf(type) != null;
    }

    List<ValueSource> candidates(Subject subject) {
        Kind kind = requireNonNull(Moments.kindOf(subject.type()));
        Set<Tense> tenses = subject.rules().tenses();
        boolean past = isPast(tenses);
        boolean future = isFuture(tenses);
        if (past && future) {
            if (tenses.contains(Tense.PAST) || tenses.contains(Tense.FUTURE)) {
                throw subject.unsatisfiable();
            }
            return List.of(draw -> kind.from().apply(ZonedDateTime.now(validationClock.get())));
        } else if (kind.unit() == ChronoUnit.SECONDS || (subject.type() == MonthDay.class && (past || future))) {
            return List.of(withinCycle(subject, kind, past, future));
        }
        ValueSource adult = days(subject, kind, -80 * 365, -22 * 365);
        ValueSource earlier = days(subject, kind, -365, -31);
        ValueSource recent = days(subject, kind, -30, -2);
        ValueSource soon = days(subject, kind, 2, 30);
        ValueSource later = days(subject, kind, 31, 365);
        boolean birth = subject.phrase().matches(".*\\b(birth\\w*|born|dob)\\b.*");
        boolean last = subject.endsRange() || subject.phrase().matches(".*\\b(updated|modified|last)\\b.*");
        ValueSource usual = future
                ? (last ? later : soon)
                : birth ? adult : !past && subject.endsRange() ? later : last ? recent : earlier;
        if (subject.rules().isInKey()
                && subject.endsRange()
                && tenses.isEmpty()
                && kind.unit().compareTo(ChronoUnit.DAYS) <= 0) {
            usual = shortened(usual, kind);
        }
        if (subject.rules().checks().isEmpty()) {
            return List.of(usual);
        }
        return future
                ? List.of(usual, soon, later)
                : past ? List.of(usual, adult, recent) : List.of(usual, adult, recent, soon, later);
    }

    /** Ranges that all reach from the past into the future overlap, so one that keeps colliding ends soon after its start. */
    private ValueSource shortened(ValueSource end, Kind kind) {
        return draw -> {
            if (draw.variant() < 2 * COLLISIONS_BEFORE_DAYS) {
                return end.next(draw);
            }
            Clock current = clock.get();
            LocalDateTime start = counted(LocalDate.now(current).minusDays(31), -1, kind, draw);
            return kind.from()
                    .apply((kind.unit() == ChronoUnit.DAYS ? start.plusDays(1) : start.plusHours(1))
                            .atZone(current.getZone()));
        };
    }

    private static LocalDateTime counted(LocalDate first, int direction, Kind kind, Draw draw) {
        long steps = draw.n() - 1;
        LocalDateTime moment = first.atTime(LocalTime.NOON).plus(direction * steps, kind.unit());
        return kind.unit() == ChronoUnit.MINUTES && draw.variant() >= COLLISIONS_BEFORE_DAYS
                ? moment.plusDays(direction * (steps % (direction > 0 ? MOST_DAYS_AHEAD : MOST_DAYS_BACK)))
                : moment;
    }

    /** Counts from the start of today, so that values repeat between the runs of one day. */
    private ValueSource days(Subject subject, Kind kind, int from, int to) {
        Supplier<Clock> now = subject.rules().tenses().isEmpty() ? clock : validationClock;
        int direction = Integer.signum(from);
        boolean coarse = kind.unit() == ChronoUnit.MONTHS || kind.unit() == ChronoUnit.YEARS;
        boolean counted = subject.rules().isInKey();
        Today dates = new Today();
        boolean dateAlone = subject.type() == LocalDate.class;
        return draw -> {
            Clock current = now.get();
            LocalDate today = dates.by(current);
            if (dateAlone && !counted) {
                return today.plusDays(draw.random().nextInt(from, to + 1));
            }
            LocalDateTime moment = counted
                    ? counted(today.plusDays(direction > 0 ? from : to), direction, kind, draw)
                    : today.plusDays(draw.random().nextInt(from, to + 1))
                            .atTime(LocalTime.ofSecondOfDay(draw.random().nextInt(SECONDS_PER_DAY)));
            return kind.from().apply((coarse ? moment.plus(direction, kind.unit()) : moment).atZone(current.getZone()));
        };
    }

    /** A time of day, or a day of the year, is past or future only within the current day or year. */
    private ValueSource withinCycle(Subject subject, Kind kind, boolean past, boolean future) {
        ChronoField field = kind.unit() == ChronoUnit.SECONDS ? ChronoField.SECOND_OF_DAY : ChronoField.DAY_OF_YEAR;
        int firstHour = subject.endsRange() ? 13 : 8;
        return draw -> {
            ZonedDateTime now = ZonedDateTime.now(validationClock.get()).withNano(0);
            long place;
            if (past || future) {
                ValueRange range = now.range(field);
                long edge = past ? range.getMinimum() : range.getMaximum();
                place = edge + (long) ((now.get(field) - edge) * draw.random().nextDouble(0.5));
            } else {
                place = firstHour * 3600L
                        + (subject.rules().isInKey()
                                ? draw.n() - 1
                                : draw.random().nextInt(16) * 900L);
                place %= SECONDS_PER_DAY;
            }
            return kind.from().apply(now.with(field, place));
        };
    }

    /** Whether a value lies where its temporal constraint wants it. */
    boolean accepts(Subject subject, Object value) {
        Set<Tense> tenses = subject.rules().tenses();
        Kind kind = Moments.kindOf(subject.type());
        if (kind == null || tenses.isEmpty()) {
            return true;
        }
        @SuppressWarnings("unchecked") // Every supported type compares with itself.
        int order = ((Comparable<Object>) value).compareTo(kind.from().apply(ZonedDateTime.now(validationClock.get())));
        return order == 0
                ? !tenses.contains(Tense.PAST) && !tenses.contains(Tense.FUTURE)
                : order < 0 ? !isFuture(tenses) : !isPast(tenses);
    }

    private static boolean isPast(Set<Tense> tenses) {
        return tenses.contains(Tense.PAST) || tenses.contains(Tense.PAST_OR_PRESENT);
    }

    private static boolean isFuture(Set<Tense> tenses) {
        return tenses.contains(Tense.FUTURE) || tenses.contains(Tense.FUTURE_OR_PRESENT);
    }
}
