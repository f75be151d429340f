package dev.factories.internal.saving;

import dev.factories.internal.Identity;
import dev.factories.internal.basis.Moments;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Keeps a value given for a timestamp or an audit field, which saving replaces: tests need rows that are old. */
final class GivenTimestamps {
    private record Given(Item item, Attribute attribute, Object value) {}

    private final List<Given> given = new ArrayList<>();

    /** The times of varied objects, by their attribute, and by their object as it goes to its store. */
    private final Map<Attribute, List<Given>> varied = new LinkedHashMap<>(0);

    private final Map<Identity, Map<String, Object>> byObject = new HashMap<>(0);

    private final Map<Identity, Map<String, Object>> givenByObject = new HashMap<>(0);

    /** Before the object is saved. */
    void remember(Item item, Node node) {
        for (Attribute attribute : item.model.attributes()) {
            if ((attribute.is(Flag.STAMPED) && node.plan().assignment(attribute.slot()) != null)
                    || isVariedTime(node, attribute)) {
                Object value = attribute.read(item.object);
                if (value != null && node.isVaried()) {
                    varied.computeIfAbsent(attribute, any -> new ArrayList<>()).add(new Given(item, attribute, value));
                    byObject.computeIfAbsent(new Identity(item.object), any -> new HashMap<>())
                            .put(attribute.name(), value);
                } else if (value != null) {
                    given.add(new Given(item, attribute, value));
                    givenByObject
                            .computeIfAbsent(new Identity(item.object), any -> new HashMap<>())
                            .put(attribute.name(), value);
                }
            } else if (node.isVaried()
                    && attribute.isMapped()
                    && attribute.form().isObject()
                    && !attribute.leadsToEntities()) {
                rememberEmbedded(item, attribute);
            }
        }
    }

    private void rememberEmbedded(Item item, Attribute attribute) {
        Object embedded = attribute.isReadable() ? attribute.read(item.object) : null;
        if (embedded == null || embedded instanceof Record || item.model.isMap()) {
            return;
        }
        for (Attribute part : attribute.form().model().attributes()) {
            Object time = part.isMapped()
                            && part.hasField()
                            && part.isDeclaredFor(embedded)
                            && Moments.kindOf(part.form().type()) != null
                    ? part.read(embedded)
                    : null;
            if (time != null) {
                byObject.computeIfAbsent(new Identity(item.object), any -> new HashMap<>())
                        .put(attribute.name() + "." + part.name(), time);
            }
        }
    }

    /** Any of a varied object's times may be set by a life-cycle callback, and they only make sense together. */
    private static boolean isVariedTime(Node node, Attribute attribute) {
        return node.isVaried()
                && !node.model().isMap()
                && Moments.kindOf(attribute.form().type()) != null
                && attribute.isMapped()
                && (attribute.is(Flag.STAMPED) || !attribute.isFilledOnSave())
                && !attribute.is(Flag.ID)
                && node.isResolved(attribute.slot())
                && Reads.isPresent(node.resolve(attribute.slot()));
    }

    /** The values that a varied object is to be inserted with, by their paths. */
    Map<String, Object> of(Object object) {
        return byObject.getOrDefault(new Identity(object), Map.of());
    }

    /** The same for any object. */
    Map<String, Object> all(Object object) {
        return givenByObject.isEmpty()
                ? (byObject.isEmpty() ? Map.of() : of(object))
                : givenByObject.getOrDefault(new Identity(object), of(object));
    }

    private static boolean isReplaced(Given stamp) {
        return !stamp.value().equals(stamp.attribute().read(stamp.item().object));
    }

    /** Once the rows are written. */
    void restore(Attempt attempt) {
        for (Given stamp : given) {
            Item item = stamp.item();
            if (isReplaced(stamp)) {
                attempt.rows()
                        .store(item.model.type())
                        .ifPresent(store ->
                                store.overwrite(item.object, stamp.attribute().name(), stamp.value()));
            }
        }
        // What a callback changes from here on is stamped as ever.
        byObject.clear();
        varied.values()
                .forEach(stamps -> restore(
                        attempt,
                        stamps.stream().filter(GivenTimestamps::isReplaced).toList()));
    }

    private static void restore(Attempt attempt, List<Given> replaced) {
        Store store = replaced.isEmpty()
                ? null
                : attempt.rows().store(replaced.get(0).item().model.type()).orElse(null);
        if (store == null) {
            return;
        }
        List<Object> objects = store.overwriteEach(
                replaced.get(0).item().model,
                replaced.get(0).attribute().name(),
                replaced.stream().map(stamp -> stamp.item().object).toList(),
                replaced.stream().map(Given::value).toList());
        for (int i = 0; i < objects.size(); i++) {
            Item item = replaced.get(i).item();
            item.object = objects.get(i);
            Objects.requireNonNull(item.node).become(item.object);
        }
    }
}
