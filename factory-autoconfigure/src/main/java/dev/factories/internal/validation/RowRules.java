package dev.factories.internal.validation;

import dev.factories.internal.Lazy;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.graph.Restraints;
import dev.factories.internal.graph.Tightening;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.RowRule;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Steers inferred values towards the conditions that a store puts on a whole row. */
public final class RowRules {
    private RowRules() {}

    /** Has the call assembled again if other inferred values would meet a rule. If none would, the store has the last word. */
    public static void follow(Attempt attempt, Repair repair) {
        if (attempt.adjustments().usedRestraints() != null) {
            Tightening.retry(attempt, suspects(attempt));
        }
        Set<List<Object>> hopeless = new HashSet<>();
        for (Node node : attempt.nodes()) {
            MappedType mapping = node.model().mapping();
            List<RowRule> rules = mapping == null ? List.of() : mapping.table().rowRules();
            if (!rules.isEmpty()) {
                // The database is asked within the call's transaction.
                attempt.rows().store(node.model().type());
            }
            for (RowRule rule : rules) {
                if (node.constructor() == null
                        && !hopeless.contains(List.of(node.plan().base(), rule))
                        && !holds(rule, node)) {
                    hopeless.add(List.of(node.plan().base(), rule));
                    mend(node, rule, rules, repair);
                }
            }
        }
    }

    /** The varied objects that break a rule, with the slots that those rules read. */
    private static Map<Node, Set<Integer>> suspects(Attempt attempt) {
        Map<Node, Set<Integer>> suspects = new LinkedHashMap<>();
        for (Node node : attempt.nodes()) {
            MappedType mapping = node.isVaried() ? node.model().mapping() : null;
            for (RowRule rule :
                    mapping == null ? List.<RowRule>of() : mapping.table().rowRules()) {
                attempt.rows().store(node.model().type());
                if (!holds(rule, node)) {
                    Set<Integer> slots = suspects.computeIfAbsent(node, any -> new HashSet<>());
                    rule.paths()
                            .forEach(path ->
                                    slots.add(node.model().path(path).get(0).slot()));
                }
            }
        }
        return suspects;
    }

    /** Ends the attempt, unless nothing helps. */
    private static void mend(Node node, RowRule rule, List<RowRule> rules, Repair repair) {
        Lazy<Redraws> redraws = new Lazy<>(() -> new Redraws(node, rule, other -> holds(rule, other)));
        // Another search would only trade one rare failure for another.
        if (!node.adjustment().equals(Adjustment.NONE)) {
            redraws.get().ofUnlucky();
        }
        if (meet(node, rule, rules, repair)) {
            Optional.ofNullable(node.attempt().adjustments().usedRestraints()).ifPresent(Restraints::loosen);
            throw Rejection.adjustedFor(node, rule.description());
        }
        redraws.get().ofPicks();
        redraws.get().ofUnlucky();
    }

    private static boolean holds(RowRule rule, Node node) {
        return rule.distance().applyAsInt(new NodeValues(node, true)) == 0;
    }

    /** Without breaking any of the others that hold. */
    private static boolean meet(Node node, RowRule rule, List<RowRule> all, Repair repair) {
        if (RuleOptions.free(node.plan(), rule).isEmpty()) {
            return false;
        }
        List<RowRule> wanted = Stream.concat(
                        Stream.of(rule), all.stream().filter(other -> !other.equals(rule) && holds(other, node)))
                .toList();
        RuleSearch search = new RuleSearch(wanted, node);
        return repair.meet(node, List.of(wanted, search.preset()), search::passes, search::candidates);
    }
}
