package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.FactoryException;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.JsonTrees;
import dev.factories.internal.reflection.Member;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The application's own spelling of its value types and enums. It is shown only where it can be read again. */
final class MapperForms {
    private final @Nullable Mappers mappers;
    private final Spelling spelling;
    private final Set<Class<?>> ordinary = new HashSet<>();
    private final Map<Object, Optional<Object>> constants = new HashMap<>();

    MapperForms(Engine engine, Spelling spelling) {
        this.mappers = engine.json() instanceof Mappers own && own.hasMapper() ? own : null;
        this.spelling = spelling;
    }

    /** Whether the application may have a spelling of its own for what the form holds. */
    boolean mayBeIn(Form form) {
        Form inner = form.innermost();
        return mappers != null
                && !Member.isPlatform(inner.type())
                && !inner.isAssociation()
                && !JsonTrees.includes(inner.type())
                && (inner.kind() == Form.Kind.VALUE
                        || (inner.kind() == Form.Kind.NESTED
                                && !inner.model().isMap()
                                && inner.model().attributes().stream().noneMatch(Attribute::leadsToEntities)));
    }

    /** One value as the mapper writes it; or null if it writes an ordinary object, or nothing that would be read again. */
    @Nullable
    Object shown(Form form, Object value) {
        if (!mayBeIn(form) || !form.type().isInstance(value) || ordinary.contains(value.getClass())) {
            return null;
        }
        return value instanceof Enum<?>
                ? constants
                        .computeIfAbsent(value, any -> Optional.ofNullable(readAgain(form, value)))
                        .orElse(null)
                : readAgain(form, value);
    }

    private @Nullable Object readAgain(Form form, Object value) {
        Object written = requireNonNull(mappers).written(value);
        if (written == null || !isCandidate(form, written)) {
            ordinary.add(value.getClass());
            return null;
        }
        Object again =
                written instanceof Map<?, ?> ? accepted(form, written) : converted(form, accepted(form, written));
        boolean same = form.type().isInstance(again)
                && (value instanceof Enum<?>
                        ? value.equals(again)
                        : written.equals(requireNonNull(mappers).written(requireNonNull(again))));
        return same ? written : null;
    }

    /** An object of attributes is read attribute by attribute, and so it is shown. */
    private static boolean isCandidate(Form form, Object written) {
        return written instanceof Map<?, ?> entries
                ? form.kind() == Form.Kind.VALUE
                        && form.rules().library() != null
                        && !(form.hasModel()
                                && entries.keySet().stream()
                                        .allMatch(key -> form.model().find(key.toString()) != null))
                : written instanceof CharSequence || written instanceof Number || written instanceof Boolean;
    }

    /** The value, with what only the mapper can read in it replaced by what that reads. */
    Object accepted(Form declared, Object value) {
        Form form = declared.unwrapped();
        if (!mayBeIn(form)) {
            return value;
        } else if (form.kind() == Form.Kind.COLLECTION) {
            return value instanceof List<?> list
                    ? list.stream()
                            .map(each -> each == null ? null : accepted(form.content(), each))
                            .toList()
                    : value;
        } else if (form.kind() == Form.Kind.MAP) {
            if (!(value instanceof Map<?, ?> entries)) {
                return value;
            }
            Map<Object, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, each) -> map.put(key, each == null ? null : accepted(form.content(), each)));
            return map;
        } else if (!isCandidate(form, value) || (!(value instanceof Map<?, ?>) && converted(form, value) != null)) {
            return value;
        }
        Object read = form.type().isEnum()
                // A mapper would also take any number as a constant's position.
                ? Arrays.stream(form.type().getEnumConstants())
                        .filter(constant -> String.valueOf(
                                        requireNonNull(mappers).written(constant))
                                .equals(value.toString().strip()))
                        .findFirst()
                        .orElse(null)
                : requireNonNull(mappers).read(requireNonNull(UnquotedScalar.untyped(value)), form.type());
        return read == null ? value : read;
    }

    private @Nullable Object converted(Form form, Object value) {
        try {
            return Conversion.convert("A value", form, spelling.plain("A value", form, value));
        } catch (FactoryException notOurs) {
            return null;
        }
    }
}
