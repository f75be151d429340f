package dev.factories.internal.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How much of a number or a time a column keeps. */
public sealed interface Capacity {

    /** The value as the column would give it back: the same object if nothing is lost, and null if it cannot fit. */
    @Nullable
    Object fit(Object value);

    /** For a column as JDBC's metadata describes it. Null for one that holds neither decimals nor times. */
    static @Nullable Capacity of(int type, String typeName, int size, int scale) {
        String name = typeName.toLowerCase(Locale.ROOT);
        return switch (type) {
            case Types.NUMERIC, Types.DECIMAL -> {
                if (!name.matches("(numeric|decimal|number)\\b.*") || scale < 0) {
                    yield null;
                }
                yield size <= 0 || size > Decimals.WIDEST.integer() || scale > size
                        ? Decimals.WIDEST
                        : new Decimals(size - scale, scale);
            }
            case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE, Types.TIME, Types.TIME_WITH_TIMEZONE ->
                Seconds.of(scale);
            case Types.DATE -> new Days();
            default -> null;
        };
    }

    /** Whole days. A {@code Date} is left its time of day, which JPA ignores. */
    record Days() implements Capacity {
        @Override
        public Object fit(Object value) {
            return value;
        }
    }

    /** So many digits before and after the point. What is finer is rounded half away from zero, as databases do. */
    record Decimals(int integer, int fraction) implements Capacity {
        /** PostgreSQL's {@code numeric} with no precision. Its driver sends a larger number as another one. */
        private static final Decimals WIDEST = new Decimals(131_072, 16_383);

        @Override
        public @Nullable Object fit(Object value) {
            if (value instanceof BigDecimal number) {
                return round(number);
            } else if (value instanceof BigInteger whole) {
                return round(new BigDecimal(whole)) == null ? null : value;
            } else if ((value instanceof Double || value instanceof Float)
                    && Double.isFinite(((Number) value).doubleValue())) {
                BigDecimal number = new BigDecimal(value.toString());
                BigDecimal rounded = round(number);
                if (rounded == null || rounded.compareTo(number) == 0) {
                    return rounded == null ? null : value;
                }
                return value instanceof Double ? (Object) rounded.doubleValue() : (Object) rounded.floatValue();
            }
            return value;
        }

        /** Looks at the exponent first, because spelling out 1e999999999 or its inverse would take minutes. */
        private @Nullable BigDecimal round(BigDecimal number) {
            if (number.signum() == 0 && number.scale() >= 0 && number.scale() <= fraction) {
                return number;
            } else if (number.signum() == 0 || magnitude(number) < -fraction) {
                return BigDecimal.ZERO.setScale(fraction);
            } else if (magnitude(number) > integer) {
                return null;
            }
            BigDecimal rounded = number.scale() > fraction ? number.setScale(fraction, RoundingMode.HALF_UP) : number;
            return magnitude(rounded) > integer ? null : rounded;
        }

        private static long magnitude(BigDecimal number) {
            return (long) number.precision() - number.scale();
        }

        @Override
        public String toString() {
            return integer + " digits before the point and " + fraction + " after it";
        }
    }

    /**
     * Times in steps of so many nanoseconds. What is finer is cut off. Databases differ on that, and rounding up could move
     * a time into the future or the next day.
     */
    record Seconds(int step) implements Capacity {
        private static final int NANOS_PER_MILLI = 1_000_000;

        private static final int MICROSECOND_DIGITS = 6;

        /** Null from microseconds on. Tests compare a created object with the {@code Instant.now()} that they gave it. */
        private static @Nullable Seconds of(int digits) {
            return digits >= MICROSECOND_DIGITS ? null : new Seconds((int) Math.pow(10, 9 - Math.max(0, digits)));
        }

        @Override
        public Object fit(Object value) {
            if (value instanceof Temporal time && time.isSupported(ChronoField.NANO_OF_SECOND)) {
                int nanos = time.get(ChronoField.NANO_OF_SECOND);
                return nanos % step == 0 ? value : time.with(ChronoField.NANO_OF_SECOND, nanos - nanos % step);
            } else if (value instanceof Timestamp time) {
                return time.getNanos() % step == 0
                        ? value
                        : Timestamp.from(time.toInstant().minusNanos(time.getNanos() % step));
            } else if (value instanceof Date time && excessMillis(time) != 0) {
                return cut(time);
            } else if (value instanceof Calendar time && excessMillis(time.getTime()) != 0) {
                Calendar copy = (Calendar) time.clone();
                copy.setTime(cut(time.getTime()));
                return copy;
            }
            return value;
        }

        @SuppressWarnings("JavaUtilDate") // The application chose the type.
        private Date cut(Date time) {
            Date copy = (Date) time.clone();
            copy.setTime(time.getTime() - excessMillis(time));
            return copy;
        }

        @SuppressWarnings("JavaUtilDate") // The application chose the type.
        private int excessMillis(Date time) {
            return Math.floorMod(time.getTime(), Math.max(1, step / NANOS_PER_MILLI));
        }
    }
}
