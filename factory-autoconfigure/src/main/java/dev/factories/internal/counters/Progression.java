package dev.factories.internal.counters;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values that a sequence makes, from its next one on. It counts down if the step is negative. */
record Progression(BigInteger next, BigInteger step, BigInteger min, BigInteger max) {
    /** From four cells of a row, in that order. */
    static Progression in(List<@Nullable String> row, int from) {
        List<BigInteger> numbers = row.subList(from, from + 4).stream()
                .map(cell -> new BigInteger(requireNonNull(cell)))
                .toList();
        return new Progression(numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3));
    }

    /**
     * How many values to leave out, so that the next is past the ids. It is zero or less where that is so already.
     * An id at or beyond the sequence's end does not count, because going past it would leave no value at all.
     */
    Optional<BigInteger> stepsPast(NavigableSet<Long> ids) {
        for (long id : step.signum() > 0 ? ids.descendingSet() : ids) {
            BigInteger steps = new BigDecimal(BigInteger.valueOf(id).subtract(next))
                    .divide(new BigDecimal(step), 0, RoundingMode.FLOOR)
                    .toBigInteger()
                    .add(BigInteger.ONE);
            if (after(steps).compareTo(min) >= 0 && after(steps).compareTo(max) <= 0) {
                return Optional.of(steps);
            }
        }
        return Optional.empty();
    }

    /** The next value, once that many are left out. */
    BigInteger after(BigInteger steps) {
        return next.add(step.multiply(steps));
    }
}
