package dev.factories.internal.text;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import java.sql.Time;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Objects as maps, lists and plain values. A relation shows only its id, so nothing recurses and no collection is loaded. */
public final class Rendering {
    private static final String JSON_IGNORE = "com.fasterxml.jackson.annotation.JsonIgnore";

    private final Engine engine;
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    public Rendering(Engine engine) {
        this.engine = engine;
    }

    public Map<String, @Nullable Object> object(Object object) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Optional<Store> store = engine.stores().holding(object);
        open.add(object);
        for (Attribute attribute : modelOf(object).attributes()) {
            Object value = attribute.read(object);
            boolean unloaded = value != null
                    && attribute.form().isPlural()
                    && store.filter(found -> !found.isLoaded(value)).isPresent();
            if (attribute.isReadable() && !unloaded && !attribute.isAnnotated(JSON_IGNORE) && !open.contains(value)) {
                values.put(attribute.label(), value(value));
            }
        }
        open.remove(object);
        return values;
    }

    public @Nullable Object value(@Nullable Object value) {
        if (value == null || value instanceof Boolean || value instanceof String || open.contains(value)) {
            return open.contains(value) ? null : value;
        } else if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? null : number;
        } else if (value instanceof Optional<?> optional) {
            return value(optional.orElse(null));
        } else if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            map.forEach((key, element) -> values.put(String.valueOf(value(key)), value(element)));
            return values;
        } else if (value instanceof Collection<?> || value.getClass().isArray()) {
            return Containers.contents(value).stream().map(this::value).toList();
        } else if (value instanceof Enum<?> || value.getClass().getName().matches("(java|javax|sun)\\..*")) {
            return text(value);
        }
        Map<String, @Nullable Object> id = modelOf(value).isEntity() && !open.isEmpty() ? reference(value) : Map.of();
        // An object with no id can only be shown whole.
        return id.values().stream().anyMatch(Objects::nonNull)
                ? id
                : object(engine.stores()
                        .holding(value)
                        .map(store -> store.unproxy(value))
                        .orElse(value));
    }

    private static String text(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof Date date && !(value instanceof java.sql.Date || value instanceof Time)) {
            return date.toInstant().toString();
        } else if (value instanceof GregorianCalendar calendar) {
            return calendar.toZonedDateTime().toString();
        }
        return value instanceof TimeZone zone ? zone.getID() : value.toString();
    }

    /** The id of a row, as a relation to it is written. */
    public Map<String, @Nullable Object> reference(Object entity) {
        Object opened = engine.stores()
                .holding(entity)
                .map(store -> store.unproxy(entity))
                .orElse(entity);
        TypeModel model = modelOf(opened);
        Map<String, @Nullable Object> id = new LinkedHashMap<>();
        model.id().stream()
                .map(path -> model.path(path).get(0))
                .distinct()
                .forEach(part -> id.put(part.label(), value(part.read(opened))));
        return id;
    }

    private TypeModel modelOf(Object object) {
        return engine.models().of(engine.stores().typeOf(object));
    }
}
