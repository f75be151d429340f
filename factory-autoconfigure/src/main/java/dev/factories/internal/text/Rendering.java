package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.containers.Foreign;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.library.LibraryValue;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import java.lang.annotation.Annotation;
import java.sql.Time;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** Objects as maps, lists and plain values that can be read again. A saved relation shows only its id, so nothing recurses. */
public final class Rendering {
    private static final String JACKSON = "com.fasterxml.jackson.annotation.";
    private static final int DEEPEST = 64;

    private final Engine engine;
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Object> shown = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, Map<String, @Nullable Object>> references = new IdentityHashMap<>();
    private final Map<TypeModel, List<Attribute>> visible = new HashMap<>();

    private final Lazy<MapperForms> forms;

    public Rendering(Engine engine) {
        this.engine = engine;
        this.forms = new Lazy<>(() -> new MapperForms(
                engine, new Spelling(engine.settings().clock().get().getZone(), true)));
    }

    /** Whether the attribute is in the output of the type, and in that of each subtype. */
    public boolean mayShow(TypeModel model, Attribute attribute) {
        if (attribute.isVirtual()) {
            return attribute.keyCopies().stream()
                    .allMatch(copy -> mayShow(model, model.path(copy.to()).get(0)));
        }
        MappedType mapping = model.mapping();
        return Stream.concat(
                        Stream.of(model),
                        mapping == null
                                ? Stream.empty()
                                : mapping.subtypes().stream().map(engine.models()::of))
                .allMatch(type -> visible.computeIfAbsent(type, Rendering::visible).stream()
                        .anyMatch(each -> each.name().equals(attribute.name())));
    }

    public @Nullable Object value(@Nullable Object value) {
        if (value == null || value instanceof Boolean || value instanceof String) {
            return value;
        } else if (value instanceof Number number) {
            return (number instanceof Double || number instanceof Float) && !Double.isFinite(number.doubleValue())
                    ? null
                    : number;
        } else if (Wrapper.is(value)) {
            return value(Wrapper.open(value));
        } else if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if ((value instanceof Map<?, ?> && !(value instanceof TableRow))
                || value instanceof Collection<?>
                || (value.getClass().isArray() && !(value instanceof char[]))) {
            return within(value, () -> container(value));
        } else if (!(value instanceof TableRow) && Foreign.of(value.getClass()) != null) {
            return within(value, () -> container(requireNonNull(Foreign.plain(value))));
        } else if (value instanceof Enum<?> || value instanceof char[] || isPlatform(value.getClass())) {
            return text(value);
        }
        Map<String, @Nullable Object> id =
                modelOf(value).isEntity() && !open.isEmpty() ? sharedReference(value) : Map.of();
        // An object with no id can only be shown whole, which it is once.
        return id.values().stream().anyMatch(Objects::nonNull)
                ? id
                : modelOf(value).isEntity() && !open.isEmpty() && !shown.add(value)
                        ? null
                        : within(value, () -> object(opened(value)));
    }

    /** Thousands of items may refer to the same rows. */
    private Map<String, @Nullable Object> sharedReference(Object entity) {
        Map<String, @Nullable Object> id = references.get(entity);
        if (id == null) {
            id = reference(entity, true);
            references.put(entity, id);
        }
        return id;
    }

    /** Null for what contains itself. */
    private @Nullable Object within(Object value, Supplier<Object> rendered) {
        if (open.size() > DEEPEST || !open.add(value)) {
            return null;
        }
        try {
            return rendered.get();
        } finally {
            open.remove(value);
            if (open.isEmpty() && !shown.isEmpty()) {
                shown.clear();
            }
        }
    }

