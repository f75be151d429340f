package dev.factories.internal.validation;

import dev.factories.internal.basis.Moments;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.StoreValues;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An attribute's numbers or times as points on one line, so that values can be found beside and between the bounds of a rule.
 *
 * @param step a small distance: 1, an hour or a day
 */
record Scale(Attribute attribute, Moments.@Nullable Kind time, BigDecimal step) {
    private static final int HOUR = 3600;
    private static final int DAY = 24 * HOUR;
    private static final int MOST_BOUNDS = 8;

    /** How many steps beyond an outer bound a value may lie. */
    private static final List<Integer> REACHES = List.of(100, 3, 20_000);

    /** Null for any other type. */
    static @Nullable Scale of(Attribute attribute) {
        Class<?> type = attribute.form().type();
        Moments.Kind time = Moments.kindOf(type);
        if (time != null) {
            return new Scale(
                    attribute,
                    time,
                    BigDecimal.valueOf(
                            time.unit().compareTo(ChronoUnit.DAYS) < 0
                                    ? HOUR
                                    : time.unit().getDuration().toSeconds()));
        }
        return Number.class.isAssignableFrom(type) ? new Scale(attribute, null, BigDecimal.ONE) : null;
    }

    private @Nullable BigDecimal point(Object value) {
        if (time == null) {
            return (BigDecimal) StoreValues.as(BigDecimal.class, value);
        }
        ZonedDateTime moment = StoreValues.moment(value);
        // A number beside a time is most likely its year.
        if (moment == null && value instanceof Number year && year.intValue() > 1000 && year.intValue() < 3000) {
            moment = LocalDate.of(year.intValue(), 1, 1).atStartOfDay(ZoneId.systemDefault());
        }
        return moment == null
                ? null
                : BigDecimal.valueOf(moment.toLocalDateTime().toEpochSecond(ZoneOffset.UTC))
                        .add(BigDecimal.valueOf(moment.getNano(), 9));
    }

    private @Nullable Object value(BigDecimal point, int decimals) {
        if (time != null) {
            BigDecimal seconds = point.setScale(0, RoundingMode.FLOOR);
            int nanos = decimals > 2 ? point.subtract(seconds).movePointRight(9).intValue() : 0;
            return time.from()
                    .apply(LocalDateTime.ofEpochSecond(seconds.longValue(), nanos, ZoneOffset.UTC)
                            .atZone(ZoneId.systemDefault()));
        }
        Class<?> type = attribute.form().type();
        boolean whole = type != BigDecimal.class && type != Double.class && type != Float.class;
        int most = whole ? 0 : Math.min(decimals, attribute.rules().fractionDigits());
        return StoreValues.as(type, point.scale() > most ? point.setScale(most, RoundingMode.HALF_UP) : point);
    }

    @Nullable
    Object beside(Object other, int steps) {
        BigDecimal point = point(other);
        return point == null ? null : value(point.add(step.multiply(BigDecimal.valueOf(steps))), Integer.MAX_VALUE);
    }

    /** The bounds themselves and their neighbours, and for a number also 0, 1 and -1. */
    Stream<Object> near(List<Object> bounds) {
        return Stream.concat(bounds.stream(), time == null ? Stream.of(0) : Stream.empty())
                .flatMap(bound -> Stream.of(0, 1, -1).flatMap(steps -> Stream.ofNullable(beside(bound, steps))));
    }

    /** Draws from between neighbouring bounds, the highest first, and from beyond the outer ones. */
    Stream<Computed> ranges(List<Object> bounds) {
        List<BigDecimal> points = Stream.concat(bounds.stream(), time == null ? Stream.of(0) : Stream.empty())
                .flatMap(bound -> Stream.ofNullable(point(bound)))
                .map(BigDecimal::stripTrailingZeros)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .limit(MOST_BOUNDS)
                .toList();
        if (points.isEmpty()) {
            return Stream.empty();
        }
        BigDecimal highest = points.get(0);
        BigDecimal lowest = points.get(points.size() - 1);
        Stream<Computed> beyond = REACHES.stream()
                .map(steps -> step.multiply(BigDecimal.valueOf(steps)))
                .flatMap(reach ->
                        Stream.of(between(highest, highest.add(reach)), between(lowest.subtract(reach), lowest)));
        return Stream.concat(
                IntStream.range(1, points.size()).mapToObj(i -> between(points.get(i), points.get(i - 1))), beyond);
    }

    /** Never on a bound, where there is room, since a bound may be left out. */
    private Computed between(BigDecimal low, BigDecimal high) {
        BigDecimal width = high.subtract(low);
        BigDecimal edge = time == null
                ? (width.compareTo(BigDecimal.ONE) > 0 ? BigDecimal.ONE : width.movePointLeft(1))
                : width.compareTo(BigDecimal.valueOf(2L * DAY)) > 0 ? BigDecimal.valueOf(DAY) : BigDecimal.ONE;
        BigDecimal room = width.subtract(edge)
                .subtract(time == null ? edge : BigDecimal.ONE)
                .max(BigDecimal.ZERO);
        int decimals = time != null ? 0 : Math.max(2, edge.scale());
        return (node, ignored) -> value(
                low.add(edge).add(room.multiply(BigDecimal.valueOf(node.random().nextDouble()))), decimals);
    }

    /** For a rule on a multiple or a share of the number: each literal divided and multiplied by each other. */
    Stream<Object> undone(List<Object> literals) {
        List<BigDecimal> numbers = literals.stream()
                .filter(literal -> time == null && literal instanceof BigDecimal)
                .map(BigDecimal.class::cast)
                .filter(number -> number.signum() != 0)
                .limit(MOST_BOUNDS)
                .toList();
        return numbers.stream()
                .flatMap(bound -> numbers.stream()
                        .filter(factor -> factor.compareTo(bound) != 0)
                        .flatMap(factor ->
                                Stream.of(bound.divide(factor, 2, RoundingMode.HALF_UP), bound.multiply(factor))))
                .flatMap(point -> Stream.of(0, 1, -1).flatMap(steps -> Stream.ofNullable(beside(point, steps))));
    }

    /** For a rule on a remainder. */
    Stream<Computed> multiples(List<Object> literals) {
        List<BigDecimal> numbers = literals.stream()
                .filter(literal -> time == null && literal instanceof BigDecimal)
                .map(BigDecimal.class::cast)
                .limit(MOST_BOUNDS)
                .toList();
        return numbers.stream()
                .filter(factor -> factor.signum() > 0)
                .flatMap(factor -> numbers.stream()
                        .filter(rest -> rest.compareTo(factor) < 0)
                        .map(rest -> (node, ignored) -> value(
                                factor.multiply(BigDecimal.valueOf(
                                                attribute.rules().isInKey()
                                                        ? node.n()
                                                        : node.random().nextInt(1, 10)))
                                        .add(rest),
                                Integer.MAX_VALUE)));
    }
}
