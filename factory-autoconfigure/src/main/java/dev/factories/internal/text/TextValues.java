package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.PathStep;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.model.Wrapping;
import dev.factories.internal.recipe.ListElements;
import dev.factories.internal.recipe.MapEntries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Applies values that were written as text to a factory. Text stays text: it is never an expression or a class name. */
public final class TextValues {
    /** Finds what {@code "@ada"} stands for. */
    public interface References {
        /** Null to leave the attribute alone for now. */
        @Nullable
        List<?> records(String label, Class<?> type);
    }

    static final String FACTORY = "$factory";
    private static final String TRAITS = "$traits";

    private final Engine engine;
    private final Spelling spelling;
    private final References references;
    private boolean namedTablesOnly;

    /** For JSON, with the current labels. */
    public TextValues(Engine engine) {
        this(engine, new Spelling(engine.settings().clock().get().getZone(), true), engine::allLabelled);
    }

    public TextValues(Engine engine, Spelling spelling, References references) {
        this.engine = engine;
        this.spelling = spelling;
        this.references = references;
    }

    /** A relation takes an id, a label or an object of overrides; a collection of objects takes a count, or an array of those. */
    public Factory<Object> apply(Factory<Object> factory, Map<?, ?> values) {
        return apply(factory, "", values);
    }

