package dev.factories.internal.journal;

import dev.factories.internal.jdbc.Chunks;
import dev.factories.internal.store.Receipt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Passes receipts on, a block at a time, to what keeps them beyond this process. It holds each for as long as a journal holds the
 * object, so that the receipt still hears of updates, links and rollbacks.
 */
public final class Recorder {
    private static final int BLOCK = 2000;

    /** Only a search of the whole table finds a row that has no key, once for each call and again when it is deleted. */
    private static final int MOST_KEYLESS_ROWS = 20_000;

    private static final int MOST_KEYLESS_CALLS = 2000;

    private final Function<List<Receipt>, String> keeper;
    private final Set<Receipt> held = new LinkedHashSet<>();
    private final List<Receipt> released = new ArrayList<>();
    private final List<String> blocks = new ArrayList<>();
    private final Map<Class<?>, Long> keylessRows = new HashMap<>();
    private final Map<Class<?>, Long> keylessCalls = new HashMap<>();

    private int withholding;

    /** The keeper stores a block, and says where. */
    public Recorder(Function<List<Receipt>, String> keeper) {
        this.keeper = keeper;
    }

    /** Whether one call's rows of a table that has no key are still to get receipts. */
    public synchronized boolean takesKeyless(Class<?> type, long rows) {
        return keylessCalls.merge(type, 1L, Long::sum) <= MOST_KEYLESS_CALLS
                && keylessRows.merge(type, rows, Long::sum) <= MOST_KEYLESS_ROWS;
    }

    synchronized void hold(List<Receipt> receipts) {
        held.addAll(receipts);
    }

    /** No journal has their objects any longer. */
    synchronized void release(List<Receipt> receipts) {
        receipts.stream().filter(held::remove).forEach(released::add);
        if (withholding == 0 && released.size() >= BLOCK) {
            blocks.addAll(keep(released));
            released.clear();
        }
    }

    /** Passes nothing on during work that may still update the rows which it has let go of. */
    public void withholding(Runnable work) {
        withhold(1);
        try {
            work.run();
        } finally {
            withhold(-1);
        }
        release(List.of());
    }

    private synchronized void withhold(int more) {
        withholding += more;
    }

    /**
     * Passes on the rest. Gives the blocks in the order in which their rows can best be deleted: newest first, and last those that
     * were held to the end, since any other row may refer to them.
     */
    public synchronized List<String> finish() {
        blocks.addAll(keep(released));
        blocks.addAll(0, keep(List.copyOf(held)));
        released.clear();
        held.clear();
        Collections.reverse(blocks);
        return blocks;
    }

    private List<String> keep(List<Receipt> receipts) {
        return Chunks.of(receipts.stream()
                        .filter(receipt -> receipt.isOpen() && !receipt.isSucceeded())
                        .toList())
                .stream()
                .map(keeper)
                .toList();
    }
}
