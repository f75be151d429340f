package dev.factories.internal.journal;

import dev.factories.internal.store.Receipt;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The receipts of one owner: a test, a test class or a request. */
final class Holdings {
    private static final int FIRST_SWEEP = 1024;

    private final List<Receipt> receipts = new ArrayList<>();
    private @Nullable Holdings heir;
    private int nextSweep = FIRST_SWEEP;

    void addAll(Collection<Receipt> more) {
        Holdings next;
        synchronized (this) {
            next = heir;
            if (next == null) {
                receipts.addAll(more);
                if (receipts.size() > nextSweep) {
                    // One that a clean-up has closed stays, because that may yet be rolled back.
                    receipts.removeIf(Receipt::isObsolete);
                    nextSweep = Math.max(FIRST_SWEEP, 2 * receipts.size());
                }
            }
        }
        if (next != null) {
            next.addAll(more);
        }
    }

    /** Those that may still have a row, oldest first. */
    synchronized List<Receipt> open() {
        return receipts.stream().filter(Receipt::isOpen).toList();
    }

    /** The owner has finished. What it left, and what its threads still make, is the heir's. */
    void passTo(Holdings next) {
        List<Receipt> left;
        synchronized (this) {
            left = open();
            receipts.clear();
            heir = next;
        }
        next.addAll(left);
    }
}
