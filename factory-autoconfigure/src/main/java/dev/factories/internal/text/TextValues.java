package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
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
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Applies values that were written as text to a factory. Text stays text: it is never an expression or a class name. */
public final class TextValues {
    /** Finds what {@code "@ada"} stands for. */
    public interface References {
        /** Null to leave the attribute alone for now. */
        @Nullable
        List<?> records(String label, Class<?> type);

        /** The type of a label's records, if that is known before they are made. */
        default @Nullable TypeModel modelOf(String label) {
            return null;
        }

        /** Is told of each search that has to find a row. */
        default void needs(Factory<Object> matching) {}

        /** False while the values are only checked, and no row is to be read. */
        default boolean areReady() {
            return true;
        }
    }

    static final String FACTORY = "$factory";
    private static final String TRAITS = "$traits";

    private static final long MOST_GENERATED = 100_000_000;
    private static final Pattern COUNT = Pattern.compile("[\\s\\h]*+(\\d++)[\\s\\h]*+");
    private static final Pattern NUMBERS = Pattern.compile("[\\s\\h]*+\\d++[\\s\\h,;|]++\\d[\\d\\s\\h,;|]*+");

    private final Engine engine;
    private final Spelling spelling;
    private final References references;
    private final Lazy<MapperForms> forms;
    private GeneratedTexts texts = new GeneratedTexts(MOST_GENERATED, "split the record.");
    private boolean request;
    private boolean finding;
    private @Nullable Consumer<Failure> mistakes;

    /** For JSON, with the current labels. */
    public TextValues(Engine engine) {
        this(engine, new Spelling(engine.settings().clock().get().getZone(), true), engine::allLabelled);
    }

    public TextValues(Engine engine, Spelling spelling, References references) {
        this.engine = engine;
        this.spelling = spelling;
        this.references = references;
        this.forms = new Lazy<>(() -> new MapperForms(engine, spelling));
    }

    /** For a caller who may reach only the tables that have a factory's name, and have only this many characters generated. */
    public TextValues forRequest(long generated) {
        request = true;
        texts = new GeneratedTexts(
                generated, "send several smaller requests, or raise factories.endpoint.max-body-size.");
        return this;
    }

    /** For values that a row is to be found by. Only constants count there, so a search among them is made at once. */
    public TextValues finding(boolean on) {
        finding = on;
        return this;
    }

    boolean searchesAtOnce() {
        return finding && references.areReady();
    }

    /** Goes on after a mistake in a file, once it has handed that over. */
    public TextValues reporting(Consumer<Failure> each) {
        mistakes = each;
        return this;
    }

    Engine engine() {
        return engine;
    }

    Spelling spelling() {
        return spelling;
    }

    References references() {
        return references;
    }

    MapperForms forms() {
        return forms.get();
    }

    GeneratedTexts texts() {
        return texts;
    }

    /**
     * The factory with the links of a {@code linked-to}.
     *
     * @param with the values that the factory has been given
     * @param elements is told how many records each object takes, as that grows
     */
    public Factory<Object> link(
            Factory<Object> factory, Map<?, ?> with, @Nullable Object written, LongConsumer elements) {
        return written == null
                ? factory
                : Complaints.at(
                        "linked-to", () -> LookUps.link(this, factory, with, written, elements), Complaints::own);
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
            String path = start.isEmpty() ? key : start + "." + key;
            Factory<Object> before = result;
            Supplier<Factory<Object>> setting = () -> {
                if (key.isBlank()) {
                    throw Failure.input("An attribute's name is empty.");
                } else if (!seen.add(key.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", ""))) {
                    throw Failure.input(Shown.value(key) + " is given twice. Remove one.");
                }
                return set(before, path, entry.getValue());
            };
            Supplier<Factory<Object>> step = () -> Complaints.at(
                    key.startsWith("$") && knownAt(before, path) == null ? start : path,
                    setting,
                    failure -> Complaints.wording(failure, knownAt(before, path), entry.getValue()));
            try {
                result = values instanceof Fields fields ? fields.reading(key, step) : step.get();
            } catch (Failure mistake) {
                if (mistakes == null || !(values instanceof Fields)) {
                    throw mistake;
                }
                mistakes.accept(mistake);
            }
        }
        return result;
    }

    /** The attribute at the end of a path, or null for a param or a mistake. */
    public static @Nullable Attribute attributeAt(TypeModel root, String path) {
        TypeModel owner = ownerAt(root, path);
        return owner == null ? null : owner.findAny(StringUtils.unqualify(path));
    }

