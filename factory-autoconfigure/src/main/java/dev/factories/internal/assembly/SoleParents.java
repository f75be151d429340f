package dev.factories.internal.assembly;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.Identity;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.rows.Paths;
import java.util.List;
import java.util.Optional;

/** Keeps a call from giving one child to several parents, of which only the last would have it. */
public final class SoleParents {
    private SoleParents() {}

    static void claim(Node parent, Attribute relation, Object child) {
        if (isTaken(parent, relation, child)) {
            Optional<List<Object>> id = idOf(parent, child);
            throw Failure.input(parent.rows().modelOf(child)
                    + id.map(values -> " " + Paths.show(values)).orElse("")
                    + " is given to " + relation + " of several objects, but can belong to only one."
                    + " Give each its own, or make one at a time to move it.");
        } else if (applies(parent, relation, child)) {
            Optional<Object> row = rowOf(parent, relation, child);
            parent.attempt().facts().parents().put(keyOf(parent, relation, child), placeOf(parent));
            row.ifPresent(parent.attempt().facts().movedRows()::add);
        }
    }

    /** Whether the call has given the child to another parent. */
    public static boolean isTaken(Node parent, Attribute relation, Object child) {
        if (!applies(parent, relation, child)) {
            return false;
        }
        Object key = keyOf(parent, relation, child);
        Object earlier = parent.attempt().facts().parents().get(key);
        return (earlier != null && !earlier.equals(placeOf(parent)))
                || (parent.attempt().mode() instanceof Mode.Insert insert
                        && insert.streak().movedRows().contains(key));
    }

    private static boolean applies(Node parent, Attribute relation, Object child) {
        return !(child instanceof Node)
                && parent.strategy() == Strategy.CREATE
                && (relation.is(MappedAttribute.Flag.ONE_TO_MANY)
                        || (relation.isMappedByOther() && !relation.form().isPlural()));
    }

    private static Object keyOf(Node parent, Attribute relation, Object child) {
        return rowOf(parent, relation, child).orElseGet(() -> List.of(relation, new Identity(child)));
    }

    private static Optional<Object> rowOf(Node parent, Attribute relation, Object child) {
        return idOf(parent, child).map(id -> List.of(relation, id));
    }

    private static Optional<List<Object>> idOf(Node parent, Object child) {
        return parent.rows().isSaved(child)
                ? Paths.id(parent.rows(), parent.rows().modelOf(child), child)
                : Optional.empty();
    }

    /** A parent that is made again has the same place. */
    private static Object placeOf(Node parent) {
        Node root = parent;
        for (Node above = parent.holder(); above != null; above = above.holder()) {
            root = above;
        }
        return List.of(new Identity(root), parent.path());
    }
}
