package dev.factories.internal.validation;

import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Adjustments;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Rules;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Finds the free values of a unique, inferred number with a short range, by asking the store about the whole range. Drawing
 * again and again would miss the last ones.
 */
final class FreeValues {
    private static final long LONGEST_RANGE = 1_000_000;
    private static final int CHUNK = 1000;

    private final Attribute attribute;
    private final long last;
    private long next;

    /** By the place of the object that is to have each. */
    private final Map<Long, Object> chosen = new HashMap<>();

    private final Deque<Object> free = new ArrayDeque<>();

    private FreeValues(Attribute attribute, long first, long last) {
        this.attribute = attribute;
        this.next = first;
        this.last = last;
    }

    /** Nothing unless the key is one inferred whole number between two bounds, which no other shard draws from. */
    static Optional<FreeValues> of(Node node, List<String> key) {
        Attribute attribute =
                key.size() == 1 && !key.get(0).contains(".") ? node.model().get(key.get(0)) : null;
        if (attribute == null
                || node.plan().assignment(attribute.slot()) != null
                || node.attempt().numbering().shard().count() > 1
                || !List.of(Long.class, Integer.class, Short.class, Byte.class)
                        .contains(attribute.form().type())) {
            return Optional.empty();
        }
        Rules.Bound min = attribute.rules().min();
        Rules.Bound max = attribute.rules().max();
        return min == null
                        || max == null
                        || max.value().subtract(min.value()).compareTo(BigDecimal.valueOf(LONGEST_RANGE)) > 0
                ? Optional.empty()
                : Optional.of(new FreeValues(
                        attribute, min.value().longValue(), max.value().longValue()));
    }

    /**
     * Has the next attempt give the object a free value, and says whether there was one left.
     *
     * @param inUse whether another object of the call has a value
     */
    boolean assign(Node node, Predicate<Object> inUse) {
        Object value;
        do {
            while (free.isEmpty() && next <= last) {
                look(node);
            }
            value = free.poll();
        } while (value != null && inUse.test(value));
        if (value == null) {
            return false;
        }
        chosen.put(node.place(), value);
        Computed source = (each, ignored) -> {
            each.markDrawn();
            Object own = chosen.get(each.place());
            return own != null
                    ? own
                    : TypeInference.of(each.plan()).inferred(attribute).resolve(each, attribute);
        };
        Adjustments adjustments = node.attempt().adjustments();
        adjustments.set(node.plan(), adjustments.of(node.plan()).with(attribute.slot(), source));
        return true;
    }

    private void look(Node node) {
        long end = Math.min(last, next + CHUNK - 1);
        List<Object> candidates = LongStream.rangeClosed(next, end)
                .mapToObj(
                        number -> Conversion.convert(attribute, attribute.form().type(), number))
                .filter(value -> node.plan().defaults().inference().accepts(attribute, value))
                .toList();
        next = end + 1;
        Set<Long> taken = candidates.isEmpty()
                ? Set.of()
                : node.rows().store(node.model().type()).stream()
                        .flatMap(store -> store
                                .taken(
                                        node.model(),
                                        List.of(attribute.name()),
                                        candidates.stream().map(List::of).toList())
                                .stream())
                        .map(values -> ((Number) values.get(0)).longValue())
                        .collect(Collectors.toSet());
        candidates.stream()
                .filter(value -> !taken.contains(((Number) value).longValue()))
                .forEach(free::add);
    }
}
