package dev.factories.internal.engine;

import java.util.List;

/** Mends an object that a set cannot take, because its {@code hashCode} or {@code compareTo} reads an unset attribute. */
final class Hashing {

    private Hashing() {}

    /** Has the call assembled again if filling more of an element would help, and else returns. */
    static void repair(Attempt attempt, List<?> elements, RuntimeException thrown) {
        for (Node node : attempt.nodes()) {
            if (elements.stream().anyMatch(element -> element == node.instance())
                    && !works(node)
                    && node.plan().constructor() == null
                    && Repair.meet(
                            node,
                            Hashing::works,
                            new AdjustmentCandidates(
                                            node.plan(), node.plan().adjustment(), String.valueOf(thrown.getMessage()))
                                    .candidates())) {
                throw new FailurePlaces.Rejected(node, "its hashCode and compareTo");
            }
        }
    }

    @SuppressWarnings({"unchecked", "ReturnValueIgnored", "SelfComparison"}) // Only whether they throw is of interest.
    static boolean works(Node node) {
        Object object = node.object();
        try {
            object.hashCode();
            if (object instanceof Comparable<?>) {
                ((Comparable<Object>) object).compareTo(object);
            }
            return true;
        } catch (RuntimeException readsWhatIsUnset) {
            return false;
        }
    }
}
