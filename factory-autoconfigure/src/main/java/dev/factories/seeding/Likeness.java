package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.seeding.SeedingRecord.Entry;
import dev.factories.seeding.SeedingRecord.Line;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Whether a row still looks as it was seeded, by hashes of its texts. A row that does not was rewritten, or is a stranger
 * that took the key after a truncation. The values cannot tell which, so this is ground for a warning and for nothing more.
 */
final class Likeness {
    private static final int MOST_TEXTS = 8;

    private final Engine engine;
    private final Map<String, List<String>> recorded = new HashMap<>();

    Likeness(Engine engine, Entry entry) {
        this.engine = engine;
        Note.TEXTS
                .in(entry)
                .forEach((type, words) -> words.forEach(word -> {
                    List<String> hashes = List.of(word.split("[=,]", -1));
                    recorded.put(type + " " + hashes.get(0), hashes.subList(1, hashes.size()));
                }));
    }

    /** The word to record for the row on this line, if it has any text. */
    static Optional<String> word(Engine engine, Line line, Object row) {
        List<String> texts = texts(engine, row).stream().limit(MOST_TEXTS).toList();
        return texts.isEmpty()
                ? Optional.empty()
                : Optional.of(hash(requireNonNull(line.id())) + "=" + String.join(",", texts));
    }

    /** Whether more than half of the recorded texts are no longer in the row. */
    boolean isLost(Line line, Object row) {
        List<String> before = recorded.getOrDefault(line.factory() + " " + hash(requireNonNull(line.id())), List.of());
        return 2 * before.stream().filter(texts(engine, row)::contains).count() < before.size();
    }

    private static List<String> texts(Engine engine, Object row) {
        Object opened =
                engine.stores().holding(row).map(store -> store.unproxy(row)).orElse(row);
        return engine.models().of(engine.stores().typeOf(opened)).attributes().stream()
                .filter(attribute -> attribute.isMapped() && !attribute.is(MappedAttribute.Flag.ID))
                .map(attribute -> attribute.read(opened) instanceof String text ? text.strip() : "")
                .filter(text -> !text.isEmpty())
                .map(Likeness::hash)
                .toList();
    }

    /** Java specifies the hash of a string, so it is the same in every release. */
    static String hash(String text) {
        return Integer.toUnsignedString(text.hashCode(), Character.MAX_RADIX);
    }
}
