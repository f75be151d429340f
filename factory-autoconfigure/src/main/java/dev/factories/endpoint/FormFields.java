package dev.factories.endpoint;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Tables;
import java.math.BigInteger;
import java.sql.Time;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Describes attributes and params, with all that a form needs to offer the right control for each. */
final class FormFields {
    private static final int DEEPEST_NESTING = 3;
    private static final int USUAL_COLUMN = 255;

    /** The first that a type is assignable to decides. */
    private static final List<Map.Entry<String, List<Class<?>>>> FORMATS = List.of(
            Map.entry("boolean", List.of(Boolean.class)),
            Map.entry(
                    "integer",
                    List.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class, Year.class)),
            Map.entry("decimal", List.of(Number.class)),
            Map.entry("date", List.of(LocalDate.class, java.sql.Date.class)),
            Map.entry("time", List.of(LocalTime.class, Time.class)),
            Map.entry("month", List.of(YearMonth.class)),
            Map.entry("local-date-time", List.of(LocalDateTime.class)),
            Map.entry(
                    "instant",
                    List.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class, Date.class, Calendar.class)),
            Map.entry("bytes", List.of(byte[].class)),
            Map.entry("json", List.of(Map.class, Collection.class)));

    private final Engine engine;

    FormFields(Engine engine) {
        this.engine = engine;
    }

    List<Map<String, Object>> attributes(TypeModel model, Function<Attribute, String> source) {
        return attributes(model, source, 1);
    }

    /** The entities whose one-way collections hold the type. A subtype that only inherits them is not listed again. */
    List<Map<String, Object>> holders(TypeModel held, List<TypeModel> entities) {
        List<Map<String, Object>> holders = new ArrayList<>();
        for (TypeModel holder : entities) {
            List<String> collections = oneWayCollections(holder, held);
            if (!collections.isEmpty()
                    && entities.stream()
                            .noneMatch(parent -> parent.type() != holder.type()
                                    && parent.type().isAssignableFrom(holder.type())
                                    && oneWayCollections(parent, held).equals(collections))) {
                Map<String, Object> entry = new LinkedHashMap<>();
                describeRows(holder, entry);
                entry.put("collections", collections);
                holders.add(entry);
            }
        }
        return holders;
    }

    private static List<String> oneWayCollections(TypeModel holder, TypeModel held) {
        return holder.attributes().stream()
                .filter(attribute -> attribute.isMapped() && attribute.isReadable() && !attribute.hasInverse())
                .filter(attribute -> attribute.form().isPlural()
                        && attribute.form().innermost().kind() == Form.Kind.RELATED
                        && attribute.form().innermost().type().isAssignableFrom(held.type()))
                .map(Attribute::label)
                .toList();
    }

    /** A param has the type that was declared for it, or else that of its default. */
    static Map<String, Object> param(String name, @Nullable Class<?> type, @Nullable Object shownDefault) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", name);
        entry.put("kind", "value");
        describeValue(type == null ? String.class : type, entry);
        if (shownDefault != null) {
            entry.put("default", shownDefault);
        }
        return entry;
    }

    private List<Map<String, Object>> attributes(
            TypeModel model, @Nullable Function<Attribute, String> source, int depth) {
        return Stream.concat(
                        model.attributes().stream()
                                .filter(attribute -> attribute.isReadable() || standsForAKey(attribute))
                                .map(attribute -> attribute(attribute, source, depth)),
                        model.childRows().stream()
                                .filter(this::leadsToANamedTable)
                                .map(children -> attribute(children, null, depth)))
                .toList();
    }

    /** A relation with no member of its own, behind a column such as {@code author_id}. */
    private static boolean standsForAKey(Attribute attribute) {
        return attribute.isVirtual()
                && !attribute.form().isPlural()
                && !attribute.keyCopies().isEmpty();
    }

    /** The endpoint makes rows in no other table, and so does not mention them. */
    private boolean leadsToANamedTable(Attribute children) {
        Tables tables = engine.stores().tables();
        Class<?> type = children.form().innermost().type();
        return tables.tableOf(type) == null || tables.listed().contains(type);
    }

    private Map<String, Object> attribute(
            Attribute attribute, @Nullable Function<Attribute, String> source, int depth) {
        Form form = attribute.form().unwrapped().referred();
        Form inner = form.innermost().referred();
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", attribute.label());
        entry.put(
                "type",
                form.type().getSimpleName()
                        + (form.isPlural() ? "<" + inner.type().getSimpleName() + ">" : ""));
        entry.put("kind", kind(form, inner));
        entry.put("required", attribute.rules().isRequired());
        entry.put("nullable", !attribute.rules().isRequired() && !form.primitive());
        entry.put(
                "constraints",
                Stream.concat(
                                attribute.rules().descriptions().stream().filter(StringUtils::hasText),
                                Stream.of("unique")
                                        .filter(any -> attribute.rules().isUnique()))
                        .toList());
        entry.put("hints", hints(attribute.rules(), form));
        if (source != null) {
            entry.put("source", source.apply(attribute));
        }
        if (attribute.is(MappedAttribute.Flag.STAMPED)) {
            entry.put("stamped", true);
        }
        if (form.kind() == Form.Kind.MAP) {
            entry.put("map", true);
        }
        if (form.isPlural() && (form.content().isPlural() || (entry.containsKey("map") && !inner.isObject()))) {
            entry.put("format", "json");
        } else if (inner.kind() == Form.Kind.RELATED) {
            describeRelation(attribute, inner.model(), entry);
        } else if (!inner.isObject()) {
            describeValue(inner.type(), entry);
            List<Object> allowed = inner.rules().choices();
            if (allowed != null && inner.type() == String.class) {
                entry.put("choices", allowed);
            }
        } else if (depth < DEEPEST_NESTING) {
            entry.put("attributes", attributes(inner.model(), null, depth + 1));
        }
        return entry;
    }

    private static String kind(Form form, Form inner) {
        if (form.isPlural()) {
            return inner.isObject() ? "objects" : "values";
        }
        return form.kind() == Form.Kind.RELATED ? "relation" : form.isObject() ? "nested" : "value";
    }

    private void describeRows(TypeModel related, Map<String, Object> entry) {
        MappedType mapping = related.mapping();
        entry.put("factory", engine.directory().nameOfType(related.type()));
        entry.put(
                "types",
                Stream.concat(Stream.of(related.type()), mapping == null ? Stream.of() : mapping.subtypes().stream())
                        .map(Class::getName)
                        .distinct()
                        .toList());
        entry.put("id", related.id());
    }

    private void describeRelation(Attribute attribute, TypeModel related, Map<String, Object> entry) {
        describeRows(related, entry);
        Attribute inverse = attribute.inverseIn(related);
        if (inverse != null) {
            entry.put("inverse", inverse.label());
        }
        if (attribute.form().isPlural()) {
            entry.put(
                    "exclusive",
                    inverse == null
                            ? attribute.is(MappedAttribute.Flag.ONE_TO_MANY)
                            : !inverse.form().isPlural());
        }
    }

    private static void describeValue(Class<?> type, Map<String, Object> entry) {
        entry.put(
                "format",
                FORMATS.stream()
                        .filter(format -> format.getValue().stream().anyMatch(known -> known.isAssignableFrom(type)))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse("text"));
        if (type.isEnum()) {
            entry.put(
                    "choices",
                    Arrays.stream(type.getEnumConstants())
                            .map(constant -> ((Enum<?>) constant).name())
                            .toList());
        } else if (type == Boolean.class) {
            entry.put("choices", List.of("true", "false"));
        }
    }

    /** The main rules, for a reader who knows no annotations. */
    private static List<String> hints(Rules rules, Form form) {
        List<String> hints = new ArrayList<>();
        if (rules.isUnique()) {
            hints.add("unique");
        }
        if (form.type() == String.class || form.isPlural()) {
            String unit = form.isPlural() ? "" : " characters";
            if (rules.minSize() > (form.isPlural() ? 0 : 1)) {
                hints.add("at least " + rules.minSize() + unit);
            }
            if (rules.maxSize() < Integer.MAX_VALUE && rules.maxSize() != USUAL_COLUMN) {
                hints.add("up to " + rules.maxSize() + unit);
            }
        }
        bound(rules.min(), "at least ", "more than ", hints);
        bound(rules.max(), "up to ", "less than ", hints);
        rules.tenses().stream()
                .map(tense -> "in the " + tense.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .forEach(hints::add);
        rules.patterns().forEach(pattern -> hints.add("matches " + pattern));
        return hints;
    }

    private static void bound(Rules.@Nullable Bound bound, String inclusive, String exclusive, List<String> hints) {
        if (bound != null) {
            hints.add(
                    (bound.inclusive() ? inclusive : exclusive) + bound.value().toPlainString());
        }
    }
}
