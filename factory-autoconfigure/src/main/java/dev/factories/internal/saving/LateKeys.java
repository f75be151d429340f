package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.assembly.KeyCopies;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Graph.Link;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.store.Store;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The columns of a link that is set once all is saved: empty for the insert, and then written by an update. */
final class LateKeys {
    private LateKeys() {}

    /** The target's key may be known already, but it leads to no row yet. */
    static void empty(Link link) {
        Node node = link.holder().node;
        for (KeyCopy copy : link.attribute().keyCopies()) {
            Attribute column = link.holder().model.path(copy.to()).get(0);
            if (node != null
                    && link.attribute().isVirtual()
                    && !link.attribute().rules().isRequired()
                    && !column.rules().isRequired()
                    && !column.is(Flag.ID)
                    && !column.form().isObject()) {
                node.change(column, column.form().zero());
                link.holder().object = node.object();
            }
        }
    }

    static void write(Attempt attempt, Link link) {
        Item holder = link.holder();
        Node node = holder.node;
        if (node == null || link.attribute().keyCopies().isEmpty()) {
            return;
        }
        Map<String, @Nullable Object> before = new LinkedHashMap<>();
        link.attribute().keyCopies().forEach(copy -> before.put(copy.to(), read(node, copy.to())));
        KeyCopies.copy(node);
        holder.object = node.object();
        List<String> changed = before.keySet().stream()
                .filter(path -> !Objects.deepEquals(before.get(path), read(node, path)))
                .toList();
        Store store = attempt.rows().store(holder.model.type()).orElse(null);
        if (store != null && holder.saved && !changed.isEmpty()) {
            if (store.readsOtherStores()) {
                attempt.rows().store(requireNonNull(link.target()).model.type()).ifPresent(Store::flush);
            }
            holder.object = store.update(holder.model, holder.object, changed);
            node.become(holder.object);
        }
    }

    private static @Nullable Object read(Node node, String path) {
        return Paths.read(node.rows(), node.object(), node.model().path(path));
    }
}