    private Factory<Object> apply(Factory<Object> factory, String start, Map<?, ?> values) {
        Factory<Object> result = factory;
        Set<String> seen = new HashSet<>();
        for (Map.Entry<?, ?> entry : values.entrySet()) {
            String key = String.valueOf(entry.getKey());
            Factory<Object> before = result;
            Supplier<Factory<Object>> step = () -> {
                if (key.isBlank()) {
                    throw Failure.input("An attribute's name is empty.");
                } else if (!seen.add(key.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", ""))) {
                    throw Failure.input(Shown.value(key) + " is given twice. Remove one.");
                }
                return set(before, start.isEmpty() ? key : start + "." + key, entry.getValue());
            };
            result = values instanceof Fields fields ? fields.reading(key, step) : step.get();
        }
        return result;
    }

    /** The attribute at the end of a path, or null for a param or a mistake. */
    public static @Nullable Attribute attributeAt(TypeModel root, String path) {
        TypeModel model = root;
        String[] steps = path.split("\\.", -1);
        for (int i = 0; i < steps.length - 1; i++) {
            if (model.findAny(steps[i].replaceFirst("\\[.*", "")) == null) {
                return null;
            }
            model = PathStep.of(model, steps[i], path).object().referred().model();
        }
        return model.findAny(steps[steps.length - 1]);
    }

    private Factory<Object> set(Factory<Object> factory, String path, @Nullable Object value) {
        boolean param = ChildPaths.endsAtParam(factory, path);
        if (namedTablesOnly) {
            ChildPaths.checkNamed(engine.stores().tables(), Inspection.modelOf(factory), path, param);
        }
        Attribute attribute = value == null || param ? null : attributeAt(Inspection.modelOf(factory), path);
        if (attribute == null || value == null) {
            // A null, a param, or a mistake that the factory has the right words for.
            return factory.with(path, value instanceof UnquotedScalar ? value.toString() : untyped(value));
        }
        Class<?> owner = ownerOf(Inspection.modelOf(factory), path);
        if (namedTablesOnly
                && engine.stores().tables().tableOf(owner) != null
                && !engine.stores().tables().listed().contains(owner)
                && !attribute.is(MappedAttribute.Flag.ID)) {
            throw Failure.input(
                    Shown.value(path)
                            + " is in a table that has no definition, and is not in factories.tables. Only an id can be given for it.");
        }
        Form form = attribute.form().unwrapped().referred();
        if (isCount(form, value)) {
            return factory.many(path, (Integer) Conversion.convert("The count for " + attribute, Integer.class, value));
        } else if (form.isPlural() && form.content().isObject()) {
            return attribute.form().kind() == Form.Kind.MAP
                    ? entries(factory, path, attribute, value)
                    : elements(factory, path, attribute, value);
        } else if (isLabel(value) && (form.isObject() || holdsId(attribute))) {
            return labelled(factory, path, form, value);
        } else if (form.isObject() && !isWhole(attribute.form().unwrapped(), value)) {
            Map<?, ?> overrides = overrides(attribute, form, value);
            return choosesFactory(form, overrides)
                    ? factory.one(path, usual -> element(usual, form, overrides))
                    : apply(factory.with(path, Map.of()), path, overrides);
        }
        return factory.with(path, spelling.plain(attribute, form, value));
    }

    /**
     * Whether one value stands for all of an object: what its converter reads or its public constructor takes, or the id of an
     * aggregate that is not stored here.
     */
    private static boolean isWhole(Form form, Object value) {
        if (value instanceof Map<?, ?> || value instanceof List<?>) {
            return false;
        } else if (form.isAssociation()) {
            return !form.referred().model().isEntity();
        }
        Attribute sole = Wrapping.soleAttribute(form);
        return sole == null ? form.rules().library() != null : !Wrapping.goesByLayer(form, sole);
    }

    static boolean isCount(Form form, Object value) {
        return form.isPlural()
                && (form.content().isObject()
                        ? isNumber(value) || (value instanceof String text && text.matches("\\d+"))
                        : isNumber(value)
                                && !Number.class.isAssignableFrom(form.content().type()));
    }

    private static Class<?> ownerOf(TypeModel root, String path) {
        int dot = path.lastIndexOf('.');
        Attribute holder = dot < 0 ? null : attributeAt(root, path.substring(0, dot));
        return holder == null ? root.type() : holder.form().innermost().type();
    }

    /** For callers who may reach only the tables that have a factory's name. */
    public TextValues forNamedTables() {
        namedTablesOnly = true;
        return this;
    }

    /** Several records under one label take turns. */
    private Factory<Object> labelled(Factory<Object> factory, String path, Form form, Object label) {
        List<?> records =
                references.records(label.toString().substring(1), form.isObject() ? form.type() : Object.class);
        if (records == null) {
            return factory;
        } else if (records.isEmpty()) {
            throw Failure.input("The label " + Shown.value(label) + " has no records.");
        }
        List<?> values =
                form.isObject() ? records : records.stream().map(this::idOf).toList();
        return values.size() == 1 ? factory.with(path, values.get(0)) : factory.generate(path, new InTurn(values));
    }

    /** What stands for a record in a column that holds its id. */
    public Object idOf(Object record) {
        Collection<@Nullable Object> id =
                new Rendering(engine).reference(record).values();
        if (id.size() != 1) {
            throw Failure.input(Shown.value(record) + " has no single id to stand for it.");
        }
        return requireNonNull(id.iterator().next());
    }

    /** A single object stands for a list of one. */
    static Collection<?> elementsOf(Form form, @Nullable Object value) {
        return value instanceof Map<?, ?> && form.kind() != Form.Kind.MAP ? List.of(value) : Containers.contents(value);
    }

    /** A run of labels, or of new objects, becomes one layer. */
    private Factory<Object> elements(Factory<Object> factory, String path, Attribute attribute, Object value) {
        List<?> all = new ArrayList<>(elementsOf(attribute.form(), value));
        Factory<Object> result = factory.with(path, List.of());
        for (int start = 0, end = 0; start < all.size(); start = end) {
            boolean labels = isLabel(all.get(start));
            while (end < all.size() && isLabel(all.get(end)) == labels) {
                end++;
            }
            List<?> run = all.subList(start, end);
            result = labels
                    ? addingLabelled(result, path, attribute.form(), run)
                    : addingNew(result, path, attribute, run);
        }
        return result;
    }

    private Factory<Object> addingLabelled(Factory<Object> factory, String path, Form form, List<?> labels) {
        List<?> records = labels.stream()
                .flatMap(label -> recordsOf(label, form).stream())
                .toList();
        return records.isEmpty() ? factory : factory.adding(more -> more.with(path, records));
    }

    /** Elements that are written alike share one plan. The text tells apart equal maps whose keys have another order. */
    private Factory<Object> addingNew(Factory<Object> factory, String path, Attribute attribute, List<?> elements) {
        Map<List<?>, UnaryOperator<Factory<Object>>> alike = new HashMap<>();
        List<UnaryOperator<Factory<Object>>> each = elements.stream()
                .map(element -> alike.computeIfAbsent(
                        Arrays.asList(element, String.valueOf(element)), any -> changes(attribute, element)))
                .toList();
        return factory.adding(more -> ListElements.made(more, path, each));
    }

    private Factory<Object> entries(Factory<Object> factory, String path, Attribute attribute, Object value) {
        Form form = attribute.form();
        Factory<Object> result = factory.with(path, Map.of());
        Iterator<?> keys = (value instanceof Map<?, ?> map ? map.keySet() : Set.of()).iterator();
        int position = 0;
        for (Object element : elementsOf(form, value)) {
            Object key = keys.hasNext()
                    ? spelling.plain("A key of " + attribute, requireNonNull(form.key()), keys.next())
                    : null;
            if (isLabel(element)) {
                for (Object record : recordsOf(element, form)) {
                    result = result.adding(more ->
                            key == null ? MapEntries.given(more, path, record) : more.with(path, Map.of(key, record)));
                }
            } else {
                UnaryOperator<Factory<Object>> changes = changes(attribute, element);
                int at = position++;
                result = result.adding(more ->
                        key == null ? more.many(path, 1, changes) : MapEntries.made(more, path, key, at, changes));
            }
        }
        return result;
    }

    private List<?> recordsOf(Object label, Form plural) {
        return Objects.requireNonNullElse(
                references.records(
                        label.toString().substring(1),
                        plural.content().referred().type()),
                List.of());
    }

    private UnaryOperator<Factory<Object>> changes(Attribute plural, @Nullable Object element) {
        Form form = plural.form().content().referred();
        return usual -> element(usual, form, overrides(plural, form, element));
    }

    private static boolean choosesFactory(Form form, Map<?, ?> overrides) {
        return overrides.containsKey(FACTORY)
                || overrides.containsKey(TRAITS)
                || (!subtypes(form.model()).isEmpty() && !knowsAll(form.model(), overrides));
    }

    /** The factory that {@code $factory} names; or a subtype's, if only that has all the attributes; or else the usual one. */
    private Factory<Object> element(Factory<Object> usual, Form form, Map<?, ?> overrides) {
        Map<?, ?> values = overrides instanceof Fields fields ? fields.copy() : new LinkedHashMap<>(overrides);
        Object name = values.remove(FACTORY);
        Object traits = values.remove(TRAITS);
        Factory<Object> chosen = name != null
                ? engine.of(name.toString())
                : knowsAll(form.model(), values)
                        ? usual
                        : subtypes(form.model()).stream()
                                .filter(type -> knowsAll(engine.models().of(type), values))
                                .findFirst()
                                .map(type -> engine.of(type.getName()))
                                .orElse(usual);
        return apply(
                chosen.withTraits(new Keys("", Collections.singletonMap(TRAITS, traits), List.of(TRAITS))
                        .names(TRAITS)
                        .toArray(String[]::new)),
                values);
    }

    static List<Class<?>> subtypes(TypeModel model) {
        MappedType mapping = model.mapping();
        return mapping == null ? List.of() : mapping.subtypes();
    }

    private static boolean knowsAll(TypeModel model, Map<?, ?> values) {
        return values.keySet().stream()
                .allMatch(key -> model.find(key.toString().replaceFirst("(?s)[.\\[].*", "")) != null);
    }

    /** A single value stands for a row's id, or for the only attribute of a value type. */
    private static Map<?, ?> overrides(Attribute attribute, Form form, @Nullable Object value) {
        if (value instanceof Map<?, ?> overrides) {
            return overrides;
        }
        TypeModel model = form.model();
        List<String> single = model.isEntity()
                ? model.id()
                : model.attributes().stream().map(Attribute::name).toList();
        if (single.size() != 1
                || value == null
                || value instanceof List<?>
                || (!model.isEntity()
                        && model.last(single.get(0)).form().innermost().isObject())) {
            throw Failure.input(attribute + " takes " + (model.id().size() == 1 ? "an id, a \"@label\" or " : "")
                    + "an object of attributes, but got " + Shown.value(value) + ".");
        }
        return Map.of(single.get(0), value);
    }

    /** The value for an attribute whose type says nothing about it. */
    public static @Nullable Object untyped(@Nullable Object value) {
        if (value instanceof Map<?, ?> entries) {
            Map<Object, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, element) -> map.put(key, untyped(element)));
            return map;
        }
        return value instanceof List<?> list
                ? list.stream().map(TextValues::untyped).toList()
                : value instanceof UnquotedScalar bare ? bare.natural() : value;
    }

    /** Text can start with @ in its own right, and a number or a UUID cannot. */
    private static boolean holdsId(Attribute attribute) {
        Class<?> type = attribute.form().type();
        return type == Long.class
                || type == Integer.class
                || type == UUID.class
                || (attribute.is(MappedAttribute.Flag.COPIED)
                        && (type != String.class || attribute.owner() == Map.class));
    }

    public static boolean isLabel(@Nullable Object value) {
        return value instanceof CharSequence text && text.length() > 1 && text.charAt(0) == '@';
    }

    private static boolean isNumber(Object value) {
        return value instanceof Number || (value instanceof UnquotedScalar bare && bare.natural() instanceof Number);
    }
}
