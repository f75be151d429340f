package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.store.Store;
import dev.factories.seeding.SeedingRecord.Entry;
import dev.factories.seeding.SeedingRecord.Line;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Decides which scenarios' data is gone: those in whose tables no seeded row is left, of any scenario. Seeding twice is worse
 * than not seeding, so a row that may be a seeded one counts as one.
 */
final class Remains {
    private static final Log log = LogFactory.getLog(Seeder.class);

    private final Engine engine;
    private final Collection<Entry> entries;
    private final long startedAt;
    private final RecordedRows rows;
    private final Map<String, Optional<RecordedType>> types = new HashMap<>();
    private final Map<RecordedType, KeySet> seeded = new HashMap<>();
    private final Map<RecordedType, Boolean> emptied = new HashMap<>();

    /** The start of the application is in milliseconds since 1970. */
    Remains(Engine engine, Collection<Entry> entries, long startedAt) {
        this.engine = engine;
        this.entries = entries;
        this.startedAt = startedAt;
        this.rows = new RecordedRows(engine);
    }

    /** A scenario that recorded no row may have written to any table, so it takes an empty schema to show that its data is gone. */
    List<Entry> gone(BooleanSupplier schemaIsEmpty) {
        List<Entry> gone =
                new ArrayList<>(entries.stream().filter(this::wasDropped).toList());
        List<Entry> others =
                entries.stream().filter(entry -> !gone.contains(entry)).toList();
        others.forEach(entry -> keysOf(entry)
                .forEach((type, words) -> words.forEach(seeded.computeIfAbsent(type, any -> new KeySet())::add)));
        List<Entry> unknown = new ArrayList<>();
        for (Entry entry : others) {
            if (typesOf(entry).isEmpty()) {
                unknown.add(entry);
            } else if (isEmptied(entry)) {
                log.info("No seeded row is left in the tables of scenario " + entry.scenario()
                        + ", so it no longer counts as seeded");
                gone.add(entry);
            }
        }
        if (!gone.isEmpty() && !unknown.isEmpty() && schemaIsEmpty.getAsBoolean()) {
            gone.addAll(unknown);
        }
        return gone;
    }

    /** Hibernate drops only the tables that it maps. */
    private boolean wasDropped(Entry entry) {
        List<RecordedType> own = typesOf(entry);
        Stream<Store> stores = own.isEmpty()
                ? engine.stores().builtIn().stream()
                : own.stream().map(RecordedType::store);
        return entry.seededAt() < startedAt && stores.anyMatch(Store::remakesSchema);
    }

    private boolean isEmptied(Entry entry) {
        if (hasWitness(entry)) {
            return false;
        } else if (keysOf(entry).isEmpty()) {
            return typesOf(entry).stream().noneMatch(type -> type.mayHold(KeySet.of(List.of(KeySet.ANY))));
        }
        return typesOf(entry).stream()
                .allMatch(
                        type -> emptied.computeIfAbsent(type, any -> !type.mayHold(requireNonNull(seeded.get(type)))));
    }

    /** The quick answer, which spares most starts from searching any table. */
    private boolean hasWitness(Entry entry) {
        Likeness likeness = new Likeness(engine, entry);
        boolean found = false;
        for (Line line : witnesses(entry)) {
            Optional<Object> row = typeOf(line).flatMap(any -> rows.find(line));
            if (row.isPresent() && !likeness.isLost(line, row.get())) {
                return true;
            }
            found |= row.isPresent();
        }
        if (found) {
            log.warn("The rows with the ids that scenario " + entry.scenario()
                    + " made no longer look as they were seeded. Either they were edited, or their tables were truncated and other rows took the ids. "
                    + entry.remedy());
        }
        return found;
    }

    /** Those that it made rows of; failing that, those that it labelled rows of. */
    private List<RecordedType> typesOf(Entry entry) {
        Map<RecordedType, List<String>> made = keysOf(entry);
        return !made.isEmpty()
                ? List.copyOf(made.keySet())
                : entry.lines().stream()
                        .filter(line -> line.label() != null)
                        .flatMap(line -> typeOf(line).stream())
                        .distinct()
                        .toList();
    }

    /** The first release wrote witnesses only, so any row of their types may be one that it made. */
    private Map<RecordedType, List<String>> keysOf(Entry entry) {
        Map<RecordedType, List<String>> keys = new LinkedHashMap<>();
        Note.KEYS.in(entry).forEach((name, words) -> named(name).ifPresent(type -> keys.put(type, words)));
        if (keys.isEmpty()) {
            witnesses(entry).forEach(line -> typeOf(line).ifPresent(type -> keys.put(type, List.of(KeySet.ANY))));
        }
        return keys;
    }

    private static List<Line> witnesses(Entry entry) {
        return entry.lines().stream()
                .filter(line -> line.label() == null && !Note.isAnyOn(line))
                .toList();
    }

    private Optional<RecordedType> typeOf(Line line) {
        return Optional.ofNullable(line.factory()).flatMap(this::named);
    }

    private Optional<RecordedType> named(String name) {
        return types.computeIfAbsent(name, any -> RecordedType.named(engine, name));
    }
}
