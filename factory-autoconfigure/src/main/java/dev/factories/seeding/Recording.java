package dev.factories.seeding;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Rendering;
import dev.factories.seeding.SeedingRecord.Line;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns what one scenario has made into lines of the record, while its transaction is still open. */
final class Recording {
    private static final int WITNESSES_PER_TYPE = 3;

    private final Engine engine;
    private final Journal journal;
    private final Map<Class<?>, Long> counts;
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, Set<String>> texts = new LinkedHashMap<>();

    Recording(Engine engine, Journal journal) {
        this.engine = engine;
        this.journal = journal;
        this.counts = engine.directory().countsByType(journal);
    }

    List<Line> lines() {
        journal.labels().forEach(this::addLabel);
        Map<Class<?>, List<Object>> made =
                journal.created().stream().map(Journal.Entry::object).collect(Collectors.groupingBy(Object::getClass));
        counts.keySet().stream()
                .flatMap(type -> RecordedType.of(engine, type).stream())
                .sorted(Comparator.comparing(RecordedType::name))
                .forEach(type -> addType(type, made.getOrDefault(type.model().type(), List.of())));
        return withTexts();
    }

    /** Only what it takes to give the labels again. */
    List<Line> labelLines() {
        journal.labels().forEach(this::addLabel);
        return withTexts();
    }

    private List<Line> withTexts() {
        texts.forEach((type, words) -> lines.addAll(Note.TEXTS.lines(type, words)));
        return lines;
    }

    private void addLabel(Journal.Label label) {
        List<Object> rows = label.records().get();
        if (rows.isEmpty()) {
            lines.add(new Line(label.name() + "[]", null, null));
        }
        for (int i = 0; i < rows.size(); i++) {
            addRow(label.plural() ? label.name() + "[" + i + "]" : label.name(), rows.get(i));
        }
    }

    private void addType(RecordedType type, List<Object> made) {
        List<Object> witnesses = new ArrayList<>(made.subList(0, Math.min(made.size(), WITNESSES_PER_TYPE)));
        KeySet keys = KeySet.of(made.stream().map(type::keyOf).toList());
        long shelved = addShelved(type, keys, witnesses);
        if (made.size() + shelved < counts.getOrDefault(type.model().type(), 0L)) {
            addInserted(type, keys, witnesses);
        }
        // Rows that the mapping hides, or that the scenario itself deleted, would seem to be gone at every start.
        RecordedRows rows = new RecordedRows(engine);
        boolean visible = witnesses.stream()
                        .flatMap(row -> line(null, row).stream())
                        .anyMatch(line -> RecordedType.named(engine, String.valueOf(line.factory()))
                                        .isPresent()
                                && rows.find(line).isPresent())
                || type.mayHold(keys);
        if (visible) {
            witnesses.forEach(row -> addRow(null, row));
            lines.addAll(Note.KEYS.lines(type.name(), keys.words()));
        }
    }

    /** The rows of which the journal has only the ids. Says how many there are. */
    private long addShelved(RecordedType type, KeySet keys, List<Object> witnesses) {
        AtomicLong count = new AtomicLong();
        journal.shelved().filter(row -> row.type().equals(type.model().type())).forEach(row -> {
            String word = KeySet.word(row.id() instanceof List<?> parts ? new ArrayList<>(parts) : List.of(row.id()));
            // Any other id may be spelled differently from the key that is read from a row.
            keys.add(KeySet.isNumber(word) ? word : KeySet.ANY);
            if (count.incrementAndGet() <= WITNESSES_PER_TYPE && witnesses.size() < WITNESSES_PER_TYPE) {
                engine.rows().find(row).ifPresent(witnesses::add);
            }
        });
        return count.get();
    }

    /** {@code insert} keeps no objects. Where keys are counted up, and by this process alone, its rows are the last ones. */
    private void addInserted(RecordedType type, KeySet keys, List<Object> witnesses) {
        List<String> id = type.model().id();
        boolean counted = id.size() == 1
                && type.model().last(id.get(0)).is(MappedAttribute.Flag.GENERATED)
                && engine.settings().shard().count() == 1;
        long withSubtypes = counts.entrySet().stream()
                .filter(count -> type.model().type().isAssignableFrom(count.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
        Optional<Object> last = counted ? type.fromEnd(0) : Optional.empty();
        Optional<Object> first = last.filter(row -> KeySet.isNumber(type.keyOf(row)))
                .flatMap(any -> type.fromEnd((int) Math.min(Integer.MAX_VALUE, withSubtypes - 1)));
        if (first.isPresent()) {
            keys.addRun(Long.parseLong(type.keyOf(first.get())), Long.parseLong(type.keyOf(last.orElseThrow())));
            witnesses.addAll(List.of(first.get(), last.orElseThrow()));
        } else {
            keys.add(KeySet.ANY);
        }
    }

    private void addRow(@Nullable String label, Object row) {
        line(label, row).ifPresent(line -> {
            lines.add(line);
            Likeness.word(engine, line, row)
                    .ifPresent(
                            texts.computeIfAbsent(String.valueOf(line.factory()), type -> new LinkedHashSet<>())::add);
        });
    }

    private Optional<Line> line(@Nullable String label, Object row) {
        return RecordedType.of(engine, engine.stores().typeOf(row))
                .filter(type -> !type.model().id().isEmpty())
                .map(type -> new Line(
                        label,
                        row instanceof TableRow
                                ? type.name()
                                : engine.directory().nameOf(row),
                        new String(Json.write(new Rendering(engine).reference(row)), StandardCharsets.UTF_8)));
    }
}
