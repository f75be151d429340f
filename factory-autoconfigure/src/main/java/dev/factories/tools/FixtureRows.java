package dev.factories.tools;

import static java.util.stream.Collectors.joining;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.text.TextValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds fixtures against their tables, and resolves their references. */
final class FixtureRows {
    /**
     * A row that can be loaded.
     *
     * @param values by attribute: text, null, a list, a map, or the {@link Fixtures.Row} that it refers to
     */
    record Resolved(String table, TypeModel model, @Nullable String label, Map<String, @Nullable Object> values) {}

    private final Engine engine;
    private final List<Fixtures.Row> rows;
    private final Output output;
    private final List<Resolved> joinRows = new ArrayList<>();

    private FixtureRows(Engine engine, List<Fixtures.Row> rows, Output output) {
        this.engine = engine;
        this.rows = rows;
        this.output = output;
    }

    static List<Resolved> of(Engine engine, List<Fixtures.Row> rows, Output output) {
        FixtureRows fixtures = new FixtureRows(engine, rows, output);
        List<Resolved> resolved = new ArrayList<>();
        rows.forEach(row -> output.attempt(() -> resolved.add(row.values().reading("", () -> fixtures.resolve(row)))));
        resolved.addAll(fixtures.joinRows);
        return resolved;
    }

    private Resolved resolve(Fixtures.Row row) {
        Factory<Object> factory = Inspection.untyped(engine.table(row.table()));
        TypeModel model = engine.modelOf(factory);
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        row.values()
                .forEach((key, value) -> output.attempt(() -> row.values().reading(key, () -> {
                    Attribute column = model.find(key);
                    Attribute reference = column != null && column.isReadable() ? null : model.find(key + "_id");
                    if (reference != null) {
                        values.put(reference.name(), value == null ? null : labelled(value.toString(), key));
                    } else if (column != null || value == null || row.label() == null || !join(row, key, value)) {
                        new TextValues(engine).apply(factory, Collections.singletonMap(key, value));
                        values.put(model.get(key).name(), value);
                    }
                    return key;
                })));
        // A column that the fixture leaves out is null, whatever inference or a definition would give it.
        model.attributes().stream()
                .filter(column -> column.isReadable()
                        && !column.rules().isRequired()
                        && !column.is(MappedAttribute.Flag.GENERATED))
                .forEach(column -> values.putIfAbsent(column.name(), null));
        return new Resolved(row.table(), model, row.label(), values);
    }

    /** Where several tables have the label, the one that the relation is named after. */
    private Fixtures.Row labelled(String label, String relation) {
        List<Fixtures.Row> found =
                rows.stream().filter(row -> label.strip().equals(row.label())).toList();
        List<Fixtures.Row> named = found.size() < 2
                ? found
                : found.stream()
                        .filter(row -> !Collections.disjoint(Names.singulars(row.table()), Names.singulars(relation)))
                        .toList();
        if (named.size() != 1) {
            throw Failure.input((found.isEmpty() ? "No fixture has" : "Several fixtures have") + " the label "
                    + Shown.value(label) + ", so " + relation + " is left out.");
        }
        return named.get(0);
    }

    /** Rails names a join table after both tables, in alphabetical order. */
    private boolean join(Fixtures.Row row, String key, Object value) {
        List<String> labels = Containers.contents(value).stream()
                .flatMap(part -> Stream.of(part.toString().split(",", -1)))
                .map(String::strip)
                .toList();
        if (labels.stream().noneMatch(label -> rows.stream().anyMatch(other -> label.equals(other.label())))) {
            return false;
        }
        for (String label : labels) {
            Fixtures.Row other = labelled(label, key);
            String table = Stream.of(row.table(), other.table()).sorted().collect(joining("_"));
            TypeModel model = engine.modelOf(engine.table(table));
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            for (Fixtures.Row end : List.of(row, other)) {
                List<String> columns = Names.singulars(end.table()).stream()
                        .map(name -> name + "_id")
                        .toList();
                values.put(
                        model.get(columns.stream()
                                        .filter(name -> model.find(name) != null)
                                        .findFirst()
                                        .orElse(columns.get(0)))
                                .name(),
                        end);
            }
            joinRows.add(new Resolved(table, model, null, values));
        }
        return true;
    }
}
