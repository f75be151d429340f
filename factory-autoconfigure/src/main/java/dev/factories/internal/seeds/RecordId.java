package dev.factories.internal.seeds;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.text.TextValues;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The generated id of an entity, as a seed file spells it. Such a row cannot be made by referring to it, so the record that
 * gives the id has to come first.
 *
 * @param root the topmost class of the entity
 */
record RecordId(Class<?> root, String text) {
    /** The id that a record's values give it. */
    static Optional<RecordId> givenIn(TypeModel model, Map<?, ?> values) {
        Attribute id = generatedId(model);
        return id == null
                ? Optional.empty()
                : values.entrySet().stream()
                        .filter(entry -> id.equals(model.find(String.valueOf(entry.getKey()))))
                        .flatMap(entry -> of(model, entry.getValue()))
                        .findFirst();
    }

    /** The ids that the value under one of a record's keys refers to, however deep. */
    static Stream<RecordId> usedAt(TypeModel model, String key, @Nullable Object value) {
        String[] steps = key.split("\\.", 2);
        Attribute attribute = model.find(steps[0].replaceFirst("(?s)\\[.*", ""));
        if (attribute == null || value == null) {
            return Stream.empty();
        } else if (!attribute.form().innermost().isObject()) {
            return model.attributes().stream()
                    .filter(relation -> relation.keyCopies().stream()
                            .anyMatch(copy -> copy.to().equals(attribute.name())
                                    && relation.form().model().id().contains(copy.from())))
                    .flatMap(relation -> of(relation.form().model(), value));
        }
        TypeModel related = attribute.form().innermost().model();
        if (steps.length > 1) {
            return usedIn(related, Map.of(steps[1], value));
        }
        boolean plural = attribute.form().isPlural() && !steps[0].contains("[");
        if (plural && !(value instanceof Collection<?> || value instanceof Map<?, ?>)) {
            return Stream.empty();
        }
        boolean several =
                value instanceof Collection<?> || (plural && attribute.form().kind() == Form.Kind.MAP);
        return (several ? Containers.contents(value) : List.of(value))
                .stream()
                        .flatMap(element ->
                                element instanceof Map<?, ?> values ? usedIn(related, values) : of(related, element));
    }

    private static Stream<RecordId> usedIn(TypeModel model, Map<?, ?> values) {
        return Stream.concat(
                givenIn(model, values).stream(),
                values.entrySet().stream()
                        .flatMap(entry -> usedAt(model, String.valueOf(entry.getKey()), entry.getValue())));
    }

    private static Stream<RecordId> of(TypeModel model, @Nullable Object value) {
        return generatedId(model) == null || value == null || TextValues.isLabel(value)
                ? Stream.empty()
                : Stream.of(new RecordId(
                        requireNonNull(model.mapping()).root(), value.toString().toLowerCase(Locale.ROOT)));
    }

    private static @Nullable Attribute generatedId(TypeModel model) {
        Attribute id = model.id().size() == 1 ? model.find(model.id().get(0)) : null;
        return id != null && id.is(Flag.REFUSES_GIVEN) ? id : null;
    }

    /** What a record that has no label is known by, while its file is put in order. No label is spelled so. */
    String asLabel() {
        return root.getSimpleName() + " " + text;
    }
}
