package dev.factories.internal.saving;

import dev.factories.internal.assembly.MapKeys;
import dev.factories.internal.assembly.Relations;
import dev.factories.internal.graph.DeferredWork;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Containers;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Mends the sets and maps of a saved object. Ids change the hash codes of many entities, and only now tell them apart. */
final class Rehashing {
    private Rehashing() {}

    static void restore(Item item) {
        if (item.node != null) {
            Node node = item.node;
            node.deferred()
                    .onceSaved()
                    .forEach(child -> Relations.add(
                            node,
                            item.model,
                            item.object,
                            child.inverse(),
                            child.node().object()));
            node.deferred().members().forEach(members -> restore(item, members));
            MapKeys.restore(node);
        }
    }

    private static void restore(Item item, DeferredWork.Members members) {
        if (members.attribute().read(members.node().object()) instanceof Set<?> set) {
            List<?> lost = members.elements().stream()
                    .filter(element -> !set.contains(element))
                    .filter(element -> item.links.stream()
                            .anyMatch(link ->
                                    link.object() == element && link.attribute().equals(members.attribute())))
                    .toList();
            if (!lost.isEmpty()) {
                List<Object> all =
                        Stream.<Object>concat(set.stream(), lost.stream()).toList();
                set.clear();
                Containers.modifiable(set).addAll(all);
            }
        }
    }
}
