package dev.factories.internal.assembly;

import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Source;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes an object through a front door of its type. */
final class Entering {
    private Entering() {}

    static Object through(Door door, Node node) {
        List<Attribute> arguments = door.arguments();
        // What a layer chose comes first, so that inferred relations can share it. Children come last, for the same
        // reason.
        arguments.stream()
                .filter(argument -> argument.isRelation()
                        && !isDependent(node, argument)
                        && node.plan().assignment(argument.slot()) != null)
                .forEach(argument -> Assembly.resolveOrDefer(node, argument));
        @Nullable Object[] values = new Object[arguments.size()];
        for (boolean dependents : List.of(false, true)) {
            for (int i = 0; i < values.length; i++) {
                values[i] = isDependent(node, arguments.get(i)) == dependents
                        ? valueOf(door, node, arguments.get(i))
                        : values[i];
            }
        }
        Object object;
        try {
            object = Untouched.during(node, door, values, () -> door.open(values));
        } catch (RuntimeException thrown) {
            throw Rejection.thrownBy(node, door.toString(), thrown);
        }
        for (int i = 0; i < values.length; i++) {
            Attribute argument = arguments.get(i);
            // One that the door dropped is assigned like any other attribute.
            if (node.isResolved(argument.slot())
                    && !isMissing(argument, object, values[i])
                    && !keepsColliding(node, argument)) {
                node.deferred().consume(argument.slot());
            }
        }
        claimForItsChildren(node, object);
        return object;
    }

    /** A child that the door made takes its parents' place in a unique key, so the call's own children must not share those. */
    private static void claimForItsChildren(Node node, Object object) {
        for (Attribute attribute : node.plan().defaults().dependents()) {
            for (Object child : attribute.isRelation() && !node.isResolved(attribute.slot())
                    ? Containers.contents(attribute.read(object))
                    : List.of()) {
                TypeModel model = node.rows().modelOf(child);
                model.attributes().stream()
                        .filter(parent -> parent.form().kind() == Form.Kind.RELATED && model.isInKeyOfRelations(parent))
                        .forEach(parent -> Stream.ofNullable(Untouched.nodeOf(node, parent.read(child)))
                                .forEach(made -> node.attempt().facts().claim(parent, made)));
            }
        }
    }

    private static boolean isDependent(Node node, Attribute argument) {
        return node.plan().defaults().dependents().contains(argument);
    }

    private static @Nullable Object valueOf(Door door, Node node, Attribute argument) {
        Form form = argument.form();
        if (isDependent(node, argument)
                && door.onlyStores(argument)
                && node.adjustment().sources().get(argument.slot()) == null) {
            // Nothing looks at the children yet, so they can wait until they have a parent to see.
            return form.isPlural() ? Containers.empty(form) : null;
        } else if (isDependent(node, argument)
                && (node.plan().assignment(argument.slot()) != null
                        || node.adjustment().sources().containsKey(argument.slot()))) {
            node.plan().defaults().objects().forEach(parent -> Assembly.resolveOrDefer(node, parent));
        }
        if (!argument.isReadable()
                && node.plan().assignment(argument.slot()) == null
                && !node.isResolved(argument.slot())) {
            FollowingArguments.preset(door, node, argument);
        }
        Object value = Assembly.resolveOrDefer(node, argument);
        return value != Source.UNSET
                ? value
                : form.isPlural() || form.kind() == Form.Kind.OPTIONAL ? Containers.empty(form) : null;
    }

    private static boolean isMissing(Attribute argument, Object object, @Nullable Object value) {
        return argument.isReadable()
                && !Containers.contents(value).isEmpty()
                && Containers.contents(argument.read(object)).isEmpty();
    }

    /** A door may cut a value that we made unique down to one of a few. */
    private static boolean keepsColliding(Node node, Attribute argument) {
        return argument.rules().isUnique()
                && node.plan().assignment(argument.slot()) == null
                && node.redraws() > Inferred.REDRAWS_FOR_A_DOOR;
    }
}
