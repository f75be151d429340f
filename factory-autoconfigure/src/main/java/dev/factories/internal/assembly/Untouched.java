package dev.factories.internal.assembly;

import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.reflection.Enhanced;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a door from changing entities that the call did not make. A constructor often adds its object to its parent's collection,
 * but this object may yet be thrown away, and that collection may not be loaded. The engine sets that side itself.
 */
final class Untouched {
    /** A door may read its parent's collection, say for a position, but copying a long one for each child would take too long. */
    private static final int MOST_COPIED = 1000;

    /** How far back among the call's objects a parent is looked for. */
    private static final int RECENT = 100;

    private Untouched() {}

    static Object during(Node node, Door door, @Nullable Object[] values, Supplier<Object> opening) {
        List<Runnable> restoring = new ArrayList<>(0);
        for (int i = 0; i < values.length; i++) {
            Attribute argument = door.arguments().get(i);
            if (argument.isRelation() && !argument.form().isPlural() && !door.onlyStores(argument)) {
                Containers.contents(values[i]).stream()
                        .filter(parent -> nodeOf(node, parent) == null)
                        .flatMap(parent -> Stream.ofNullable(node.rows().open(parent)))
                        .forEach(parent -> shield(node, parent, restoring));
            }
        }
        try {
            return opening.get();
        } finally {
            Collections.reverse(restoring);
            restoring.forEach(Runnable::run);
        }
    }

    /** The node of an object that the call has made for this one or around it. */
    static @Nullable Node nodeOf(Node node, @Nullable Object object) {
        List<Node> made = node.attempt().nodes();
        return Stream.concat(
                        Stream.iterate(node.holder(), Objects::nonNull, Node::holder),
                        made.subList(Math.max(0, made.size() - RECENT), made.size()).stream())
                .filter(other -> object != null && other.instance() == object)
                .findFirst()
                .orElse(null);
    }

    private static void shield(Node node, Object parent, List<Runnable> restoring) {
        TypeModel model = node.rows().modelOf(parent);
        Optional<Store> store = node.rows().stores().of(model.type());
        for (Attribute attribute : model.attributes()) {
            if (!attribute.isMapped()
                    || !attribute.isReadable()
                    || !attribute.isWritable()
                    || (Enhanced.isIntercepted(parent) && !attribute.form().isPlural())) {
                continue;
            }
            Object before = attribute.read(parent);
            if (before instanceof Collection<?> || before instanceof Map<?, ?>) {
                boolean copied = store.map(own -> own.isLoaded(before)).orElse(true)
                        && Containers.contents(before).size() <= MOST_COPIED;
                attribute.writeQuietly(
                        parent,
                        copied ? Containers.copy(attribute.form(), before) : Containers.empty(attribute.form()));
            }
            restoring.add(() -> {
                Object after = attribute.read(parent);
                if (attribute.form().primitive() ? !Objects.equals(after, before) : after != before) {
                    attribute.writeQuietly(parent, before);
                }
            });
        }
    }
}
