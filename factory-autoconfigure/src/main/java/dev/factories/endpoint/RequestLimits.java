package dev.factories.endpoint;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.model.Containers;
import dev.factories.internal.text.Demand;
import dev.factories.spi.FailureKind;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What one request may ask for.
 *
 * @param bodyBytes the size of its body
 * @param depth how deep its JSON is nested
 * @param items its count
 * @param objects its items with all that they hold
 * @param remembered how many records and labels the endpoint keeps in mind, over all requests
 */
public record RequestLimits(int bodyBytes, int depth, int items, int objects, int remembered) {
    /** A value is repeated for each object, so a small body could still fill the heap or the disk. */
    private static final int MOST_REPEATS_OF_A_FULL_BODY = 16;

    private static final int MOST_ELEMENTS_PER_OBJECT = 10;

    Failure tooLarge() {
        return exceeded("The body is larger than " + bodyBytes + " bytes", "max-body-size");
    }

    void checkDepth(String json) {
        boolean quoted = false;
        for (int i = 0, open = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            quoted ^= c == '"';
            i += quoted && c == '\\' ? 1 : 0;
            open += quoted ? 0 : c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
            if (open > depth) {
                throw exceeded("The body is nested more than " + depth + " deep", "max-json-depth");
            }
        }
    }

    void checkItems(BigInteger count) {
        if (count.compareTo(BigInteger.valueOf(items)) > 0) {
            throw exceeded("The count is more than " + items, "max-items");
        }
    }

    void checkPage(int size) {
        if (size > items) {
            throw exceeded("The page's size is more than " + items, "max-items");
        }
    }

    void checkObjects(long count) {
        if (count > objects) {
            throw exceeded("The request makes more than " + objects + " objects", "max-objects");
        }
    }

    /** The values are those of one item, and the size is what they make of it. */
    void check(int items, Demand.Size size, Object values) {
        Demand.Size all = size.times(items);
        // With no items the values are still turned into layers.
        checkObjects(Math.max(size.objects(), all.objects()));
        if (Math.max(size.elements(), all.elements()) > (long) MOST_ELEMENTS_PER_OBJECT * objects) {
            throw exceeded(
                    "The request puts more than " + (long) MOST_ELEMENTS_PER_OBJECT * objects
                            + " values and records into collections",
                    "max-objects");
        }
        checkVolume(items, all.objects(), values);
    }

    void checkVolume(int items, long objects, Object values) {
        if (Math.max(items * size(values), objects * largestPlain(values))
                > (long) MOST_REPEATS_OF_A_FULL_BODY * bodyBytes) {
            throw exceeded(
                    "Repeated for each object, the values come to more than " + MOST_REPEATS_OF_A_FULL_BODY
                            + " times the largest body",
                    "max-body-size");
        }
    }

    private static long size(@Nullable Object value) {
        return value instanceof Map<?, ?> || value instanceof List<?>
                ? Containers.contents(value).stream()
                        .mapToLong(RequestLimits::size)
                        .sum()
                : 1
                        + String.valueOf(value)
                                .chars()
                                .map(RequestLimits::bytesInJson)
                                .sum();
    }

    private static int bytesInJson(int c) {
        return Character.isISOControl(c) ? 6 : c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate((char) c) ? 2 : 3;
    }

    /** The largest run of plain values within one object. */
    private static long largestPlain(@Nullable Object value) {
        Collection<?> parts = value instanceof Map<?, ?> map
                ? map.entrySet().stream().map(RequestLimits::placed).toList()
                : value instanceof List<?> list ? list : List.of();
        Map<Boolean, List<Object>> holdsObjects = parts.stream()
                .filter(Objects::nonNull)
                .collect(Collectors.partitioningBy(part -> part instanceof Map<?, ?>
                        || Containers.contents(part).stream().anyMatch(Map.class::isInstance)));
        return Math.max(
                size(holdsObjects.get(false)),
                requireNonNull(holdsObjects.get(true)).stream()
                        .mapToLong(RequestLimits::largestPlain)
                        .max()
                        .orElse(0));
    }

    /** What a path with an index gives is in an element, not in the object where it is written. */
    private static @Nullable Object placed(Map.Entry<?, ?> entry) {
        return String.valueOf(entry.getKey()).contains("].")
                ? Collections.singletonMap("", entry.getValue())
                : entry.getValue();
    }

    private static Failure exceeded(String problem, String property) {
        return new Failure(
                FailureKind.LIMIT,
                problem + ". Send several smaller requests, or raise factories.endpoint." + property + ".");
    }
}
