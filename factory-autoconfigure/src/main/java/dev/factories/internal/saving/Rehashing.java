package dev.factories.internal.saving;

import dev.factories.internal.Identity;
import dev.factories.internal.Lazy;
import dev.factories.internal.assembly.Additions;
import dev.factories.internal.assembly.MapKeys;
import dev.factories.internal.graph.DeferredWork;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Mends the sets and maps of a saved object. Ids change the hash codes of many entities, and only now tell them apart. */
final class Rehashing {

    private record Linked(Attribute attribute, Identity object) {}

    private Rehashing() {}

    static void restore(Item item) {
        if (item.node != null) {
            Node node = item.node;
            Additions additions = new Additions();
            node.deferred()
                    .onceSaved()
                    .forEach(child -> additions.add(
                            node,
                            item.model,
                            item.object,
                            child.inverse(),
                            child.node().object()));
            Lazy<Set<Linked>> linked = new Lazy<>(() -> item.links.stream()
                    .map(link -> new Linked(link.attribute(), new Identity(link.object())))
                    .collect(Collectors.toSet()));
            node.deferred().members().forEach(members -> restore(members, linked));
            MapKeys.restore(node);
        }
    }

    private static void restore(DeferredWork.Members members, Lazy<Set<Linked>> linked) {
        if (members.attribute().read(members.node().object()) instanceof Set<?> set) {
            List<?> lost = members.elements().stream()
                    .filter(element -> !set.contains(element))
                    .filter(element -> linked.get().contains(new Linked(members.attribute(), new Identity(element))))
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
