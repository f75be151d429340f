package dev.factories.internal.saving;

import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import java.util.ArrayList;
import java.util.List;

/** Keeps a value given for a timestamp or an audit field, which saving replaces: tests need rows that are old. */
final class GivenTimestamps {
    private record Given(Item item, Attribute attribute, Object value) {}

    private final List<Given> given = new ArrayList<>();

    /** Before the object is saved. */
    void remember(Item item, Node node) {
        for (Attribute attribute : item.model.attributes()) {
            if (attribute.is(Flag.STAMPED) && node.plan().assignment(attribute.slot()) != null) {
                Object value = attribute.read(item.object);
                if (value != null) {
                    given.add(new Given(item, attribute, value));
                }
            }
        }
    }

    /** Once the rows are written. */
    void restore(Attempt attempt) {
        for (Given stamp : given) {
            Item item = stamp.item();
            if (!stamp.value().equals(stamp.attribute().read(item.object))) {
                attempt.rows()
                        .store(item.model.type())
                        .ifPresent(store ->
                                store.overwrite(item.object, stamp.attribute().name(), stamp.value()));
            }
        }
    }
}
