package dev.factories.internal.store;

import java.util.List;

/** Deletes the rows behind one kind of receipt. */
public interface Remover {

    /** Deletes the rows that it can prove to be the factories', and tells the removal of those and of the others. */
    void remove(List<Receipt> receipts, Removal removal);

    /** Whether other rows can stop it. Such a remover goes first, because the others cannot take a deletion back. */
    boolean mayRefuse();
}
