package dev.factories.seeding;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.ownership.ReceiptReader;
import dev.factories.internal.scenario.Reseeded;
import dev.factories.internal.scenario.ScenarioSource;
import dev.factories.internal.scenario.Step;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.seeding.SeedingRecord.Entry;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Chooses the runs in the record that are to be seeded again, and removes their rows. */
final class Unseeding {
    private static final String SHARD = " \\d+/\\d+$";

    /** A run from further ahead than this many milliseconds was written by a wrong clock, and not just now. */
    private static final long CLOCK_SKEW = 60_000;

    private final Engine engine;
    private final SeedingRecord record;
    private final List<Entry> runs = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private Set<String> missing = Set.of();

    /** @param since runs from then on are another instance's answer to the same wish, in milliseconds since 1970 */
    Unseeding(Engine engine, SeedingRecord record, Collection<Entry> entries, List<Step> steps, long since) {
        this.engine = engine;
        this.record = record;
        Set<String> chosen = steps.stream().map(step -> Names.key(step.name())).collect(Collectors.toSet());
        Set<String> known = engine.scenarios().catalogue().all().stream()
                .map(ScenarioSource::name)
                .map(Names::key)
                .collect(Collectors.toSet());
        boolean sharded = engine.settings().shard().count() > 1;
        for (Entry entry : entries) {
            String name = Names.key(entry.scenario().replaceFirst(SHARD, ""));
            if (known.contains(name) && !chosen.contains(name)) {
                leave(entry, "it is not among the chosen scenarios.");
            } else if (sharded
                    && !entry.scenario().endsWith(" " + engine.settings().shard())) {
                leave(entry, "a shard removes only its own part. A start without a shard removes all parts.");
            } else if (!entry.hasReceipts()) {
                leave(
                        entry,
                        "an earlier release seeded it, and recorded too little to tell its rows by. " + entry.remedy());
            } else if (entry.seededAt() >= since && entry.seededAt() <= System.currentTimeMillis() + CLOCK_SKEW) {
                leave(entry, "another instance has just seeded it.");
            } else {
                runs.add(entry);
            }
        }
        runs.sort(Comparator.comparing(Entry::seededAt).reversed().thenComparing(Entry::scenario));
    }

    private void leave(Entry entry, String reason) {
        remarks.add("Scenario " + entry.scenario() + " is not seeded again, because " + reason);
    }

    /** Newest first. */
    List<Entry> runs() {
        return runs;
    }

    /** Deletes the rows, and then the runs. The caller has their claims, and has to roll back if this throws. */
    Reseeded remove(RecordedReceipts receipts, Removal.Terms terms, UnitOfWork work) {
        ReceiptReader reader = receipts.reader();
        List<Map.Entry<Entry, String>> blocks = runs.stream()
                .flatMap(run -> Note.RECEIPTS.words(run).stream().map(word -> Map.entry(run, word)))
                .toList();
        Removal removal = engine.cleaning()
                .deleteInPieces(
                        blocks.stream()
                                .map(block -> receipts.read(reader, block.getKey(), block.getValue()))
                                .iterator(),
                        terms,
                        work);
        refuseMissing(reader.missingTables());
        runs.forEach(record::delete);
        List<String> reasons = new ArrayList<>(removal.reasons());
        reasons.addAll(remarks);
        runs.stream()
                .filter(run -> Note.RECEIPTS.words(run).isEmpty()
                        && Note.FILE.words(run).isEmpty())
                .forEach(run -> reasons.add("Scenario " + run.scenario()
                        + " saved no row through the factories. What it saved by its own SQL or repositories stays."));
        return new Reseeded(removal.deleted(), removal.kept(), reasons, Map.of());
    }

    /** The rows of a table that was renamed are still there, so this must not pass for a success the first time. */
    private void refuseMissing(Set<String> tables) {
        Set<String> told =
                runs.stream().flatMap(run -> Note.LOST.words(run).stream()).collect(Collectors.toSet());
        if (!tables.stream().map(Likeness::hash).allMatch(told::contains)) {
            missing = tables;
            throw new Failure(
                    FailureKind.CONFLICT,
                    "Rows were seeded in " + String.join(", ", tables)
                            + ", which has since been dropped or renamed, or has lost a column of its key. Seed again once more to go on without those rows.");
        }
    }

    /** After the rollback: notes which missing tables the user has been told of. */
    void failed() {
        if (!missing.isEmpty()) {
            record.append(
                    runs.get(0),
                    Note.LOST.lines("", missing.stream().map(Likeness::hash).toList()));
        }
    }
}
