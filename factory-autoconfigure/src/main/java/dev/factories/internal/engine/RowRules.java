package dev.factories.internal.engine;

import dev.factories.FactoryException;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.value.Acceptance;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Steers inferred values towards the conditions that a store puts on a whole row. */
final class RowRules {
    private static final int MOST_CANDIDATES = 600;
    private static final int MOST_CHANGES = 4;

    private final Node node;
    private final RowRule rule;
    private final TypeDefaults defaults;
    private final List<Attribute> involved;
    private final List<Attribute> free;

    private RowRules(Node node, RowRule rule) {
        this.node = node;
        this.rule = rule;
        this.defaults = node.plan().defaults();
        this.involved = rule.paths().stream()
                .map(path -> node.model().path(path).get(0))
                .distinct()
                .toList();
        this.free = involved.stream()
                .filter(attribute -> node.plan().assignment(attribute.slot()) == null
                        && defaults.inferred(attribute).isFillable())
                .toList();
    }

    /** Has the call assembled again if other inferred values would meet a rule. If none would, the store has the last word. */
    static void follow(Attempt attempt) {
        Set<List<Object>> hopeless = new HashSet<>();
        for (Node node : attempt.nodes()) {
            MappedType mapping = node.model().mapping();
            List<RowRule> rules = mapping == null ? List.of() : mapping.rowRules();
            for (RowRule rule : rules) {
                if (!holds(rule, node)
                        && node.plan().constructor() == null
                        && hopeless.add(List.of(node.plan(), rule))
                        && new RowRules(node, rule).repair(rules)) {
                    throw new FailurePlaces.Rejected(node, rule.description());
                }
            }
        }
    }

    private static boolean holds(RowRule rule, Node node) {
        return rule.test()
                .test(path ->
                        Paths.read(node.attempt(), node.object(), node.model().path(path)));
    }

    private boolean repair(List<RowRule> all) {
        List<RowRule> wanted = all.stream()
                .filter(other -> other.equals(rule) || holds(other, node))
                .toList();
        Adjustment start = node.plan().adjustment();
        for (Attribute attribute : free) {
            start = start.without(attribute.slot());
        }
        Adjustment plain = start;
        return !free.isEmpty()
                && Repair.meet(
                        node,
                        trial -> wanted.stream().allMatch(other -> holds(other, trial)),
                        combinations(plain).stream());
    }

    /** Those that change the fewest attributes first. */
    private List<Adjustment> combinations(Adjustment start) {
        List<List<Source>> options = free.stream().map(this::options).toList();
        List<Adjustment> found = new ArrayList<>();
        IntStream.rangeClosed(0, MOST_CHANGES).forEach(changes -> combine(start, options, 0, changes, found));
        return found;
    }

    private void combine(Adjustment start, List<List<Source>> options, int from, int changes, List<Adjustment> found) {
        if (changes == 0) {
            found.add(start);
            return;
        }
        for (int i = from; i < free.size(); i++) {
            for (Source source : options.get(i)) {
                if (found.size() < MOST_CANDIDATES) {
                    combine(start.with(free.get(i).slot(), source), options, i + 1, changes - 1, found);
                }
            }
        }
    }

    private List<Source> options(Attribute attribute) {
        Inferred inferred = defaults.inferred(attribute);
        Stream<Source> following = attribute.form().isObject()
                ? Stream.empty()
                : involved.stream()
                        .filter(leader -> !leader.equals(attribute)
                                && leader.form().type() == attribute.form().type())
                        .flatMap(leader ->
                                AdjustmentCandidates.isOrdered(leader.form().type())
                                        ? Stream.of(1, -1, 0)
                                                .map(step -> AdjustmentCandidates.following(attribute, leader, step))
                                        : Stream.of(AdjustmentCandidates.following(attribute, leader, 0)));
        Stream<Source> filled = inferred.isWanted()
                ? Stream.empty()
                : Stream.of((any, ignored) -> defaults.filling(attribute, true).resolve(any, attribute));
        Stream<Source> unset = inferred.isWanted() && !inferred.isRequired() ? Stream.of(Source.NONE) : Stream.empty();
        Stream<Source> constants = attribute.rules().isUnique()
                ? Stream.empty()
                : constants(attribute)
                        .filter(value -> Acceptance.byKnownRules(attribute.rules(), value))
                        .map(value -> (any, ignored) -> value);
        // A value that follows another passes every time, where a drawn one may only have been lucky.
        return Stream.of(following, filled, unset, constants)
                .flatMap(Function.identity())
                .toList();
    }

    private Stream<Object> constants(Attribute attribute) {
        Class<?> type = attribute.form().type();
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants());
        } else if (type == Boolean.class) {
            return Stream.of(false, true);
        }
        return rule.literals().stream()
                .<Object>flatMap(literal -> literal instanceof BigDecimal number && Number.class.isAssignableFrom(type)
                        ? Stream.of(number, number.add(BigDecimal.ONE), number.subtract(BigDecimal.ONE))
                        : literal instanceof String && (type == String.class || type == Character.class)
                                ? Stream.of(literal)
                                : Stream.empty())
                .flatMap(literal -> {
                    try {
                        return Stream.of(Conversion.convert(attribute, type, literal));
                    } catch (FactoryException meantForAnotherColumn) {
                        return Stream.empty();
                    }
                });
    }
}
