package dev.factories.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Has varied objects that were rejected vary less. */
public final class Tightening {
    private Tightening() {}

    /** Ends the attempt if any of the objects, which are given with their suspects, can vary less. */
    public static void retry(Attempt attempt, Map<Node, Set<Integer>> rejected) {
        List<Node> tightened = new ArrayList<>();
        rejected.forEach((node, suspects) -> {
            if (tighten(node, suspects)) {
                tightened.add(node);
            }
        });
        if (!tightened.isEmpty()) {
            attempt.keepNumbers();
            throw Rejection.adjustedFor(tightened.get(0), "its rules", Rejection.Reason.COLLISION);
        }
    }

    /** For an object that ended an attempt by itself. False if it is plain already. */
    public static boolean alone(Node node) {
        boolean tightened = tighten(node, Set.of());
        if (tightened) {
            node.attempt().adjustments().restraints().rejectedAlone(node.plan());
        }
        return tightened;
    }

    /** Lets an object that its constructor has rejected draw again at once. The last step takes a new attempt, for new parents. */
    public static boolean inPlace(Node node) {
        boolean tightened =
                node.restraint().step() < Restraint.CAUTIOUS && node.mayForgetValues() && tighten(node, Set.of());
        if (tightened) {
            node.forgetValues();
        }
        return tightened;
    }

    private static boolean tighten(Node node, Set<Integer> suspects) {
        boolean possible = node.isVaried() && node.restraint().step() < Restraint.PLAIN;
        if (possible) {
            node.attempt()
                    .adjustments()
                    .restraints()
                    .set(node.place(), node.restraint().next(suspects));
        }
        return possible;
    }
}