    private static @Nullable Attribute knownAt(Factory<Object> factory, String path) {
        try {
            return attributeAt(Inspection.modelOf(factory), path);
        } catch (Failure noPath) {
            return null;
        }
    }

    /** The type that the last step of a path is in, or null for a mistake. */
    static @Nullable TypeModel ownerAt(TypeModel root, String path) {
        TypeModel model = root;
        String[] steps = path.split("\\.", -1);
        for (int i = 0; i < steps.length - 1; i++) {
            if (model.findAny(steps[i].replaceFirst("\\[.*", "")) == null) {
                return null;
            }
            model = PathStep.of(model, steps[i], path).object().referred().model();
        }
        return model;
    }

    private Factory<Object> set(Factory<Object> factory, String path, @Nullable Object written) {
        TypeModel root = Inspection.modelOf(factory);
        boolean param = ChildPaths.endsAtParam(factory, path);
        if (request) {
            ChildPaths.checkNamed(engine.stores().tables(), root, path, param);
        }
        String relation = written instanceof Map<?, ?> && !param ? relationBehind(factory, path, written) : null;
        if (relation != null) {
            return set(factory, relation, written);
        }
        Attribute attribute = written == null || param ? null : attributeAt(root, path);
        if (attribute == null || written == null || isUntypedGenerator(factory, path, written)) {
            return setUntyped(factory, path, written);
        }
        checkReach(requireNonNull(ownerAt(root, path)), attribute, path);
        Form form = attribute.form().unwrapped().referred();
        TextGenerators place = new TextGenerators(this, factory, path, attribute, form, holdsId(attribute));
        GeneratorCall call = GeneratorCall.in(form, written);
        if (call != null && call.counts(form)) {
            return factory.many(path, Counts.of(place, written));
        } else if (call != null || holdsGenerators(form, written)) {
            Generator<?> generator = place.of(written);
            return generator instanceof TextGenerators.Fixed found && call != null && call.isLookUp()
                    ? factory.with(path, found.value())
                    : factory.generate(path, generator);
        }
        Object value = forms().accepted(attribute.form(), written);
        if (isCount(form, value) && (request || !(value instanceof String text) || text.matches("\\d+"))) {
            return factory.many(path, count(attribute, value));
        } else if (form.isPlural() && form.content().isObject()) {
            refuseNumbers(attribute, form, value);
            return attribute.form().kind() == Form.Kind.MAP
                    ? entries(factory, path, attribute, value)
                    : elements(place, attribute, value);
        } else if (isLabel(value) && (form.isObject() || holdsId(attribute))) {
            // Several records under one label take turns.
            List<?> values = labelled(form, value);
            return values == null
                    ? factory
                    : values.size() == 1
                            ? factory.with(path, values.get(0))
                            : factory.generate(path, new InTurn(values));
        } else if (form.isObject() && !isWhole(attribute.form().unwrapped(), value)) {
            Map<?, ?> overrides = overrides(attribute, form, value);
            if (choosesFactory(form, overrides)) {
                return factory.one(path, usual -> Complaints.under(path, () -> element(usual, form, overrides)));
            }
            Factory<Object> begun = factory.with(path, Map.of());
            // A mistake in a single value is this attribute's.
            return value instanceof Map<?, ?>
                    ? apply(begun, path, overrides)
                    : set(begun, path + "." + overrides.keySet().iterator().next(), value);
        }
        return factory.with(path, spelling.plain(attribute, form, value));
    }

    private static boolean isUntypedGenerator(Factory<Object> factory, String path, @Nullable Object value) {
        return value instanceof Map<?, ?> written
                && written.keySet().stream().anyMatch(key -> String.valueOf(key).startsWith("$"))
                && ChildPaths.endsAtPlainValue(factory, path)
                && GeneratorCall.in(GeneratorCall.untyped(), value) != null;
    }

    /** A null, a param, or a mistake that the factory has the right words for. */
    private Factory<Object> setUntyped(Factory<Object> factory, String path, @Nullable Object value) {
        if (isUntypedGenerator(factory, path, value)) {
            return factory.generate(
                    path,
                    new TextGenerators(this, factory, path, Shown.value(path), GeneratorCall.untyped(), false)
                            .of(value));
        }
        try {
            return factory.with(path, value instanceof UnquotedScalar ? value.toString() : untyped(value));
        } catch (Failure mistake) {
            String last = StringUtils.unqualify(path);
            throw last.startsWith("$") && value != null
                    ? GeneratorCall.unknown(last)
                    : LookUps.pointingToLink(this, Inspection.modelOf(factory), path, mistake);
        }
    }

