package dev.factories.internal.seeds;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Puts off a record whose search finds nothing yet, and those that refer to it, until the rest of the file is made. Which record
 * a search is for cannot be told from the text.
 */
final class Waiting implements Iterator<SeedOrder.Turn> {
    /**
     * What keeps a record from being made now.
     *
     * @param label what others refer to it by
     */
    record Standing(
            boolean awaitsRecord,
            boolean awaitsRow,
            @Nullable String label) {}

    private final Iterator<SeedOrder.Turn> turns;
    private final BiFunction<SeedOrder.Turn, Set<String>, Standing> standing;
    private final Deque<SeedOrder.Turn> putOff = new ArrayDeque<>();
    private final Set<String> unmade = new HashSet<>();

    /** @param standing is also given the labels of the records that are put off */
    Waiting(Iterator<SeedOrder.Turn> turns, BiFunction<SeedOrder.Turn, Set<String>, Standing> standing) {
        this.turns = turns;
        this.standing = standing;
    }

    @Override
    public boolean hasNext() {
        return turns.hasNext() || !putOff.isEmpty();
    }

    @Override
    public SeedOrder.Turn next() {
        while (turns.hasNext()) {
            SeedOrder.Turn turn = turns.next();
            if (isReady(turn)) {
                return turn;
            }
        }
        for (int left = putOff.size(); left > 0; left--) {
            SeedOrder.Turn turn = putOff.remove();
            if (isReady(turn)) {
                return turn;
            }
        }
        // One that waits for a row and not for another record will say what it cannot find.
        SeedOrder.Turn hopeless = putOff.stream()
                .filter(turn -> !standing.apply(turn, unmade).awaitsRecord())
                .findFirst()
                .orElseGet(putOff::element);
        putOff.remove(hopeless);
        return hopeless;
    }

    private boolean isReady(SeedOrder.Turn turn) {
        Standing now = standing.apply(turn, unmade);
        boolean ready = !now.awaitsRecord() && !now.awaitsRow();
        if (!ready) {
            putOff.add(turn);
        }
        if (now.label() != null && ready) {
            unmade.remove(now.label());
        } else if (now.label() != null) {
            unmade.add(now.label());
        }
        return ready;
    }
}
