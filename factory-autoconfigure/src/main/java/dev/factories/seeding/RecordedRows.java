package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.text.TextValues;
import dev.factories.internal.text.YamlText;
import dev.factories.seeding.SeedingRecord.Entry;
import dev.factories.seeding.SeedingRecord.Line;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Finds the rows that the lines of the record stand for. */
final class RecordedRows {

    private static final Log log = LogFactory.getLog(Seeder.class);
    private static final Pattern IN_LIST = Pattern.compile("(.*)\\[\\d*]");

    private final Engine engine;
    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

    RecordedRows(Engine engine) {
        this.engine = engine;
    }

    /** Each label's rows are read when it is used. */
    void restoreLabels(Entry entry, Journal journal) {
        Likeness likeness = new Likeness(engine, entry);
        Map<String, List<Line>> byLabel = entry.lines().stream()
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
                        .map(line -> labelled(name, entry, line, likeness))
                        .toList())));
    }

    private Object labelled(String name, Entry entry, Line line, Likeness likeness) {
        String subject = "The label " + Shown.value(line.label()) + " of scenario " + entry.scenario() + " stands for "
                + line.factory() + " " + line.id();
        Object row =
                find(line).orElseThrow(() -> Failure.input(subject + ", which has been deleted. " + entry.remedy()));
        if (likeness.isLost(line, row) && warnedOf.add(name)) {
            log.warn(subject
                    + ", which no longer looks as it was seeded. Either it was edited, or another row has its id. "
                    + entry.remedy());
        }
        return row;
    }

    Optional<Object> find(Line line) {
        Map<?, ?> id = (Map<?, ?>) requireNonNull(YamlText.read(SeedingRecord.TABLE, requireNonNull(line.id()), true));
        return new TextValues(engine)
                .apply(RecordedType.factory(engine, requireNonNull(line.factory())), id).stored().stream()
                        .findFirst();
    }
}
