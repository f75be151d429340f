package dev.factories.internal.validation;

import dev.factories.FactoryException;
import dev.factories.internal.assembly.Inferred;
import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.rows.Paths;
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
public final class RowRules {
    private static final int MOST_CANDIDATES = 600;
    private static final int MOST_CHANGES = 4;

    private final RowRule rule;
    private final TypeInference inference;
    private final List<Attribute> involved;
    private final List<Attribute> free;

    private RowRules(Plan plan, RowRule rule) {
        this.rule = rule;
        this.inference = TypeInference.of(plan);
        this.involved = rule.paths().stream()
                .map(path -> plan.model().path(path).get(0))
                .distinct()
                .toList();
        this.free = involved.stream()
                .filter(attribute -> plan.assignment(attribute.slot()) == null
                        && inference.inferred(attribute).isFillable())
                .toList();
    }

    /** Has the call assembled again if other inferred values would meet a rule. If none would, the store has the last word. */
    public static void follow(Attempt attempt, Repair repair) {
        Set<List<Object>> hopeless = new HashSet<>();
        for (Node node : attempt.nodes()) {
            MappedType mapping = node.model().mapping();
            List<RowRule> rules = mapping == null ? List.of() : mapping.rowRules();
            for (RowRule rule : rules) {
                if (!holds(rule, node)
                        && node.constructor() == null
                        && hopeless.add(List.of(node.plan(), rule))
                        && meet(node, rule, rules, repair)) {
                    throw Rejection.adjustedFor(node, rule.description());
                }
            }
        }
    }

    private static boolean holds(RowRule rule, Node node) {
        return rule.test()
                .test(path ->
                        Paths.read(node.rows(), node.object(), node.model().path(path)));
    }

    /** Without breaking any of the others that hold. */
    private static boolean meet(Node node, RowRule rule, List<RowRule> all, Repair repair) {
        List<RowRule> wanted = all.stream()
                .filter(other -> other.equals(rule) || holds(other, node))
                .toList();
        return !new RowRules(node.plan(), rule).free.isEmpty()
                && repair.meet(
                        node,
                        List.of(rule, wanted),
                        trial -> wanted.stream().allMatch(other -> holds(other, trial)),
                        (plan, current) -> new RowRules(plan, rule).combinations(current).stream());
    }

    /** Those that change the fewest attributes first. */
    private List<Adjustment> combinations(Adjustment current) {
        Adjustment start =
                free.stream().map(Attribute::slot).reduce(current, Adjustment::without, (first, second) -> second);
        List<List<Computed>> options = free.stream().map(this::options).toList();
        List<Adjustment> found = new ArrayList<>();
        IntStream.rangeClosed(0, MOST_CHANGES).forEach(changes -> combine(start, options, 0, changes, found));
        return found;
    }

    private void combine(
            Adjustment start, List<List<Computed>> options, int from, int changes, List<Adjustment> found) {
        if (changes == 0) {
            found.add(start);
            return;
        }
        for (int i = from; i < free.size(); i++) {
            for (Computed source : options.get(i)) {
                if (found.size() < MOST_CANDIDATES) {
                    combine(start.with(free.get(i).slot(), source), options, i + 1, changes - 1, found);
                }
            }
        }
    }

    private List<Computed> options(Attribute attribute) {
        Inferred inferred = inference.inferred(attribute);
        Stream<Computed> following = attribute.form().isObject()
                ? Stream.empty()
                : involved.stream()
                        .filter(leader -> !leader.equals(attribute)
                                && leader.form().type() == attribute.form().type())
                        .flatMap(leader ->
                                AdjustmentCandidates.isOrdered(leader.form().type())
                                        ? Stream.of(1, -1, 0)
                                                .map(step -> AdjustmentCandidates.following(attribute, leader, step))
                                        : Stream.of(AdjustmentCandidates.following(attribute, leader, 0)));
        Stream<Computed> filled = inferred.isWanted()
                ? Stream.empty()
                : Stream.of((any, ignored) -> inference.filling(attribute).resolve(any, attribute));
        Stream<Computed> unset =
                inferred.isWanted() && !inferred.isRequired() ? Stream.of(Computed.NOTHING) : Stream.empty();
        Stream<Computed> constants = attribute.rules().isUnique()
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
