package dev.factories.internal.assembly;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.containers.Foreign;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run of additions to objects' collections. It remembers what each holds, so as not to search it once per element. */
public final class Additions {

    /** What is known of one collection. If its size is another, someone else has changed it. */
    private static final class Known {
        int size;

        /** Null after the first addition: for a single one, a search is cheaper. */
        @Nullable
        Set<Object> elements;
    }

    private final IdentityHashMap<Object, Known> known = new IdentityHashMap<>(2);

    /** Adds to an object's collection, unless the very element is there. Says whether the collection took it. */
    public boolean add(Node drawing, TypeModel model, Object holder, Attribute collection, Object element) {
        Object current = collection.read(holder);
        if (current != null && !(current instanceof Set<?>) && holds(current, element)) {
            return false;
        }
        append(drawing, model, holder, collection, current, element);
        Known before = known.remove(current);
        if (before != null) {
            before.size++;
            if (before.elements != null) {
                before.elements.add(element);
            }
            known.put(collection.read(holder), before);
        }
        return true;
    }

    private boolean holds(Object container, Object element) {
        Collection<?> elements = Containers.contents(container);
        Known seen = known.get(container);
        if (seen == null) {
            known.put(container, new Known());
            return isAmong(elements.toArray(), element);
        }
        Set<Object> index = seen.elements;
        if (index == null || seen.size != elements.size()) {
            index = Collections.newSetFromMap(new IdentityHashMap<>());
            index.addAll(elements);
            seen.elements = index;
            seen.size = elements.size();
        }
        return index.contains(element);
    }

    /** An array, because a store's own list is slow to iterate, and a loop of calls searches it once for each. */
    private static boolean isAmong(Object[] elements, Object element) {
        for (Object other : elements) {
            if (other == element) {
                return true;
            }
        }
        return false;
    }

    private static void append(
            Node drawing,
            TypeModel model,
            Object holder,
            Attribute collection,
            @Nullable Object current,
            Object element) {
        if (collection.form().kind() == Form.Kind.MAP) {
            boolean inPlace = current != null && Foreign.of(collection.form().type()) == null;
            Map<Object, Object> map = inPlace
                    ? Containers.modifiableMap(requireNonNull(current))
                    : new LinkedHashMap<>(Containers.entries(current));
            MapKeys.put(drawing, model, collection, map, element);
            model.change(holder, collection, inPlace ? map : Containers.map(collection.form(), map));
            return;
        }
        try {
            if (current instanceof Collection<?>) {
                Containers.modifiable(current).add(element);
                return;
            }
        } catch (UnsupportedOperationException unmodifiable) {
            // Replaced below.
        }
        model.change(
                holder,
                collection,
                Containers.collection(
                        collection.form(),
                        Stream.concat(Containers.contents(current).stream(), Stream.of(element))
                                .toList()));
    }
}
