package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.containers.Foreign;
import dev.factories.internal.containers.Wrapper;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Converts a given value to a collection, a map or a wrapper, and what it holds to what that takes. */
final class ContainerConversion {
    private ContainerConversion() {}

    static @Nullable Object convert(Object subject, Form form, Object value) {
        if (form.kind() == Form.Kind.OPTIONAL) {
            return Wrapper.isEmpty(value)
                    ? Containers.empty(form)
                    : Containers.wrapped(form, Conversion.convert(subject, form.content(), Wrapper.open(value)));
        }
        Object plain = requireNonNull(Foreign.plain(value));
        if (form.kind() == Form.Kind.COLLECTION
                && (plain instanceof Collection<?> || plain.getClass().isArray())) {
            List<@Nullable Object> elements = new ArrayList<>();
            Containers.contents(plain)
                    .forEach(element ->
                            elements.add(Conversion.convert("An element of " + subject, form.content(), element)));
            boolean sorted = value instanceof SortedSet<?> set
                    && set.comparator() != null
                    && form.type().isInstance(value);
            return sorted || (isForeign(form, value) && elements.equals(new ArrayList<>(Containers.contents(plain))))
                    ? value
                    : Containers.collection(form, elements);
        } else if (form.kind() == Form.Kind.MAP && plain instanceof Map<?, ?> entries) {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, element) -> map.put(
                    Conversion.convert("A key of " + subject, requireNonNull(form.key()), key),
                    Conversion.convert("A value of " + subject, form.content(), element)));
            // A multimap's sets come out of the conversion as lists.
            return isForeign(form, value) && (!(value instanceof Map<?, ?>) || map.equals(entries))
                    ? value
                    : Containers.map(form, map);
        }
        return Conversion.convert(subject, form.type(), value);
    }

    /** Such a value may have an order or attributes that a new one would lack. */
    private static boolean isForeign(Form form, Object value) {
        return Foreign.of(form.type()) != null && form.type().isInstance(value);
    }
}
