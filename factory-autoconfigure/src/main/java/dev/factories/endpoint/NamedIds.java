package dev.factories.endpoint;

import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The relations that a request gave by nothing but an id. An assigned id that no row has makes a row, which a typing error does too. */
final class NamedIds {

    private static final int MOST_WARNINGS = 20;

    private record Named(String path, Class<?> type) {}

    private final Engine engine;

    /** By the parts of the id, as sorted texts. */
    private final Map<List<String>, Set<Named>> named = new HashMap<>();

    NamedIds(Engine engine, TypeModel model, Map<?, ?> with) {
        this.engine = engine;
        gather(model, "", with);
    }

    private void gather(TypeModel model, String start, Map<?, ?> values) {
        values.forEach((key, value) -> {
            String path = String.valueOf(key);
            Attribute attribute = attributeAt(model, path);
            // In "country.code", the id is given for the relation in front of it.
            Attribute holder = path.contains(".") ? attributeAt(model, path.substring(0, path.lastIndexOf('.'))) : null;
            Attribute related =
                    attribute == null || attribute.form().innermost().referred().isObject()
                            ? attribute
                            : holder != null && attribute.is(MappedAttribute.Flag.ID)
                                    ? holder
                                    : relationBehind(model, attribute);
            if (related != null && value != null) {
                gather(related.form().innermost().referred(), Names.path(start, path), value);
            }
        });
    }

    private static @Nullable Attribute attributeAt(TypeModel model, String path) {
        return path.isEmpty() || path.startsWith("$") ? null : TextValues.attributeAt(model, path);
    }

    /** The relation whose foreign key the attribute is. */
    private static @Nullable Attribute relationBehind(TypeModel model, Attribute column) {
        return model.attributes().stream()
                .filter(relation -> relation.keyCopies().size() == 1
                        && relation.keyCopies().get(0).to().equals(column.name()))
                .findFirst()
                .orElse(null);
    }

    private void gather(Form form, String path, Object value) {
        if (!form.hasModel()) {
            return;
        }
        if (value instanceof List<?> elements) {
            elements.stream().filter(Objects::nonNull).forEach(element -> gather(form, path, element));
            return;
        }
        if (form.model().isEntity() && !form.model().id().isEmpty() && isAssigned(form.model())) {
            named.computeIfAbsent(parts(value), any -> new LinkedHashSet<>())
                    .add(new Named(path, form.model().type()));
        }
        if (value instanceof Map<?, ?> values) {
            gather(form.model(), path, values);
            // A generator may choose among ids.
            values.forEach((key, choices) -> {
                if (String.valueOf(key).startsWith("$") && choices != null) {
                    gather(form, path, choices);
                }
            });
        }
    }

    private static boolean isAssigned(TypeModel model) {
        return model.id().stream().noneMatch(path -> model.last(path).is(MappedAttribute.Flag.GENERATED));
    }

    private static List<String> parts(Object value) {
        return leaves(value).sorted().toList();
    }

    private static Stream<String> leaves(@Nullable Object value) {
        return value instanceof Map<?, ?> || value instanceof List<?>
                ? Containers.contents(value).stream().flatMap(NamedIds::leaves)
                : Stream.of(String.valueOf(value).strip().toLowerCase(Locale.ROOT));
    }

    /** One for each such row that the request has made. */
    List<String> warnings(Journal journal) {
        Set<Class<?>> types =
                named.values().stream().flatMap(Set::stream).map(Named::type).collect(Collectors.toSet());
        Rendering rendering = new Rendering(engine);
        List<String> warnings = journal.created().stream()
                .map(Journal.Entry::object)
                .filter(row -> types.stream().anyMatch(type -> type.isInstance(row)))
                .flatMap(row -> warning(row, rendering.reference(row)).stream())
                .toList();
        return warnings.size() <= MOST_WARNINGS
                ? warnings
                : Stream.concat(
                                warnings.stream().limit(MOST_WARNINGS),
                                Stream.of("The same goes for "
                                        + Shown.count(warnings.size() - MOST_WARNINGS, "other id") + "."))
                        .toList();
    }

    private Optional<String> warning(Object row, Map<String, @Nullable Object> id) {
        return named.getOrDefault(parts(id), Set.of()).stream()
                .filter(given -> given.type().isInstance(row))
                .findFirst()
                .map(given ->
                        given.path() + ": there was no " + engine.directory().nameOf(row) + " with the id "
                                + id.values().stream().map(Shown::value).collect(Collectors.joining(", "))
                                + ", so one was made. If you meant one that exists, check the spelling.");
    }
}