    /** The relation that gets a row which is looked up for its key: at {@code customer_id}, or at {@code customer.id}. */
    private static @Nullable String relationBehind(Factory<Object> factory, String path, Object written) {
        TypeModel owner = GeneratorCall.mayBeIn(written) ? ownerAt(Inspection.modelOf(factory), path) : null;
        if (owner == null) {
            return null;
        }
        String last = StringUtils.unqualify(path);
        String start = path.substring(0, path.length() - last.length());
        Attribute key = owner.findAny(last);
        GeneratorCall call = key != null && key.form().innermost().isObject()
                ? null
                : GeneratorCall.in(
                        key == null ? GeneratorCall.untyped() : key.form().unwrapped(), written);
        if (call == null) {
            return null;
        } else if (key != null && start.matches(".*[^]]\\.") && owner.id().equals(List.of(key.name()))) {
            return call.isChoice() || call.isLookUp() ? start.substring(0, start.length() - 1) : null;
        }
        return owner.attributes().stream()
                .filter(each -> each.isRelation() && !each.form().isPlural())
                .filter(each -> key == null
                        ? Names.key(each.name() + "id").equals(Names.key(last))
                        : call.isLookUp()
                                && each.keyCopies().size() == 1
                                && each.keyCopies().get(0).to().equals(key.name()))
                .map(each -> start + each.name())
                .findFirst()
                .orElse(null);
    }

    /** Whether it is an array of plain values of which some are generated. */
    private static boolean holdsGenerators(Form form, Object value) {
        return form.kind() == Form.Kind.COLLECTION
                && !form.content().isObject()
                && value instanceof List<?> list
                && list.stream()
                        .anyMatch(each -> GeneratorCall.in(form.content().unwrapped(), each) != null);
    }

    void checkReach(TypeModel owner, Attribute attribute, String path) {
        if (request
                && engine.stores().tables().tableOf(owner.type()) != null
                && !engine.stores().tables().listed().contains(owner.type())
                && !attribute.is(MappedAttribute.Flag.ID)) {
            throw Failure.input(
                    Shown.value(path)
                            + " is in a table that has no definition, and is not in factories.tables. Only an id can be given for it.");
        }
    }

    /**
     * Whether one value stands for all of an object: what its converter reads or its public constructor takes, or the id of an
     * aggregate that is not stored here.
     */
    static boolean isWhole(Form form, Object value) {
        if (value instanceof Map<?, ?> || value instanceof List<?>) {
            return false;
        } else if (form.type().isInstance(value)) {
            return true;
        } else if (form.isAssociation()) {
            return !form.referred().model().isEntity();
        }
        Attribute sole = Wrapping.soleAttribute(form);
        return sole == null ? form.rules().library() != null : !Wrapping.goesByLayer(form, sole);
    }

    /** In a file, a number with spaces inside its quotes has always been an id. Only {@link #set} makes that exception. */
    static boolean isCount(Form form, Object value) {
        return form.isPlural()
                && (form.content().isObject()
                        ? isNumber(value)
                                || ((value instanceof String
                                                || (value instanceof UnquotedScalar
                                                        && !value.toString().matches("\\d+")))
                                        && COUNT.matcher(value.toString()).matches())
                        : isNumber(value)
                                && !Number.class.isAssignableFrom(form.content().type()));
    }

    static int count(Attribute attribute, Object value) {
        Matcher padded = COUNT.matcher(value.toString());
        return (Integer) Conversion.convert(
                "The count for " + attribute, Integer.class, padded.matches() ? padded.group(1) : value);
    }

    /** Text that is nearly a count is not taken for an id, which would move a row that exists. */
    private void refuseNumbers(Attribute attribute, Form form, Object value) {
        TypeModel model = form.content().referred().model();
        if (!(value instanceof CharSequence text)
                || !model.isEntity()
                || model.id().size() != 1) {
            return;
        }
        boolean numeric = Number.class.isAssignableFrom(
                model.last(model.id().get(0)).form().type());
        boolean several = NUMBERS.matcher(text).matches();
        if (request
                ? several || (numeric && !isLabel(text))
                : several && numeric && text.toString().matches("(?s).*[,;|].*")) {
            throw Failure.input(Shown.value(text) + " is no count for " + attribute
                    + ". Write one whole number, or for rows that exist an array of their ids, such as [1, 3].");
        }
    }

