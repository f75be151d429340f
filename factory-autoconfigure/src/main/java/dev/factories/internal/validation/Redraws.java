package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.basis.Picker;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.numbering.Dice;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Gives objects that break a row rule by chance another draw. Each method ends the attempt if it did so. */
final class Redraws {
    private static final int MOST_BY_CHANCE = 30;
    private static final int MOST_PICKS = 300;

    private final RowRule rule;
    private final List<Node> broken;
    private final int passing;

    /** For all the objects that are made like this one. */
    Redraws(Node example, RowRule rule, Predicate<Node> holds) {
        List<Node> alike = example.attempt().nodes().stream()
                .filter(node -> node.plan().base().equals(example.plan().base()))
                .toList();
        this.rule = rule;
        this.broken = alike.stream().filter(holds.negate()).toList();
        this.passing = alike.size() - broken.size();
    }

    /** Where most objects pass with the same kind of inferred values. */
    void ofUnlucky() {
        redraw(broken.stream()
                .filter(node -> passing >= broken.size()
                        && node.redraws() < MOST_BY_CHANCE
                        && RuleOptions.free(node.plan(), rule).stream()
                                .anyMatch(attribute -> node.isDrawn(attribute.slot())))
                .toList());
    }

    /** Where the rule reads a parent that was picked from several. */
    void ofPicks() {
        List<Node> picked = new ArrayList<>();
        IdentityHashMap<Object, Node> nodes = broken.isEmpty()
                ? new IdentityHashMap<>()
                : PickedPart.nodesOf(broken.get(0).attempt());
        for (Node node : broken) {
            Dice dice = new Dice(Dice.mix(node.identity(), node.redraws()));
            boolean any = false;
            for (String path : node.redraws() < MOST_PICKS
                    ? PickedPart.columnsAmong(node, rule.paths(), nodes)
                    : List.<String>of()) {
                PickedPart part = requireNonNull(PickedPart.of(node, path, nodes));
                List<?> candidates =
                        part.generator() instanceof Picker picker ? picker.candidates(part.node()) : List.of();
                if (candidates.size() > 1) {
                    Optional.ofNullable(candidates.get(dice.nextInt(candidates.size())))
                            .ifPresent(part::take);
                    any = true;
                }
            }
            if (any) {
                picked.add(node);
            }
        }
        redraw(picked);
    }

    private void redraw(List<Node> nodes) {
        if (!nodes.isEmpty()) {
            Node first = nodes.get(0);
            first.attempt().keepNumbers();
            nodes.forEach(Node::redraw);
            throw new Rejection(
                    first,
                    Rejection.Reason.COLLISION,
                    "",
                    () -> Failure.input(first.attempt().headline() + ": no draw of " + first.model() + " met "
                                    + rule.description() + ". "
                                    + FailurePlaces.remedy(
                                            first.model(), rule.paths().get(0)))
                            .placed());
        }
    }
}