    private Object container(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            map.forEach((key, element) -> values.put(String.valueOf(value(key)), value(element)));
            return values;
        }
        List<@Nullable Object> elements = new ArrayList<>();
        for (Object element : Containers.contents(value)) {
            Object rendered = value(element);
            if (rendered != null || element == null) {
                elements.add(rendered);
            }
        }
        return elements;
    }

    private Map<String, @Nullable Object> object(Object object) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Optional<Store> store = engine.stores().holding(object);
        for (Attribute attribute : visible.computeIfAbsent(modelOf(object), Rendering::visible)) {
            Object value = attribute.read(object);
            boolean unloaded = value != null
                    && attribute.form().isPlural()
                    && store.filter(found -> !found.isLoaded(value)).isPresent();
            Object rendered = unloaded ? null : value(written(attribute.form(), value, true));
            if (rendered != null || value == null || (Wrapper.is(value) && !Wrapper.isUndefined(value))) {
                values.put(attribute.label(), rendered);
            }
        }
        if (object instanceof TableRow row) {
            modelOf(row).childRows().stream()
                    .map(Attribute::name)
                    .filter(row::containsKey)
                    .forEach(name -> values.put(name, value(row.get(name))));
        }
        return values;
    }

    /** Values as the application spells them, or a library's as what they can be made from again; associations as relations are. */
    private @Nullable Object written(Form form, @Nullable Object value, boolean byMapper) {
        Form inner = form.innermost();
        LibraryValue library = inner.kind() == Form.Kind.VALUE ? inner.rules().library() : null;
        if (value == null
                || (library == null
                        && !inner.isAssociation()
                        && !(byMapper && forms.get().mayBeIn(form)))) {
            return value;
        } else if (Foreign.plain(value) instanceof Map<?, ?> entries && form.kind() == Form.Kind.MAP) {
            Map<Object, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, element) -> map.put(key, written(form.content(), element, byMapper)));
            return map;
        } else if (form.element() != null) {
            List<@Nullable Object> contents = new ArrayList<>();
            Containers.contents(value).forEach(element -> contents.add(written(form.content(), element, byMapper)));
            return form.isPlural() ? contents : contents.isEmpty() ? value : contents.get(0);
        }
        Object own = byMapper ? forms.get().shown(form, value) : null;
        if (own != null) {
            return own;
        } else if (library == null && form.isAssociation()) {
            Attribute id = form.referred().model().find("id");
            Object key = Aggregates.idIn(value);
            return Collections.singletonMap("id", id == null ? key : written(id.form(), key, byMapper));
        }
        return library != null ? library.written(value) : value;
    }

    /** Not what Jackson would hide, nor what could not be read again. */
    private static List<Attribute> visible(TypeModel model) {
        MergedAnnotation<Annotation> ignoring = MergedAnnotations.from(
                        model.type(), MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                .get(JACKSON + "JsonIgnoreProperties");
        List<String> ignored = ignoring.isPresent() && !ignoring.getBoolean("allowGetters")
                ? List.of(ignoring.getStringArray("value"))
                : List.of();
        return model.attributes().stream()
                .filter(attribute ->
                        attribute.isReadable() && !attribute.isTransient() && !ignored.contains(attribute.label()))
                .filter(attribute ->
                        !attribute.annotated(JACKSON + "JsonIgnore", "value").equals("true")
                                && !attribute
                                        .annotated(JACKSON + "JsonProperty", "access")
                                        .equals("WRITE_ONLY"))
                .filter(attribute -> attribute.form().innermost().hasModel()
                        || attribute.form().innermost().rules().library() != null
                        || Conversion.hasTextForm(attribute.form().innermost().type()))
                .toList();
    }

    private static boolean isPlatform(Class<?> type) {
        return type.getName().startsWith("java.")
                || type.getName().startsWith("javax.")
                || type.getName().startsWith("sun.");
    }

    private static String text(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof Date date && !(value instanceof java.sql.Date || value instanceof Time)) {
            return date.toInstant().toString();
        } else if (value instanceof GregorianCalendar calendar) {
            return calendar.toZonedDateTime().toString();
        }
        return value instanceof char[] letters
                ? new String(letters)
                : value instanceof TimeZone zone ? zone.getID() : value.toString();
    }

    /** The id of a row, as a relation to it can be written. It is kept in the seeding record, so no mapper has a say in it. */
    public Map<String, @Nullable Object> reference(Object entity) {
        return reference(entity, false);
    }

    private Map<String, @Nullable Object> reference(Object entity, boolean byMapper) {
        Object opened = opened(entity);
        TypeModel model = modelOf(opened);
        List<Attribute> parts = model.id().stream()
                .map(path -> model.path(path).get(0))
                .distinct()
                .toList();
        Map<String, @Nullable Object> id = new LinkedHashMap<>();
        boolean outermost = open.add(this);
        for (Attribute part : parts) {
            Object value = part.read(opened);
            id.put(
                    part.equals(model.find("id")) ? "id" : part.label(),
                    part.is(MappedAttribute.Flag.GENERATED) && part.form().isUnset(value)
                            ? null
                            : value(written(part.form(), value, byMapper)));
        }
        if (outermost) {
            open.remove(this);
        }
        return id;
    }

    private Object opened(Object entity) {
        return engine.stores()
                .holding(entity)
                .map(store -> store.unproxy(entity))
                .orElse(entity);
    }

    private TypeModel modelOf(Object object) {
        return engine.models().of(engine.stores().typeOf(object));
    }
}
