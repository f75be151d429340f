package dev.factories.internal.value;

import dev.factories.internal.lifelike.Bearer;
import dev.factories.internal.lifelike.Meanings;
import dev.factories.internal.model.Rules;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;

/** Numbers inside their bounds and digits, and within those, in the range that their name suggests. */
final class Numbers {
    private static final int FINEST_SCALE = 18;
    private static final int SCALE_OF_DEGREES = 5;
    private static final BigInteger WIDEST = BigInteger.valueOf(Long.MAX_VALUE / 4);

    private static final Map<Class<?>, Long> LARGEST = Map.of(
            Byte.class,
            (long) Byte.MAX_VALUE,
            Short.class,
            (long) Short.MAX_VALUE,
            Integer.class,
            (long) Integer.MAX_VALUE,
            Long.class,
            Long.MAX_VALUE);

    private Numbers() {}

    static boolean supports(Class<?> type) {
        return LARGEST.containsKey(type) || type == BigInteger.class || type == Number.class || isDecimal(type);
    }

    private static boolean isDecimal(Class<?> type) {
        return type == BigDecimal.class || type == Double.class || type == Float.class;
    }

    static List<ValueSource> candidates(Subject subject, Meanings meanings) {
        Range allowed = Range.allowedFor(subject);
        Meanings.Span usual = meanings.span(subject.wanted());
        // A ratio in whole numbers is a percentage.
        Range likely = usual.to() == 1 && allowed.scale() == 0
                ? allowed.nearest(1, 100)
                : allowed.nearest(usual.from(), usual.to());
        ValueSource first = subject.rules().isInKey()
                ? allowed.counting(likely.low(), subject.type())
                : (subject.endsRange() ? likely.half(true) : subject.startsRange() ? likely.half(false) : likely)
                        .random(subject.type(), usual.decimals());
        if (!subject.rules().isInKey() && isDecimal(subject.type())) {
            Range fine = Range.atScale(
                    subject, Math.max(allowed.scale(), Math.min(subject.rules().fractionDigits(), SCALE_OF_DEGREES)));
            ValueSource anywhere = first;
            first = meanings.coordinate(subject.wanted())
                    .map(degrees -> fine.near(degrees, subject.type(), anywhere))
                    .orElse(first);
        }
        if (subject.rules().checks().isEmpty()) {
            return List.of(first);
        }
        Trial.Persistent wider = allowed.nearest(0, 1000).random(subject.type())::next;
        return List.of(
                first,
                wider,
                allowed.nearest(1900, 2030).random(subject.type()),
                allowed.nearest(-100, 0).random(subject.type()),
                allowed.nearest(0, 1).random(subject.type()),
                allowed.nearest(100_000, 999_999_999).random(subject.type()));
    }

    /** The multiples of {@code 10^-scale} from low to high, which are unscaled and inclusive. */
    private record Range(BigInteger low, BigInteger high, int scale) {

        /** With the fewest decimals that leave room, and two where it may have them. */
        static Range allowedFor(Subject subject) {
            Rules rules = subject.rules();
            boolean decimal = isDecimal(subject.type());
            int finest = decimal || subject.type() == String.class ? Math.min(rules.fractionDigits(), FINEST_SCALE) : 0;
            for (int scale = decimal ? Math.min(2, finest) : 0; scale <= finest; scale++) {
                Range range = atScale(subject, scale);
                if (range.low.compareTo(range.high) <= 0) {
                    return range;
                }
            }
            throw subject.unsatisfiable();
        }

        private static Range atScale(Subject subject, int scale) {
            Rules rules = subject.rules();
            Long largest = LARGEST.get(subject.type());
            BigInteger high = BigInteger.TEN
                    .pow(Math.min(rules.integerDigits(), 60) + scale)
                    .subtract(BigInteger.ONE);
            BigInteger low = high.negate();
            if (largest != null) {
                high = high.min(BigInteger.valueOf(largest));
                low = low.max(BigInteger.valueOf(-largest - 1));
            }
            Rules.Bound min = rules.min();
            Rules.Bound max = rules.max();
            if (min != null) {
                low = low.max(
                        min.inclusive()
                                ? units(min.value(), scale, RoundingMode.CEILING)
                                : units(min.value(), scale, RoundingMode.FLOOR).add(BigInteger.ONE));
            }
            if (max != null) {
                high = high.min(
                        max.inclusive()
                                ? units(max.value(), scale, RoundingMode.FLOOR)
                                : units(max.value(), scale, RoundingMode.CEILING)
                                        .subtract(BigInteger.ONE));
            }
            return new Range(low, high, scale);
        }

