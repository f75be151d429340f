package dev.factories.tools;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.basis.Moments;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.tables.TableStore;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.Spelling;
import dev.factories.internal.text.TextValues;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds fixtures against their tables, and resolves their references. */
final class FixtureRows {
    private static final Pattern POLYMORPHIC = Pattern.compile("(.*?) *\\(([\\w:]+)\\) *");
    private static final List<String> TIMESTAMPS = List.of("created_at", "created_on", "updated_at", "updated_on");

    /**
     * A row that can be loaded.
     *
     * @param values by attribute: text, null, a list, a map, or the {@link Fixtures.Row} that it refers to
     * @param keys the table's foreign keys
     */
    record Resolved(
            String table,
            TypeModel model,
            @Nullable String label,
            Map<String, @Nullable Object> values,
            List<LiveTable.Reference> keys,
            Fields place) {}

    private final Engine engine;

    private final Output output;
    private final List<Resolved> joinRows = new ArrayList<>();
    private final Map<String, Spelling> spellings = new HashMap<>();
    private final Map<String, List<Fixtures.Row>> byLabel;
    private final ZonedDateTime now;

    private FixtureRows(Engine engine, List<Fixtures.Row> rows, Output output) {
        this.engine = engine;
        this.byLabel =
                rows.stream().filter(row -> row.label() != null).collect(Collectors.groupingBy(Fixtures.Row::label));
        this.now = ZonedDateTime.now(engine.settings().clock().get()).truncatedTo(ChronoUnit.SECONDS);
        this.output = output;
    }

    static List<Resolved> of(Engine engine, List<Fixtures.Row> rows, Output output) {
        FixtureRows fixtures = new FixtureRows(engine, rows, output);
        rows.forEach(fixtures::learnFrom);
        List<Resolved> resolved = new ArrayList<>();
        rows.forEach(row -> output.attempt(() -> resolved.add(row.values().reading("", () -> fixtures.resolve(row)))));
        resolved.addAll(fixtures.joinRows);
        return resolved;
    }

    /** A file's other dates and numbers say how to read an ambiguous one. */
    private void learnFrom(Fixtures.Row row) {
        spelling(row)
                .learnFrom(() -> row.values().forEach((key, value) -> {
                    try {
                        read(row, key, value);
                    } catch (FactoryException reportedLater) {
                        // The second pass meets it again, unless it is a reference.
                    }
                }));
    }

    private Spelling spelling(Fixtures.Row row) {
        return spellings.computeIfAbsent(row.file(), any -> new Spelling(now.getZone(), true));
    }

    private Factory<Object> read(Fixtures.Row row, String key, @Nullable Object value) {
        return new TextValues(engine, spelling(row), engine::allLabelled)
                .apply(Inspection.untyped(engine.table(row.table())), Collections.singletonMap(key, value));
    }

    private Resolved resolve(Fixtures.Row row) {
        Resolved resolved = empty(row.table(), row.label(), row.values());
        row.values()
                .forEach((key, value) -> output.attempt(() -> row.values().reading(key, () -> {
                    set(row, resolved, key, value);
                    return key;
                })));
        for (Attribute column : resolved.model().attributes()) {
            if (!column.isReadable()
                    || column.is(MappedAttribute.Flag.GENERATED)
                    || resolved.values().containsKey(column.name())) {
                continue;
            }
            Moments.Kind moment = Moments.kindOf(column.form().type());
            if (row.label() != null && moment != null && TIMESTAMPS.contains(column.name())) {
                resolved.values().put(column.name(), moment.from().apply(now).toString());
            } else if (!column.rules().isRequired()) {
                // A column that the fixture leaves out is null, whatever inference or a definition would give it.
                resolved.values().put(column.name(), null);
            }
        }
        return resolved;
    }

    private Resolved empty(String table, @Nullable String label, Fields place) {
        TypeModel model = Inspection.modelOf(engine.table(table));
        TableStore store = (TableStore) engine.stores().saver(model.type()).orElseThrow();
        return new Resolved(table, model, label, new LinkedHashMap<>(), store.foreignKeys(model.type()), place);
    }

