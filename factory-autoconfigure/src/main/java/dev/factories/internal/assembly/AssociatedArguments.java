package dev.factories.internal.assembly;

import dev.factories.internal.graph.Node;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Source;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A door may take an aggregate, or its id, and keep only an association. The argument then follows that attribute, so that both mean one row. */
final class AssociatedArguments {
    private AssociatedArguments() {}

    static void preset(Door door, Node node, Attribute argument) {
        Class<?> type = argument.form().type();
        int rank = door.arguments().stream()
                .filter(other -> other.form().type() == type)
                .toList()
                .indexOf(argument);
        Attribute kept = node.model().attributes().stream()
                .filter(attribute -> attribute.form().isAssociation()
                        && !door.arguments().contains(attribute)
                        && refersBy(attribute, type))
                .skip(rank)
                .findFirst()
                .orElse(null);
        if (kept == null) {
            return;
        }
        Object association = Assembly.resolveOrDefer(node, kept);
        if (association == Source.UNSET && node.plan().assignment(kept.slot()) == null && door.requires(argument)) {
            association = TypeInference.of(node.plan()).filling(kept).resolve(node, kept);
            node.preset(kept.slot(), association);
        }
        Object value = association == null || association == Source.UNSET
                ? null
                : argument.isRelation() ? aggregateIn(node, association) : Aggregates.idIn(association);
        if (value != null) {
            node.preset(argument.slot(), value);
        }
    }

    private static boolean refersBy(Attribute association, Class<?> type) {
        TypeModel target =
                association.form().model().get(Aggregates.TARGET).form().model();
        return target.type() == type
                || target.id().stream()
                        .anyMatch(path -> target.path(path).get(0).form().type() == type);
    }

    /** Known only where the call has just made the association. */
    private static @Nullable Object aggregateIn(Node node, Object association) {
        List<Node> made = node.attempt().nodes();
        return IntStream.iterate(made.size() - 1, i -> i >= 0, i -> i - 1)
                .mapToObj(made::get)
                .filter(inner -> inner.instance() == association)
                .findFirst()
                .map(inner -> inner.resolve(inner.model().get(Aggregates.TARGET).slot()))
                .orElse(null);
    }
}