    /** A label's records, or their ids where the form holds no object. Null while they are not made. */
    @Nullable
    List<?> labelled(@Nullable Form form, Object label) {
        List<?> records = references.records(
                label.toString().substring(1), form != null && form.isObject() ? form.type() : Object.class);
        if (records != null && records.isEmpty()) {
            throw Failure.input("The label " + Shown.value(label) + " has no records.");
        }
        return records == null || form == null || form.isObject()
                ? records
                : records.stream().map(this::idOf).toList();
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

    /** How an element of an array comes by its objects. */
    private enum Element {
        GIVEN,
        GENERATED,
        NEW;

        static Element of(Form form, @Nullable Object written) {
            return isLabel(written)
                            || (!(written instanceof Map<?, ?>) && form.type().isInstance(written))
                    ? GIVEN
                    : GeneratorCall.in(form, written) != null ? GENERATED : NEW;
        }
    }

    /** A run of elements of one kind becomes one layer. */
    private Factory<Object> elements(TextGenerators place, Attribute attribute, Object value) {
        String path = place.path();
        Form content = attribute.form().unwrapped().content().referred();
        List<?> all = new ArrayList<>(elementsOf(attribute.form(), value));
        Factory<Object> result = place.factory().with(path, List.of());
        for (int start = 0, end = 0; start < all.size(); start = end) {
            Element kind = Element.of(content, all.get(start));
            while (end < all.size() && Element.of(content, all.get(end)) == kind) {
                end++;
            }
            List<?> run = all.subList(start, end);
            result = switch (kind) {
                case GIVEN -> addingGiven(result, path, attribute.form(), run);
                case NEW -> addingNew(result, path, attribute, run, start);
                case GENERATED -> {
                    Generator<?> generator = place.of(run);
                    yield result.adding(more -> more.generate(path, generator));
                }
            };
        }
        return result;
    }

    private Factory<Object> addingGiven(Factory<Object> factory, String path, Form form, List<?> given) {
        List<?> records = given.stream()
                .flatMap(each -> (isLabel(each) ? recordsOf(each, form) : List.of(each)).stream())
                .toList();
        return records.isEmpty() ? factory : factory.adding(more -> more.with(path, records));
    }

    /** Elements that are written alike share one plan. The text tells apart equal maps whose keys have another order. */
    private Factory<Object> addingNew(
            Factory<Object> factory, String path, Attribute attribute, List<?> elements, int first) {
        Map<List<?>, UnaryOperator<Factory<Object>>> alike = new HashMap<>();
        List<UnaryOperator<Factory<Object>>> each = IntStream.range(0, elements.size())
                .mapToObj(i -> alike.computeIfAbsent(
                        Arrays.asList(elements.get(i), String.valueOf(elements.get(i))),
                        any -> changes(path + "[" + (first + i) + "]", attribute, elements.get(i))))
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
            if (isLabel(element)
                    || (!(element instanceof Map<?, ?>) && form.content().type().isInstance(element))) {
                for (Object record : isLabel(element) ? recordsOf(element, form) : List.of(element)) {
                    result = result.adding(more ->
                            key == null ? MapEntries.given(more, path, record) : more.with(path, Map.of(key, record)));
                }
            } else {
                int at = position++;
                UnaryOperator<Factory<Object>> changes =
                        changes(path + "[" + (key == null ? at : key) + "]", attribute, element);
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

    private UnaryOperator<Factory<Object>> changes(String path, Attribute plural, @Nullable Object element) {
        Form form = plural.form().content().referred();
        return usual -> Complaints.under(path, () -> element(usual, form, overrides(plural, form, element)));
    }

    private static boolean choosesFactory(Form form, Map<?, ?> overrides) {
        return overrides.containsKey(FACTORY)
                || overrides.containsKey(TRAITS)
                || (!subtypes(form.model()).isEmpty() && !knowsAll(form.model(), overrides));
    }

    /** The factory that {@code $factory} names; or a subtype's, if only that has all the attributes; or else the usual one. */
    Factory<Object> element(Factory<Object> usual, Form form, Map<?, ?> overrides) {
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
    Map<?, ?> overrides(Object attribute, Form form, @Nullable Object value) {
        if (value instanceof Map<?, ?> overrides) {
            return overrides;
        }
        TypeModel model = form.model();
        Attribute id = model.isEntity() && value != null ? model.find("id") : null;
        if (id != null
                && value != null
                && id.is(MappedAttribute.Flag.ID)
                && !forms().accepted(id.form(), value).equals(value)) {
            return Map.of(id.name(), value);
        }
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
        return UnquotedScalar.untyped(value);
    }

    /** Text can start with @ in its own right, and a number or a UUID cannot. */
    static boolean holdsId(Attribute attribute) {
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