        private static BigInteger units(BigDecimal value, int scale, RoundingMode rounding) {
            return value.setScale(scale, rounding).unscaledValue();
        }

        /** The part of this range that overlaps the wanted one, or else lies closest to it. */
        Range nearest(long from, long to) {
            BigInteger wantedLow = units(BigDecimal.valueOf(from), scale, RoundingMode.FLOOR);
            BigInteger wantedHigh = units(BigDecimal.valueOf(to), scale, RoundingMode.FLOOR);
            BigInteger width = wantedHigh.subtract(wantedLow);
            if (wantedHigh.compareTo(low) <= 0) {
                return new Range(low, high.min(low.add(width)), scale);
            } else if (wantedLow.compareTo(high) >= 0) {
                BigInteger floor = high.signum() > 0 ? low.max(BigInteger.ZERO) : low;
                return new Range(floor.max(high.subtract(width)), high, scale);
            }
            return new Range(low.max(wantedLow), high.min(wantedHigh), scale);
        }

        Range half(boolean upper) {
            BigInteger middle = low.add(high).shiftRight(1);
            return upper ? new Range(middle.add(BigInteger.ONE).min(high), high, scale) : new Range(low, middle, scale);
        }

        ValueSource random(Class<?> type) {
            long size = size();
            LongFunction<Object> value = valueAt(type);
            return draw -> value.apply(draw.random().nextLong(size));
        }

        /** With zeros after so many decimals, where the range has room for that. */
        ValueSource random(Class<?> type, int decimals) {
            BigInteger step = BigInteger.TEN.pow(Math.max(0, scale - decimals));
            long first = low.negate().mod(step).longValue();
            long stride = step.longValue();
            if (stride == 1 || first + stride >= size()) {
                return random(type);
            }
            long steps = (size() - 1 - first) / stride + 1;
            LongFunction<Object> value = valueAt(type);
            return draw -> value.apply(first + stride * draw.random().nextLong(steps));
        }

        /** The wanted number, if this range has it. */
        ValueSource near(ToDoubleFunction<Bearer> wanted, Class<?> type, ValueSource otherwise) {
            Range degrees = nearest(-180, 180);
            long size = degrees.size();
            LongFunction<Object> value = degrees.valueAt(type);
            return draw -> {
                long step = Math.round(wanted.applyAsDouble(draw) * Math.pow(10, scale)) - degrees.low.longValue();
                return step >= 0 && step < size ? value.apply(step) : otherwise.next(draw);
            };
        }

        /** One value per object number, from the start upwards and then round again from the bottom. */
        ValueSource counting(BigInteger start, Class<?> type) {
            Range reachable = new Range(low.max(start.subtract(WIDEST)), high.min(start.add(WIDEST)), scale);
            long size = reachable.high.subtract(reachable.low).longValue() + 1;
            long offset = start.subtract(reachable.low).longValue();
            LongFunction<Object> value = reachable.valueAt(type);
            return draw -> value.apply((offset + draw.n() - 1) % size);
        }

        private long size() {
            return high.subtract(low).min(WIDEST).longValue() + 1;
        }

        private LongFunction<Object> valueAt(Class<?> type) {
            long base = low.longValue();
            if (type == Integer.class) {
                return step -> (int) (base + step);
            } else if (type == Long.class || type == Number.class) {
                return step -> base + step;
            } else if (type == Short.class) {
                return step -> (short) (base + step);
            } else if (type == Byte.class) {
                return step -> (byte) (base + step);
            }
            LongFunction<BigDecimal> exact = low.bitLength() < Long.SIZE - 1 && high.bitLength() < Long.SIZE - 1
                    ? step -> BigDecimal.valueOf(base + step, scale)
                    : step -> new BigDecimal(low.add(BigInteger.valueOf(step)), scale);
            if (type == Double.class) {
                return step -> exact.apply(step).doubleValue();
            } else if (type == Float.class) {
                return step -> exact.apply(step).floatValue();
            } else if (type == BigInteger.class) {
                return step -> exact.apply(step).toBigInteger();
            }
            return type == BigDecimal.class
                    ? exact::apply
                    : step -> exact.apply(step).toPlainString();
        }
    }
}
