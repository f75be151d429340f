package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.plan.Plan;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for changes to inferred values with which an object meets some row rules. It changes one attribute at a time, and goes on
 * from the trial that came nearest, with the attributes of a rule which that trial broke.
 */
final class RuleSearch {
    private static final int MOST_CANDIDATES = 2500;
    private static final int MOST_CHANGES = 12;

    /** What a trial broke first, and how far it was from meeting all the rules. */
    private record Miss(RowRule rule, int distance) {}

    /** A candidate that failed, and the ways on from it that are still to be tried. */
    private record Step(int distance, int changes, int order, Iterator<Map<Integer, Computed>> next) {}

    private final List<RowRule> rules;
    private final NodeValues original;
    private final List<Attribute> preset;
    private @Nullable Miss miss;

    /** @param rules the broken one first */
    RuleSearch(List<RowRule> rules, Node node) {
        this.rules = rules;
        this.original = new NodeValues(node, true);
        this.preset = node.model().attributes().stream()
                .filter(attribute -> !attribute.form().isPlural() && node.isMadeForElementOf(attribute))
                .toList();
    }

    /** The reference back to the object that this one is made for, which no trial has. */
    List<Attribute> preset() {
        return preset;
    }

    private RowRule.Values valuesOf(Node trial) {
        NodeValues own = new NodeValues(trial, true);
        Function<String, NodeValues> source =
                path -> preset.contains(trial.model().path(path).get(0)) ? original : own;
        return preset.isEmpty()
                ? own
                : new RowRule.Values() {
                    @Override
                    public @Nullable Object at(String path) {
                        return source.apply(path).at(path);
                    }

                    @Override
                    public boolean lacks(String path) {
                        return source.apply(path).lacks(path);
                    }
                };
    }

    boolean passes(Node trial) {
        RowRule.Values values = valuesOf(trial);
        RowRule broken = null;
        int distance = 0;
        for (RowRule rule : rules) {
            distance += rule.distance().applyAsInt(values);
            broken = broken == null && distance > 0 ? rule : broken;
        }
        miss = broken == null ? null : new Miss(broken, distance);
        return broken == null;
    }

    /** Each has to be tried through {@link #passes} before the next is asked for. */
    Stream<Adjustment> candidates(Plan plan, Adjustment current) {
        Adjustment start = RuleOptions.free(plan, rules.get(0)).stream()
                .map(Attribute::slot)
                .reduce(current, Adjustment::without, (first, second) -> second);
        Walk walk = new Walk(plan);
        return Stream.<@Nullable Map<Integer, Computed>>iterate(Map.of(), Objects::nonNull, walk::after)
                .limit(MOST_CANDIDATES)
                .map(changes -> start.with(requireNonNull(changes)));
    }

    private final class Walk {
        private final Plan plan;
        private final Map<RowRule, Map<Integer, List<Computed>>> options = new HashMap<>();
        private final Set<Map<Integer, Computed>> seen = new HashSet<>();
        private final PriorityQueue<Step> open = new PriorityQueue<>(Comparator.comparingInt(Step::distance)
                .thenComparingInt(Step::changes)
                .thenComparingInt(Step::order));

        Walk(Plan plan) {
            this.plan = plan;
        }

        /** The next changes to try, given the ones that have just failed. Null if there are none. */
        @Nullable
        Map<Integer, Computed> after(@Nullable Map<Integer, Computed> failed) {
            Map<Integer, Computed> changes = requireNonNull(failed);
            Miss last = changes.isEmpty() && miss == null ? new Miss(rules.get(0), 1) : miss;
            miss = null;
            if (last != null && changes.size() < MOST_CHANGES) {
                open.add(new Step(last.distance(), changes.size(), seen.size(), onwards(changes, last.rule())));
            }
            for (Step step = open.peek(); step != null; step = open.peek()) {
                if (!step.next().hasNext()) {
                    open.remove();
                    continue;
                }
                Map<Integer, Computed> next = step.next().next();
                if (seen.add(next)) {
                    return next;
                }
            }
            return null;
        }

        /** Each attribute's likeliest option comes before any attribute's second. One that was changed for another rule may be changed again. */
        private Iterator<Map<Integer, Computed>> onwards(Map<Integer, Computed> changes, RowRule rule) {
            Map<Integer, List<Computed>> bySlot =
                    options.computeIfAbsent(rule, any -> new RuleOptions(plan, rule).bySlot());
            int most = bySlot.values().stream().mapToInt(List::size).max().orElse(0);
            return IntStream.range(0, most)
                    .boxed()
                    .flatMap(rank -> bySlot.entrySet().stream()
                            .filter(slot -> rank < slot.getValue().size()
                                    && !(changes.containsKey(slot.getKey())
                                            && slot.getValue().contains(changes.get(slot.getKey()))))
                            .<Map<Integer, Computed>>map(slot -> {
                                Map<Integer, Computed> more = new HashMap<>(changes);
                                more.put(slot.getKey(), slot.getValue().get(rank));
                                return more;
                            }))
                    .iterator();
        }
    }
}
