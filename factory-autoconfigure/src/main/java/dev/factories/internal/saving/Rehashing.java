package dev.factories.internal.saving;

import dev.factories.internal.Identity;
import dev.factories.internal.Lazy;
import dev.factories.internal.assembly.Additions;
import dev.factories.internal.assembly.MapKeys;
import dev.factories.internal.containers.Foreign;
import dev.factories.internal.graph.DeferredWork;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Mends the sets and maps of a saved object. Ids change the hash codes of many entities, and only now tell them apart. */
final class Rehashing {

    private record Linked(Attribute attribute, Identity object) {}

    private Rehashing() {}

    static void restore(Item item) {
        for (Graph.Link link : item.links) {
            if (link.key()) {
                restoreKeys(link);
            }
        }
        Node node = item.node;
        if (node != null) {
            if (node.hasDeferredWork()) {
                restoreSets(item, node);
            }
            MapKeys.restore(node);
        }
    }

    private static void restoreSets(Item item, Node node) {
        Additions additions = new Additions();
        for (DeferredWork.Child child : node.deferred().onceSaved()) {
            additions.add(
                    node, item.model, item.object, child.inverse(), child.node().object());
        }
        Lazy<Set<Linked>> linked = new Lazy<>(() -> item.links.stream()
                .map(link -> new Linked(link.attribute(), new Identity(link.object())))
                .collect(Collectors.toSet()));
        node.deferred().members().forEach(members -> restore(members, linked));
    }

    private static void restoreKeys(Graph.Link link) {
        if (link.attribute().read(link.holder().object) instanceof Map<?, ?> map
                && Foreign.of(link.attribute().form().type()) == null
                && !map.containsKey(link.object())) {
            Map<Object, Object> entries = new LinkedHashMap<>(map);
            map.clear();
            Containers.modifiableMap(map).putAll(entries);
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
                Form form = members.attribute().form();
                Foreign foreign = Foreign.of(form.type());
                if (foreign == null || foreign.hasAttributes()) {
                    set.clear();
                    Containers.modifiable(set).addAll(all);
                } else {
                    members.node().change(members.attribute(), foreign.make(all));
                }
            }
        }
    }
}
