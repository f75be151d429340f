package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.engine.Journal;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import dev.factories.internal.text.YamlText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the rows that a scenario made into lines of the record, and finds them again from those. */
final class RecordedRows {
    private static final int WITNESSES_PER_TYPE = 3;
    private static final String TABLE = "table:";
    private static final Pattern IN_LIST = Pattern.compile("(.*)\\[\\d*]");

    private final Engine engine;

    RecordedRows(Engine engine) {
        this.engine = engine;
    }

    List<SeedingRecord.Line> lines(Journal journal) {
        List<SeedingRecord.Line> lines = new ArrayList<>();
        for (Journal.Label label : journal.labels()) {
            List<Object> rows = label.records().get();
            if (rows.isEmpty()) {
                lines.add(new SeedingRecord.Line(label.name() + "[]", null, null));
            }
            for (int i = 0; i < rows.size(); i++) {
                line(label.plural() ? label.name() + "[" + i + "]" : label.name(), rows.get(i))
                        .ifPresent(lines::add);
            }
        }
        Map<Class<?>, Integer> witnesses = new HashMap<>();
        journal.created().stream()
                .map(Journal.Entry::object)
                .filter(row -> witnesses.merge(row.getClass(), 1, Integer::sum) <= WITNESSES_PER_TYPE)
                .forEach(row -> line(null, row).ifPresent(lines::add));
        return lines;
    }

    private Optional<SeedingRecord.Line> line(@Nullable String label, Object row) {
        return engine.stores()
                .holding(row)
                .filter(store -> engine.stores().builtIn().contains(store)
                        && !engine.models().of(engine.stores().typeOf(row)).id().isEmpty())
                .map(store -> new SeedingRecord.Line(
                        label,
                        row instanceof TableRow
                                ? TABLE + engine.stores().tables().tableOf(row.getClass())
                                : engine.directory().nameOf(row),
                        new String(Json.write(new Rendering(engine).reference(row)), StandardCharsets.UTF_8)));
    }

    /** Whether they name rows, and none of those is left. A type that the application no longer has says nothing. */
    boolean areAllGone(Collection<SeedingRecord.Entry> entries) {
        List<String> known = engine.directory().names();
        List<SeedingRecord.Line> witnesses = entries.stream()
                .flatMap(entry -> entry.lines().stream())
                .filter(line -> line.label() == null && (known.contains(line.factory()) || isTable(line)))
                .toList();
        return !witnesses.isEmpty()
                && witnesses.stream().allMatch(line -> find(line).isEmpty());
    }

    /** Each label's rows are read when it is used. */
    void restoreLabels(SeedingRecord.Entry entry, Journal journal) {
        Map<String, List<SeedingRecord.Line>> byLabel = entry.lines().stream()
                .filter(line -> line.label() != null)
                .collect(Collectors.groupingBy(
                        line -> IN_LIST.matcher(line.label()).replaceFirst("$1"),
                        LinkedHashMap::new,
                        Collectors.toList()));
        byLabel.forEach((name, lines) -> journal.put(new Journal.Label(
                name,
                !name.equals(lines.get(0).label()),
                () -> lines.stream()
                        .filter(line -> line.id() != null)
                        .map(line -> find(line)
                                .orElseThrow(
                                        () -> Failure.input("The label " + Shown.value(line.label()) + " of scenario "
                                                + entry.scenario() + " stands for " + line.factory() + " " + line.id()
                                                + ", which has been deleted. To seed that scenario again, delete its rows from "
                                                + SeedingRecord.TABLE + ".")))
                        .toList())));
    }

    private Optional<Object> find(SeedingRecord.Line line) {
        Map<?, ?> id = (Map<?, ?>) requireNonNull(YamlText.read(SeedingRecord.TABLE, requireNonNull(line.id()), true));
        return new TextValues(engine).apply(factory(line), id).stored().stream().findFirst();
    }

    private Factory<Object> factory(SeedingRecord.Line line) {
        String name = requireNonNull(line.factory());
        return name.startsWith(TABLE)
                ? Inspection.untyped(engine.table(name.substring(TABLE.length())))
                : engine.of(name);
    }

    private boolean isTable(SeedingRecord.Line line) {
        try {
            return String.valueOf(line.factory()).startsWith(TABLE) && Inspection.canCreate(engine, factory(line));
        } catch (Failure dropped) {
            return false;
        }
    }
}
