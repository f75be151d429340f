package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.containers.Foreign;
import dev.factories.internal.containers.Wrapper;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.util.ObjectUtils;

/** Makes and opens collections, arrays, maps and Optionals. */
public final class Containers {

    private Containers() {}

    /** A new collection or array of the given form, which is modifiable if its class allows that. */
    public static Object collection(Form form, Collection<?> elements) {
        if (form.type().isArray()) {
            Object array = Array.newInstance(form.type().getComponentType(), elements.size());
            int index = 0;
            for (Object element : elements) {
                Array.set(array, index++, element);
            }
            return array;
        }
        Foreign foreign = Foreign.of(form.type());
        if (foreign != null) {
            return foreign.make(elements);
        }
        Collection<Object> collection;
        if (form.order() != null && form.type().isAssignableFrom(TreeSet.class)) {
            collection = new TreeSet<>(form.order());
        } else if (form.type().isAssignableFrom(ArrayList.class)) {
            collection = new ArrayList<>(elements.size());
        } else if (form.type() == Queue.class || form.type() == Deque.class) {
            collection = new ArrayDeque<>();
        } else {
            collection = CollectionFactory.createCollection(
                    form.type(), form.content().type(), elements.size());
        }
        collection.addAll(elements);
        return collection;
    }

    /** A new map of the given form, which may be no {@link Map} of the JDK. */
    public static Object map(Form form, Map<?, ?> entries) {
        Foreign foreign = Foreign.of(form.type());
        return foreign != null ? foreign.make(entries) : Foreign.fill(emptyMap(form), entries);
    }

    /** The entries of any kind of map, and none for anything else. */
    public static Map<?, ?> entries(@Nullable Object value) {
        return Foreign.plain(value) instanceof Map<?, ?> entries ? entries : Map.of();
    }

    /** The content in the form's wrapper, if it has one. */
    public static @Nullable Object wrapped(Form form, @Nullable Object content) {
        return form.kind() == Form.Kind.OPTIONAL ? wrapper(form).around(content) : content;
    }

    private static Wrapper wrapper(Form form) {
        return requireNonNull(Wrapper.of(form.type()));
    }

    private static Map<Object, Object> emptyMap(Form form) {
        if (form.order() != null) {
            return new TreeMap<>(form.order());
        }
        return form.type() == ConcurrentMap.class
                ? new ConcurrentHashMap<>()
                : CollectionFactory.createMap(
                        form.type(), requireNonNull(form.key()).type(), 4);
    }

    public static Object empty(Form form) {
        return switch (form.kind()) {
            case MAP -> map(form, Map.of());
            case OPTIONAL -> wrapper(form).empty();
            default -> collection(form, List.of());
        };
    }

    /** A copy of a container, so that no two objects share one. Any other value is returned as it is. */
    public static @Nullable Object copy(Form form, @Nullable Object value) {
        if (value == null || !form.isPlural() || !form.type().isInstance(value)) {
            return value;
        } else if (Foreign.of(form.type()) != null) {
            return requireNonNull(Foreign.of(value.getClass())).copy(value);
        } else if (value instanceof Map<?, ?> entries) {
            Map<Object, Object> copy = value instanceof SortedMap<?, ?>
                    ? CollectionFactory.createApproximateMap(value, 4)
                    : emptyMap(form);
            copy.putAll(entries);
            return copy;
        } else if (value instanceof SortedSet<?> sorted) {
            return new TreeSet<>(sorted);
        }
        return collection(form, contents(value));
    }

    /** What a container holds; nothing for null; and any other value by itself. */
    public static Collection<?> contents(@Nullable Object value) {
        if (value == null) {
            return List.of();
        } else if (value instanceof Collection<?> collection) {
            return collection;
        } else if (value instanceof Map<?, ?> map && !(value instanceof TableRow)) {
            return map.values();
        } else if (Wrapper.is(value)) {
            return Stream.ofNullable(Wrapper.open(value)).toList();
        } else if (!(value instanceof TableRow) && Foreign.of(value.getClass()) != null) {
            return contents(Foreign.plain(value));
        }
        return value.getClass().isArray() ? Arrays.asList(ObjectUtils.toObjectArray(value)) : List.of(value);
    }

    /** A collection's elements are of the type that its attribute's form promises. */
    @SuppressWarnings("unchecked")
    public static Collection<Object> modifiable(Object collection) {
        return (Collection<Object>) collection;
    }

    /** As {@link #modifiable}, for a map. */
    @SuppressWarnings("unchecked")
    public static Map<Object, Object> modifiableMap(Object map) {
        return (Map<Object, Object>) map;
    }

    /** The objects in an argument that takes objects, or lists of them. */
    public static List<Object> flatten(String method, @Nullable Object objects) {
        if (objects == null) {
            throw Failure.input(method + "(...) takes objects or lists of them, but got null.");
        }
        return objects instanceof Collection<?> || objects instanceof Object[]
                ? Containers.contents(objects).stream()
                        .flatMap(object -> flatten(method, object).stream())
                        .toList()
                : List.of(objects);
    }
}
