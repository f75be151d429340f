package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.graph.Node;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.reflection.Entrance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A door may take a value and keep it inside a value object, or take an aggregate or its id and keep an association. Such an
 * argument follows the attribute that it becomes, which has the rules and may have been given.
 */
final class FollowingArguments {
    private FollowingArguments() {}

    static void preset(Door door, Node node, Attribute argument) {
        Class<?> type = argument.form().type();
        List<Attribute> kept = node.model().attributes().stream()
                .filter(attribute -> attribute.form().kind() == Form.Kind.NESTED
                        && attribute.isReadable()
                        && !door.arguments().contains(attribute))
                .toList();
        Attribute holder = kept.stream()
                .filter(attribute -> attribute.form().isAssociation() && refersBy(attribute, type))
                .skip(door.arguments().stream()
                        .filter(other -> other.form().type() == type)
                        .toList()
                        .indexOf(argument))
                .findFirst()
                .or(() -> kept.stream()
                        .filter(attribute -> partFor(argument, attribute) != null)
                        .findFirst())
                .orElse(null);
        if (holder == null) {
            return;
        }
        Object whole = Assembly.resolveOrDefer(node, holder);
        if (whole == Source.UNSET && node.plan().assignment(holder.slot()) == null && door.requires(argument)) {
            whole = TypeInference.of(node.plan()).filling(holder).resolve(node, holder);
            node.preset(holder.slot(), whole);
        }
        Object value = whole == null || whole == Source.UNSET ? null : valueIn(whole, holder, argument, node);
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

    /** The part of that name, or the only part of a value object of that name. */
    private static @Nullable Attribute partFor(Attribute argument, Attribute holder) {
        List<Attribute> parts = holder.form().model().attributes().stream()
                .filter(Attribute::isReadable)
                .toList();
        String name = argument.name().replaceFirst(Entrance.APART + "$", "");
        return parts.stream()
                .filter(part -> part.form().type() == argument.form().type()
                        && (part.name().equals(name)
                                || (parts.size() == 1 && holder.name().equals(name))))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Object valueIn(Object whole, Attribute holder, Attribute argument, Node node) {
        if (!holder.form().isAssociation()) {
            return requireNonNull(partFor(argument, holder)).read(whole);
        } else if (!argument.isRelation()) {
            return Aggregates.idIn(whole);
        }
        // The aggregate is known only where the call has just made the association.
        Node made = Untouched.nodeOf(node, whole);
        return made == null
                ? null
                : made.resolve(made.model().get(Aggregates.TARGET).slot());
    }
}
