package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.seeding.SeedingRecord.Entry;
import dev.factories.seeding.SeedingRecord.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Words about the rows of one type, spread over as many lines of the record as they need. The lines name no factory that
 * exists, so a release that does not know a note passes over it.
 */
enum Note {
    /** The {@link KeySet} of the rows that the scenario made. */
    KEYS("keys:"),
    /** The {@link Likeness} of each row that has a line of its own. */
    TEXTS("texts:"),
    /** The digest of the scenario's file. Like those below, it is about no type. */
    FILE("file:"),
    /** Where the blocks of {@link RecordedReceipts} are, in the order of their deletion. */
    RECEIPTS("receipts:"),
    /** A hash for each table that is known to have gone. */
    LOST("lost:");

    private final String prefix;

    Note(String prefix) {
        this.prefix = prefix;
    }

    List<Line> lines(String type, Collection<String> words) {
        List<StringBuilder> texts = new ArrayList<>();
        for (String word : words) {
            if (texts.isEmpty() || texts.get(texts.size() - 1).length() + word.length() >= SeedingRecord.LINE_LENGTH) {
                texts.add(new StringBuilder(word));
            } else {
                texts.get(texts.size() - 1).append(' ').append(word);
            }
        }
        return texts.stream()
                .map(text -> new Line(null, prefix + type, text.toString()))
                .toList();
    }

    /** The words, by type. */
    Map<String, List<String>> in(Entry entry) {
        Map<String, List<String>> words = new LinkedHashMap<>();
        for (Line line : entry.lines()) {
            if (isOn(line)) {
                words.computeIfAbsent(
                                requireNonNull(line.factory()).substring(prefix.length()), type -> new ArrayList<>())
                        .addAll(List.of(requireNonNull(line.id()).split(" ", -1)));
            }
        }
        return words;
    }

    /** The words that are about no type. */
    List<String> words(Entry entry) {
        return in(entry).getOrDefault("", List.of());
    }

    static boolean isAnyOn(Line line) {
        return Arrays.stream(values()).anyMatch(note -> note.isOn(line));
    }

    private boolean isOn(Line line) {
        return line.factory() != null && line.factory().startsWith(prefix);
    }
}
