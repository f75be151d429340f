package dev.factories.endpoint;

import dev.factories.internal.Names;
import dev.factories.internal.engine.Outline;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows that a request would make or link to, as a tree. Of a long collection, the first few stand for the rest. */
final class Preview {
    private static final int MOST_ELEMENTS_SHOWN = 3;

    /** A row whose children are worked out only if it is shown. */
    private record Row(
            String path, String factory, boolean existing, Map<String, String> links, Supplier<Stream<Row>> children) {}

    /** The objects that have a place in the tree. */
    private final Set<Object> placed = Collections.newSetFromMap(new IdentityHashMap<>());

    private Preview() {}

    static Map<String, Object> of(Outline outline) {
        Preview preview = new Preview();
        outline.all().map(Outline::object).forEach(preview.placed::add);
        return node(preview.row(outline));
    }

    private static Map<String, Object> node(Row row) {
        Map<String, Object> node = new LinkedHashMap<>();
        node.put("path", row.path());
        node.put("factory", row.factory());
        node.put("existing", row.existing());
        node.put("links", row.links());
        List<Map<String, Object>> children = new ArrayList<>();
        Map<String, List<Row>> byRelation = row.children()
                .get()
                .collect(Collectors.groupingBy(
                        child -> child.path().replaceFirst("\\[\\d+]$", ""), LinkedHashMap::new, Collectors.toList()));
        byRelation.values().forEach(elements -> {
            elements.stream().limit(MOST_ELEMENTS_SHOWN).map(Preview::node).forEach(children::add);
            if (elements.size() > MOST_ELEMENTS_SHOWN) {
                children.get(children.size() - 1).put("more", elements.size() - MOST_ELEMENTS_SHOWN);
            }
        });
        node.put("children", children);
        return node;
    }

    private Row row(Outline outline) {
        return new Row(
                outline.path(),
                outline.factory(),
                outline.existing(),
                outline.links(),
                () -> below(outline, outline.all().noneMatch(Outline::entity)));
    }

    /** Among entities, a part of a row gets no box of its own. */
    private Stream<Row> below(Outline holder, boolean plain) {
        return Stream.concat(
                holder.children().stream()
                        .flatMap(child -> plain || child.entity() ? Stream.of(row(child)) : below(child, false)),
                holder.values().stream().flatMap(value -> given(holder.path(), value.attribute(), value.value())));
    }

    /** Rows that came whole, from a label or a generator, and so have no outline. */
    private Stream<Row> given(String holder, Attribute attribute, @Nullable Object value) {
        Form related = attribute.form().innermost();
        if (value == null || related.kind() != Form.Kind.RELATED) {
            return Stream.of();
        }
        List<Row> rows = new ArrayList<>();
        int index = 0;
        for (Object object : attribute.form().element() == null ? List.of(value) : Containers.contents(value)) {
            String step = attribute.label() + (attribute.form().isPlural() ? "[" + index++ + "]" : "");
            if (object != null && !placed.contains(object)) {
                rows.add(whole(Names.path(holder, step), related.model(), object));
            }
        }
        return rows.stream();
    }

    private Row whole(String path, TypeModel model, Object object) {
        MappedType mapping = model.mapping();
        Class<?> type = (mapping == null ? List.<Class<?>>of() : mapping.subtypes())
                .stream()
                        .filter(subtype -> subtype.isInstance(object))
                        .reduce(model.type(), (one, other) -> one.isAssignableFrom(other) ? other : one);
        boolean existing = !awaitsItsId(model, object);
        if (!existing) {
            placed.add(object);
        }
        return new Row(
                path,
                Names.of(type),
                existing,
                Map.of(),
                () -> model.attributes().stream()
                        .filter(attribute -> !existing && attribute.isReadable() && attribute.isRelation())
                        .flatMap(attribute -> given(path, attribute, attribute.read(object))));
    }

    /** The fields of a proxy are empty, but it is of no mapped class. */
    private static boolean awaitsItsId(TypeModel model, Object object) {
        MappedType mapping = model.mapping();
        return (object.getClass() == model.type()
                        || (mapping != null && mapping.subtypes().contains(object.getClass())))
                && model.id().stream()
                        .map(path -> model.path(path).get(0))
                        .anyMatch(id -> id.is(MappedAttribute.Flag.GENERATED)
                                && id.form().isUnset(id.read(object)));
    }
}
