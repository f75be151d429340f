package dev.factories.internal.saving;

import dev.factories.internal.Identity;
import dev.factories.internal.containers.Foreign;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Graph.Link;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the references of objects that are being saved. A single reference changes at once. Changes to a collection wait for
 * {@link #finish()}, which goes through it once for all of them.
 */
final class ReferenceRewriting {

    private record Place(Item holder, Attribute attribute) {}

    private record Change(
            Link link, @Nullable Object from, @Nullable Object to) {}

    private final Map<Place, List<Change>> waiting = new LinkedHashMap<>(0);
    private final Set<Identity> arriving = new HashSet<>(0);

    /** Takes the objects out of the attributes that hold them. */
    static void hide(List<Link> links) {
        replaceAll(links, Link::object, link -> null);
    }

    /** Puts back what {@link #hide} took out. */
    static void show(List<Link> links) {
        replaceAll(links, link -> null, Link::object);
    }

    private static void replaceAll(
            List<Link> links, Function<Link, @Nullable Object> from, Function<Link, @Nullable Object> to) {
        ReferenceRewriting rewriting = new ReferenceRewriting();
        links.forEach(link -> rewriting.replace(link, from.apply(link), to.apply(link)));
        rewriting.finish();
    }

    /** Puts one entity in the place of another. Null as the first adds, and as the second removes. */
    void replace(Link link, @Nullable Object from, @Nullable Object to) {
        // An association holds no more than an id, which needs no row to be there.
        if (from == to || Aggregates.isAssociation(link.holder().model.type())) {
            return;
        }
        Item holder = link.holder();
        Attribute attribute = link.attribute();
        Object current = held(holder, attribute);
        if (Foreign.plain(current) instanceof Collection<?> || Foreign.plain(current) instanceof Map<?, ?>) {
            postpone(new Change(link, from, to));
        } else {
            change(holder, attribute, Containers.wrapped(attribute.form(), to));
        }
    }

    private static void change(Item holder, Attribute attribute, @Nullable Object to) {
        if (holder.node != null) {
            holder.node.change(attribute, to);
            holder.object = holder.node.object();
        } else {
            holder.object = holder.model.change(holder.object, attribute, to);
        }
    }

    private static @Nullable Object held(Item holder, Attribute attribute) {
        return holder.node != null && attribute.childRows() != null
                ? Reads.related(holder.node, attribute)
                : attribute.read(holder.object);
    }

    private void postpone(Change change) {
        if (change.from() != null && arriving.contains(new Identity(change.from()))) {
            // It has to be there before it can be replaced.
            finish();
        }
        if (change.to() != null) {
            arriving.add(new Identity(change.to()));
        }
        waiting.computeIfAbsent(new Place(change.link().holder(), change.link().attribute()), any -> new ArrayList<>())
                .add(change);
    }

    /** Makes the changes that have waited. */
    void finish() {
        if (waiting.isEmpty()) {
            return;
        }
        waiting.forEach((place, changes) -> {
            Object current = held(place.holder(), place.attribute());
            Form form = place.attribute().form();
            Foreign foreign = Foreign.of(form.type());
            boolean inPlace = foreign == null || foreign.hasAttributes();
            if (Foreign.plain(current) instanceof Map<?, ?> entries) {
                Map<Object, Object> map = inPlace ? Containers.modifiableMap(entries) : new LinkedHashMap<>(entries);
                replaceValues(
                        map,
                        changes.stream().filter(change -> !change.link().key()).toList());
                changes.stream().filter(change -> change.link().key()).forEach(change -> replaceKey(map, change));
                if (!inPlace) {
                    change(place.holder(), place.attribute(), Containers.map(form, map));
                }
            } else if (Foreign.plain(current) instanceof Collection<?> elements) {
                Collection<Object> collection = inPlace ? Containers.modifiable(elements) : new ArrayList<>(elements);
                replaceElements(collection, changes);
                if (!inPlace) {
                    change(place.holder(), place.attribute(), Containers.collection(form, collection));
                }
            }
        });
        waiting.clear();
        arriving.clear();
    }

    private static void replaceElements(Collection<Object> collection, List<Change> changes) {
        IdentityHashMap<Object, Object> inPlace = new IdentityHashMap<>();
        Set<Identity> removed = new HashSet<>();
        List<Object> added = new ArrayList<>();
        for (Change change : changes) {
            if (change.from() != null && change.to() != null && collection instanceof List<?>) {
                inPlace.putIfAbsent(change.from(), change.to());
                continue;
            }
            if (change.from() != null) {
                removed.add(new Identity(change.from()));
            }
            if (change.to() != null) {
                added.add(change.to());
            }
        }
        if (!inPlace.isEmpty() && collection instanceof List<Object> list) {
            list.replaceAll(element -> inPlace.getOrDefault(element, element));
        }
        if (!removed.isEmpty()) {
            // Through a copy, because a set cannot find an element whose hash code has changed.
            List<Object> rest = collection.stream()
                    .filter(element -> !removed.contains(new Identity(element)))
                    .toList();
            collection.clear();
            collection.addAll(rest);
        }
        added.forEach(collection::add);
    }

    private static void replaceKey(Map<Object, Object> map, Change change) {
        Map<Identity, Object> hidden = change.link().holder().hiddenKeys;
        Identity link = new Identity(change.link());
        // By its entries, because a map cannot find a key whose hash code has changed.
        List<Map.Entry<Object, @Nullable Object>> entries = new ArrayList<>();
        map.forEach((key, value) -> entries.add(new AbstractMap.SimpleEntry<>(key, value)));
        map.clear();
        for (Map.Entry<Object, @Nullable Object> entry : entries) {
            if (entry.getKey() == change.from()) {
                hidden.put(link, entry.getValue());
            } else {
                map.put(entry.getKey(), entry.getValue());
            }
        }
        if (change.to() != null && hidden.containsKey(link)) {
            map.put(change.to(), hidden.get(link));
        }
    }

    private static void replaceValues(Map<Object, Object> map, List<Change> changes) {
        IdentityHashMap<Object, Deque<Object>> keysByValue = new IdentityHashMap<>();
        if (changes.stream().anyMatch(change -> change.from() != null)) {
            map.forEach((key, value) -> {
                if (key != null) {
                    keysByValue
                            .computeIfAbsent(value, any -> new ArrayDeque<>(1))
                            .add(key);
                }
            });
        }
        for (Change change : changes) {
            Map<Identity, Object> keys = change.link().holder().hiddenKeys;
            Identity link = new Identity(change.link());
            Deque<Object> found = change.from() == null ? null : keysByValue.get(change.from());
            if (found != null && !found.isEmpty()) {
                keys.put(link, found.remove());
            }
            Object key = keys.get(link);
            if (key != null && change.to() == null) {
                map.remove(key);
            } else if (key != null) {
                map.put(key, change.to());
            }
        }
    }
}
