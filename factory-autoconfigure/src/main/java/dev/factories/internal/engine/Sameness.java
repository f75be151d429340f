package dev.factories.internal.engine;

import dev.factories.internal.model.TypeModel;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Equality as a database has it: rows by id, numbers without regard to type or scale, times to the microsecond. */
final class Sameness {
    private Sameness() {}

    static boolean same(Call call, @Nullable Object first, @Nullable Object second) {
        Object given = first instanceof Optional<?> optional ? optional.orElse(null) : first;
        Object stored = second instanceof Optional<?> optional ? optional.orElse(null) : second;
        if (given == null || stored == null || given == stored) {
            return given == stored;
        } else if (given instanceof Map<?, ?> entries && stored instanceof Map<?, ?> others) {
            return entries.keySet().equals(others.keySet())
                    && entries.entrySet().stream()
                            .allMatch(entry -> same(call, entry.getValue(), others.get(entry.getKey())));
        } else if (given instanceof Collection<?> elements && stored instanceof Collection<?> others) {
            return elements.size() == others.size() && covers(call, elements, others) && covers(call, others, elements);
        } else if (given instanceof Enum<?>
                || given.getClass().isArray()
                || given.getClass().getName().startsWith("java.")) {
            return sameValue(given, stored);
        }
        TypeModel model = call.modelOf(given);
        if (model.isEntity()) {
            Optional<List<Object>> id = Paths.id(call, model, given);
            Optional<List<Object>> other = Paths.id(call, call.modelOf(stored), stored);
            return id.isPresent()
                    && other.isPresent()
                    && IntStream.range(0, id.get().size())
                            .allMatch(
                                    i -> same(call, id.get().get(i), other.get().get(i)));
        }
        return given.getClass() == stored.getClass()
                && model.attributes().stream().allMatch(part -> same(call, part.read(given), part.read(stored)));
    }

    private static boolean covers(Call call, Collection<?> elements, Collection<?> others) {
        return elements.stream().allMatch(element -> others.stream().anyMatch(other -> same(call, element, other)));
    }

    static boolean sameValue(@Nullable Object given, @Nullable Object stored) {
        if (given instanceof Number && stored instanceof Number) {
            return new BigDecimal(given.toString()).compareTo(new BigDecimal(stored.toString())) == 0;
        } else if (given instanceof Temporal from
                && stored instanceof Temporal to
                && from.isSupported(ChronoUnit.MICROS)) {
            return Duration.between(from, to).abs().toNanos() < 1000;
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
