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
import java.util.ArrayList;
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

    void restoreLabels(Entry entry, Journal journal) {
        labels(entry, " of scenario " + entry.scenario(), entry.remedy()).forEach(journal::put);
    }

    /** Each label's rows are read when it is used. The owner and the remedy are words for a row that has gone or changed. */
    List<Journal.Label> labels(Entry entry, String owner, String remedy) {
        Likeness likeness = new Likeness(engine, entry);
        Map<String, List<Line>> byLabel = entry.lines().stream()
                .filter(line -> line.label() != null)
                .collect(Collectors.groupingBy(
                        line -> IN_LIST.matcher(line.label()).replaceFirst("$1"),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Journal.Label> labels = new ArrayList<>();
        byLabel.forEach((name, lines) -> {
            List<Line> rows = lines.stream().filter(line -> line.id() != null).toList();
            labels.add(new Journal.Label(
                    name,
                    !name.equals(lines.get(0).label()),
                    () -> rows.stream()
                            .map(line -> labelled(name, line, likeness, owner, remedy))
                            .toList(),
                    () -> new Journal.Summary(rows.isEmpty() ? null : factoryOf(rows.get(0)), rows.size())));
        });
        return labels;
    }

    private String factoryOf(Line line) {
        String recorded = requireNonNull(line.factory());
        return RecordedType.named(engine, recorded)
                .map(type -> engine.directory().nameOfType(type.model().type()))
                .orElse(recorded);
    }

    private Object labelled(String name, Line line, Likeness likeness, String owner, String remedy) {
        String subject =
                "The label " + Shown.value(line.label()) + owner + " stands for " + line.factory() + " " + line.id();
        Object row = find(line).orElseThrow(() -> Failure.input(subject + ", which has been deleted. " + remedy));
        if (likeness.isLost(line, row) && warnedOf.add(name)) {
            log.warn(subject
                    + ", which no longer looks as it was seeded. Either it was edited, or another row has its id. "
                    + remedy);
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
