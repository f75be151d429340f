package dev.factories.internal.journal;

import dev.factories.internal.store.Receipt;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * What one request left behind. Or, with no rows and no labels, how many rows of a tag are no longer remembered.
 *
 * @param serial tells it from every other batch, also from those of other processes
 * @param ids the id of each row as JSON, where its receipt's key does not tell that
 * @param drawer where it is kept beyond this process
 */
public record Batch(
        String serial,
        String tag,
        List<Receipt> rows,
        Map<Receipt, String> ids,
        List<Journal.Label> labels,
        Set<String> scenarios,
        long forgotten,
        Archive.Drawer drawer) {

    /** Microseconds since 1970 and a random number, so that later ones sort after earlier ones. */
    public static String nextSerial() {
        long time = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
        return String.format(
                Locale.ROOT, "%016d-%08x", time, ThreadLocalRandom.current().nextInt());
    }

    public static Batch ofForgotten(String tag, long rows, Archive.Drawer drawer) {
        return new Batch(nextSerial(), tag, List.of(), Map.of(), List.of(), Set.of(), rows, drawer);
    }

    /** How much it takes of the limit on what is remembered. */
    public long weight() {
        return rows.size()
                + labels.stream()
                        .mapToLong(label -> 1L
                                + Objects.requireNonNull(label.summary()).get().count())
                        .sum();
    }

    /** The receipts whose rows may still be there. */
    public Stream<Receipt> open() {
        return rows.stream().filter(receipt -> receipt.isOpen() && !receipt.isSucceeded());
    }
}
