package dev.factories.cucumber;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.text.Spelling;
import dev.factories.internal.text.TextValues;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The records of one scenario, and what its phrases mean by them. */
final class StepRecords {
    private static final Pattern DESCRIBED =
            Pattern.compile("the (?:(first|second|third|last|(\\d{1,6})(?:st|nd|rd|th)) )?(.+?)(?: \"([^\"]+)\")?");
    private static final Map<String, String> SAME_ALIAS = Map.of(
            "me", "I", "my", "I", "us", "we", "our", "we", "him", "he", "his", "he", "her", "she", "them", "they",
            "their", "they", "its", "it");

    private final Engine engine;
    private final List<Object> mentioned = new ArrayList<>();

    StepRecords(Engine engine) {
        this.engine = engine;
    }

    /** {@code vip customers}: the longest ending that names a factory, with the words before it for traits. */
    Factory<Object> factory(String phrase) {
        List<String> words = List.of(phrase.split(" +", -1));
        Set<String> known = engine.directory().names().stream().map(Names::key).collect(Collectors.toSet());
        for (int start = 0; start < words.size(); start++) {
            for (String name : Names.singulars(String.join(" ", words.subList(start, words.size())))) {
                if (known.contains(Names.key(name))) {
                    return engine.of(name)
                            .withTraits(words.subList(0, start).stream()
                                    .filter(word -> !word.equals("and"))
                                    .toArray(String[]::new));
                }
            }
        }
        return engine.of(words.get(words.size() - 1));
    }

    /** For a relation, a value is a reference to a record, or several with commas between them. */
    Factory<Object> with(Factory<Object> factory, Map<String, String> fields) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        fields.forEach((name, written) -> {
            Attribute attribute = TextValues.attributeAt(Inspection.modelOf(factory), name);
            String text = Phrases.unquoted(written);
            if (written.equals("null")) {
                values.put(name, null);
            } else if (attribute == null || !attribute.form().innermost().isObject() || written.matches("\\d+")) {
                values.put(
                        name,
                        attribute != null && attribute.form().isPlural() && !written.matches("\\d+")
                                ? List.of(text.split(", *", -1))
                                : text);
            } else {
                List<String> references = Stream.of(text.split(", *", -1))
                        .map(reference -> TextValues.isLabel(reference) ? reference : "@" + reference)
                        .toList();
                values.put(name, attribute.form().isPlural() ? references : references.get(0));
            }
        });
        return new TextValues(
                        engine,
                        new Spelling(engine.settings().clock().get().getZone(), true),
                        (reference, type) -> List.of(record(reference)))
                .apply(factory, values);
    }

    List<Object> make(Factory<Object> factory, int count, @Nullable String label) {
        List<Object> made = Inspection.canCreate(engine, factory) ? factory.create(count) : factory.build(count);
        made.forEach(record -> mention(record, label));
        return made;
    }

    /** From the store, or for a type that has none, among those that were made. */
    List<Object> matching(Factory<Object> factory) {
        return engine.stores().saver(Inspection.modelOf(factory).type()).isPresent()
                ? factory.stored()
                : factory.made();
    }

    void mention(Object record, @Nullable String label) {
        mentioned.add(record);
        if (label != null) {
            engine.label(SAME_ALIAS.getOrDefault(label, label), record);
        }
    }

    /** As it was made or found. */
    Object record(String reference) {
        Matcher described = DESCRIBED.matcher(reference);
        if (!described.matches() || engine.journals().current().find(reference).isPresent()) {
            return engine.labelled(SAME_ALIAS.getOrDefault(reference, Phrases.unquoted(reference)), Object.class);
        }
        Factory<Object> factory = factory(described.group(3));
        if (described.group(4) != null) {
            return engine.labelled(
                    described.group(4), Inspection.modelOf(factory).type());
        }
        List<Object> candidates = described.group(1) != null
                ? List.of()
                : mentioned.stream()
                        .filter(record -> Inspection.matches(engine, factory, record))
                        .toList();
        candidates = candidates.isEmpty() ? factory.made() : candidates;
        candidates = candidates.isEmpty() ? matching(factory) : candidates;
        String place = Objects.requireNonNullElse(described.group(1), "last");
        int index = place.equals("last")
                ? candidates.size() - 1
                : described.group(2) != null
                        ? Integer.parseInt(described.group(2)) - 1
                        : List.of("first", "second", "third").indexOf(place);
        if (index < 0 || index >= candidates.size()) {
            throw Failure.input("There is no record for " + Shown.value(reference) + ": this scenario has "
                    + candidates.size() + " of that kind.");
        }
        return candidates.get(index);
    }

    /** As it is stored now. */
    Object fresh(String reference) {
        Object record = record(reference);
        return engine.stores().saver(engine.stores().typeOf(record)).isPresent() ? engine.reload(record) : record;
    }

    boolean exists(Object record) {
        return engine.rows()
                .idOf(record)
                .map(row -> engine.rows().find(row).isPresent())
                .orElse(true);
    }

    /** The factory for a record's own type. */
    Factory<Object> factoryOf(Object record) {
        return Inspection.untyped(engine.of(engine.stores().typeOf(record)));
    }

    /** A boolean method or attribute of that name, or else an enum attribute with that constant. */
    boolean is(Object record, String quality) {
        String key = Names.key(quality);
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(record.getClass())) {
            if (method.getParameterCount() == 0
                    && ClassUtils.resolvePrimitiveIfNecessary(method.getReturnType()) == Boolean.class
                    && Names.key(method.getName()).matches("(is|get)?" + key)) {
                ReflectionUtils.makeAccessible(method);
                return Objects.equals(ReflectionUtils.invokeMethod(method, record), true);
            }
        }
        Factory<Object> factory = factoryOf(record);
        for (Attribute attribute : Inspection.modelOf(factory).attributes()) {
            Class<?> type = attribute.form().type();
            if (type == Boolean.class && Names.key(attribute.label()).equals(key)) {
                return Objects.equals(attribute.read(record), true);
            } else if (type.isEnum()
                    && Stream.of(type.getEnumConstants())
                            .anyMatch(constant ->
                                    Names.key(((Enum<?>) constant).name()).equals(key))) {
                return Inspection.matches(engine, factory.with(attribute.name(), quality), record);
            }
        }
        throw Failure.input(Inspection.modelOf(factory) + " has no boolean method, boolean attribute or enum constant "
                + Shown.value(quality) + ".");
    }
}