    private void set(Fixtures.Row row, Resolved resolved, String key, @Nullable Object value) {
        TypeModel model = resolved.model();
        Attribute column = model.find(key);
        Attribute reference = column != null && column.isReadable() ? null : model.find(key + "_id");
        if (value == null && (reference != null || column != null)) {
            Attribute emptied = requireNonNull(reference != null ? reference : column);
            if (emptied.rules().isRequired()) {
                throw Failure.input(emptied + " cannot be null, so it is left out.");
            }
            resolved.values().put(emptied.name(), null);
        } else if (value != null && reference != null) {
            Matcher typed = POLYMORPHIC.matcher(value.toString());
            Attribute type = typed.matches() ? model.find(key + "_type") : null;
            Fixtures.Row target = type == null
                    ? labelled(value.toString(), key, parentOf(resolved, reference))
                    : labelled(
                            typed.group(1),
                            String.join("_", Names.words(typed.group(2).replace("::", " "))),
                            null);
            resolved.values().put(reference.name(), target);
            if (type != null) {
                resolved.values().put(type.name(), typed.group(2));
            }
        } else if (column != null || value == null || row.label() == null || !join(row, key, value)) {
            if (column == null && model.findAny(key) != null) {
                throw Failure.input(model + " has no column " + Shown.value(key)
                        + ". Give the rows of that table a reference to this one.");
            }
            Object fitted =
                    column == null || value == null ? value : ColumnValues.fitted(column, value, row.label() != null);
            Factory<Object> given = read(row, key, fitted);
            Attribute attribute = model.get(key);
            Class<?> type = attribute.form().type();
            // Files with different habits end up in one, so each value has to speak for itself.
            boolean respelled = Number.class.isAssignableFrom(type)
                    || type == byte[].class
                    || (Moments.kindOf(type) != null && !String.valueOf(value).matches("\\d{4}-.*"));
            Object written =
                    respelled ? new Rendering(engine).value(given.attribute(attribute.name(), Object.class)) : fitted;
            resolved.values().put(attribute.name(), written);
        }
    }

    private static @Nullable String parentOf(Resolved row, Attribute column) {
        return row.keys().stream()
                .filter(key -> key.columns().equals(List.of(LiveTable.fold(column.name()))))
                .map(LiveTable.Reference::table)
                .findFirst()
                .orElse(null);
    }

    /** The row in the table that a foreign key leads to. With no key, and several rows, in the one that the relation is named after. */
    private Fixtures.Row labelled(String label, String relation, @Nullable String table) {
        List<Fixtures.Row> found = byLabel.getOrDefault(label.strip().replaceFirst("^:", ""), List.of()).stream()
                .filter(row -> table == null || table.equals(LiveTable.fold(row.table())))
                .toList();
        List<Fixtures.Row> named = found.size() < 2 || table != null
                ? found
                : found.stream()
                        .filter(row -> !Collections.disjoint(Names.singulars(row.table()), Names.singulars(relation)))
                        .toList();
        if (named.size() != 1) {
            throw Failure.input((found.isEmpty() ? "No fixture" : "More than one fixture")
                    + (table == null ? "" : " of " + table) + " has the label "
                    + Shown.value(label) + ", so " + relation + " is left out.");
        }
        return named.get(0);
    }

    /** Rails names a join table after both tables, in alphabetical order. */
    private boolean join(Fixtures.Row row, String key, Object value) {
        List<String> labels = Containers.contents(value).stream()
                .flatMap(part -> Stream.of(String.valueOf(part).split(",", -1)))
                .map(label -> label.strip().replaceFirst("^:", ""))
                .toList();
        if (labels.stream().noneMatch(byLabel::containsKey)) {
            return false;
        }
        for (String label : labels) {
            Fixtures.Row other = labelled(label, key, null);
            Resolved link =
                    empty(Stream.of(row.table(), other.table()).sorted().collect(joining("_")), null, row.values());
            for (Fixtures.Row end : List.of(row, other)) {
                List<String> columns = Names.singulars(end.table()).stream()
                        .map(name -> name + "_id")
                        .toList();
                String column = columns.stream()
                        .filter(name -> link.model().find(name) != null)
                        .findFirst()
                        .orElse(columns.get(0));
                link.values().put(link.model().get(column).name(), end);
            }
            joinRows.add(link);
        }
        return true;
    }
}
