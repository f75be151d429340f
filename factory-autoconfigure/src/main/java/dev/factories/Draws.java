package dev.factories;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.basis.Choice;
import dev.factories.internal.basis.Making;
import dev.factories.internal.basis.Moments;
import dev.factories.internal.basis.Picker;
import dev.factories.internal.basis.Regexes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The workings of those {@link Generators} that take more than a line. */
final class Draws {
    /** One of a list of values. */
    record Listed<V>(List<V> values, Generator<V> generator) implements Generator<V>, Choice, Picker {
        @Override
        public List<?> candidates(Making context) {
            return values;
        }

        @Override
        public @Nullable V next(Context context) {
            return generator.next(context);
        }
    }

    private Draws() {}

    static <V> List<V> some(String generator, Collection<? extends V> values) {
        if (values.isEmpty()) {
            throw new FactoryException(generator + "(...) needs at least one value.");
        }
        List<V> list = new ArrayList<>(values);
        if (values instanceof Set<?>
                && !(values instanceof SortedSet<?>
                        || values instanceof LinkedHashSet<?>
                        || values instanceof EnumSet<?>)) {
            // Such a set has another order in each run.
            list.sort(Comparator.comparing(value -> Objects.toString(value)));
        }
        return list;
    }

    static <C extends Comparable<? super C>> void ordered(C min, C max) {
        if (min.compareTo(max) > 0) {
            throw new FactoryException(
                    "The range from " + min + " to " + max + " is empty. Give the lower bound first.");
        }
    }

    static long between(RandomGenerator random, long min, long max) {
        return max < Long.MAX_VALUE
                ? random.nextLong(min, max + 1)
                : min > Long.MIN_VALUE ? random.nextLong(min - 1, max) + 1 : random.nextLong();
    }

    static <V> Generator<V> weighted(Map<? extends V, ? extends Number> weights) {
        List<V> values = some("weighted", weights.keySet());
        double[] sums = values.stream()
                .mapToDouble(value -> requireNonNull(weights.get(value)).doubleValue())
                .toArray();
        boolean usable = Arrays.stream(sums).allMatch(weight -> weight >= 0 && Double.isFinite(weight));
        Arrays.parallelPrefix(sums, Double::sum);
        if (!usable || sums[sums.length - 1] == 0) {
            throw new FactoryException(
                    "weighted(...) needs weights of 0 or more, and one above 0, but got " + weights.values() + ".");
        }
        List<V> possible = values.stream()
                .filter(value -> requireNonNull(weights.get(value)).doubleValue() > 0)
                .toList();
        return new Listed<>(possible, context -> {
            double drawn = context.random().nextDouble(sums[sums.length - 1]);
            return values.get(IntStream.range(0, sums.length)
                    .filter(i -> drawn < sums[i])
                    .findFirst()
                    .orElseThrow());
        });
    }

    static Generator<BigDecimal> decimals(BigDecimal min, BigDecimal max, int scale) {
        ordered(min, max);
        BigInteger low = min.setScale(scale, RoundingMode.CEILING).unscaledValue();
        BigInteger size = max.setScale(scale, RoundingMode.FLOOR)
                .unscaledValue()
                .subtract(low)
                .add(BigInteger.ONE);
        if (size.signum() <= 0) {
            throw new FactoryException(
                    "No number with " + scale + " decimals lies between " + min + " and " + max + ".");
        }
        return context -> {
            byte[] bits = new byte[size.bitLength() / Byte.SIZE + Long.BYTES];
            context.random().nextBytes(bits);
            return new BigDecimal(low.add(new BigInteger(1, bits).mod(size)), scale);
        };
    }

    @SuppressWarnings("unchecked") // Adding to a temporal gives one of its own type.
    static <T extends Temporal & Comparable<? super T>> Generator<T> times(T min, T max) {
        ordered(min, max);
        ChronoUnit unit = Stream.of(ChronoUnit.SECONDS, ChronoUnit.DAYS, ChronoUnit.MONTHS, ChronoUnit.YEARS)
                .filter(min::isSupported)
                .findFirst()
                .orElseThrow();
        return context -> (T) min.plus(between(context.random(), 0, min.until(max, unit)), unit);
    }

    /** A moment up to that far from now, and not now itself, as the attribute's type can tell. */
    static <V> Generator<V> around(UnaryOperator<ZonedDateTime> farthest) {
        return context -> {
            ZonedDateTime now = ZonedDateTime.now(context.clock()).truncatedTo(ChronoUnit.SECONDS);
            ChronoUnit unit =
                    kind(context).unit() == ChronoUnit.MINUTES || Date.class == ((Making) context).wantedType()
                            ? ChronoUnit.SECONDS
                            : kind(context).unit();
            long steps = now.until(farthest.apply(now), unit);
            return moment(
                    context,
                    now.plus(
                            steps == 0 ? 0 : Long.signum(steps) * between(context.random(), 1, Math.abs(steps)), unit));
        };
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The attribute's own type.
    static <V> V moment(Context context, ZonedDateTime moment) {
        return (V) kind(context).from().apply(moment);
    }

    private static Moments.Kind kind(Context context) {
        return requireNonNull(Objects.requireNonNullElse(
                Moments.kindOf(((Making) context).wantedType()), Moments.kindOf(Instant.class)));
    }

    static Generator<String> text(Generator<Integer> length, String alphabet) {
        int[] letters = alphabet.codePoints().toArray();
        if (letters.length == 0) {
            throw new FactoryException("text(...) needs at least one character to draw from.");
        }
        return context -> {
            int[] text = new int[requireNonNull(length.next(context))];
            Arrays.setAll(text, i -> letters[context.random().nextInt(letters.length)]);
            return new String(text, 0, text.length);
        };
    }

    static Generator<Integer> size(int min, int max) {
        if (min < 0) {
            throw new FactoryException("A size must be 0 or more, but is " + min + ".");
        }
        return Generators.between(min, max);
    }

    static Generator<String> matching(String regex) {
        Function<RandomGenerator, Optional<String>> drawing;
        try {
            drawing = Regexes.matching(Pattern.compile(regex), text -> text);
        } catch (RuntimeException unreadable) {
            throw new FactoryException("regex(...) cannot read " + regex + ": " + unreadable.getMessage(), unreadable);
        }
        return context -> drawing.apply(context.random())
                .orElseThrow(() -> new FactoryException(
                        "Found no text that matches " + regex + ". Simplify its look-arounds, or use a template."));
    }
}
