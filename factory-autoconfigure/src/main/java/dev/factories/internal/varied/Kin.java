package dev.factories.internal.varied;

import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Source;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which of the objects around one in the making are older than it, and which are younger. */
final class Kin {

    /** What an object is to the one that it is made for. */
    enum Place {
        ROOT,
        PARENT,
        CHILD,
        /** An embedded value, which is as old as its owner. */
        PART
    }

    private Kin() {}

    static Place placeOf(Node node) {
        Node holder = node.holder();
        Attribute via = node.via();
        if (holder == null || via == null) {
            return Place.ROOT;
        } else if (via.form().unwrapped().isPlural() || via.isMappedByOther()) {
            Attribute inverse = via.inverseIn(node.model());
            return inverse != null && inverse.form().isPlural() ? Place.PARENT : Place.CHILD;
        }
        TypeModel model = node.model();
        boolean own =
                model.isEntity() || model.find("id") != null || (Times.isDated(model) && Times.isDated(holder.model()));
        return own && !via.form().unwrapped().isAssociation() ? Place.PARENT : Place.PART;
    }

    /** Since when the youngest of its parents has been there. Those that are not made yet are made now. */
    static @Nullable Instant youngestParent(Node node, ZoneId zone) {
        List<Object> parents = new ArrayList<>();
        // What a layer chose comes first, so that inferred relations can share it.
        for (boolean given : List.of(true, false)) {
            for (Attribute attribute : node.plan().defaults().objects()) {
                if ((node.plan().assignment(attribute.slot()) != null) == given) {
                    collect(node, attribute, parents);
                }
            }
        }
        return parents.stream()
                .map(parent -> Times.since(node.rows(), parent, zone))
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    private static void collect(Node node, Attribute attribute, List<Object> parents) {
        Form form = attribute.form().unwrapped();
        boolean parent = attribute.leadsToEntities()
                || (form.isObject()
                        && node.model().mapping() == null
                        && (form.model().find("id") != null
                                ? Times.isTimed(form.model())
                                : Times.isDated(form.model()) && Times.isDated(node.model())));
        if (!parent || node.isResolving(attribute.slot()) || !isDue(node, attribute)) {
            return;
        }
        Object value;
        try {
            value = node.resolve(attribute.slot());
        } catch (Reads.NotSavedYet later) {
            return;
        }
        Object held =
                Wrapper.open(value == Source.UNSET && node.instance() != null ? attribute.read(node.object()) : value);
        if (held != null && held != Source.UNSET) {
            parents.add(form.isAssociation() ? targetOf(node, held) : held);
        } else {
            Optional.ofNullable(KeyedParents.of(node, attribute)).ifPresent(parents::add);
        }
    }

    /** Whether the attribute will be resolved in any case. A door or a user's constructor may yet set one that it does not take. */
    private static boolean isDue(Node node, Attribute attribute) {
        Door door = node.door();
        if (node.isResolved(attribute.slot())) {
            return true;
        } else if (node.attempt().mode() instanceof Mode.Attributes mode
                && mode.relations() == null
                && attribute.leadsToEntities()) {
            return false;
        }
        return node.instance() != null
                || node.plan().assignment(attribute.slot()) != null
                || (node.constructor() == null
                        && (door == null || door.arguments().contains(attribute)));
    }

    /** An association holds only an id, but the node that made it knows the aggregate. */
    private static Object targetOf(Node node, Object association) {
        List<Node> made = node.attempt().nodes();
        for (int i = made.size() - 1; i >= 0 && made.get(i).isMadeFor(node); i--) {
            Node other = made.get(i);
            Attribute target = other.instance() == association ? other.model().find(Aggregates.TARGET) : null;
            if (target != null) {
                return Objects.requireNonNullElse(Reads.related(other, target), association);
            }
        }
        return association;
    }
}
