package dev.factories.internal.store;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of one saved row in order to delete it: where it went, its key as saved, and how to recognise it. It
 * reads none of that from the object later.
 */
public abstract class Receipt {
    private final Class<?> type;
    private volatile Set<String> roles = Set.of();
    private volatile boolean committed;
    private volatile boolean rolledBack;
    private volatile boolean closed;
    private volatile @Nullable Receipt successor;

    protected Receipt(Class<?> type) {
        this.type = type;
    }

    /** What deletes its row. Receipts that have the same one are handed to it together. */
    public abstract Remover remover();

    public final Class<?> type() {
        return type;
    }

    /** The name of its type, if it was read from text. The class may have gone since. */
    public @Nullable String recordedName() {
        return null;
    }

    /** Its row's key as the store holds it, if it knows that. */
    public List<@Nullable Object> key() {
        return List.of();
    }

    /** Whether it has heard of anything that the application did to its row. */
    public boolean hasNews() {
        return false;
    }

    /** Equal for receipts that have the same key in the same table. */
    public Object row() {
        return this;
    }

    /** The names of the collections that the factories put the row into. Those links go with it. */
    public final Set<String> roles() {
        return roles;
    }

    public final void setRoles(Set<String> names) {
        roles = Set.copyOf(names);
    }

    public final void transactionEnded() {
        committed = true;
    }

    public final void rolledBack() {
        rolledBack = true;
    }

    /** Whether its transaction is still open, so that other transactions cannot see the row. */
    public final boolean isPending() {
        return !committed && !rolledBack;
    }

    /** A clean-up has dealt with it, or has been rolled back. */
    public final void setClosed(boolean dealtWith) {
        closed = dealtWith;
    }

    /** Whether there may still be a row to delete. */
    public final boolean isOpen() {
        return !rolledBack && !closed;
    }

    /** The factories have saved another row with the same key, which they could do only because this one had gone. */
    public final void succeededBy(Receipt later) {
        successor = later;
    }

    public final boolean isSucceeded() {
        Receipt later = successor;
        return later != null && !later.rolledBack;
    }

    /** Whether no rollback can bring its row back. */
    public final boolean isObsolete() {
        Receipt later = successor;
        return rolledBack || (later != null && later.committed && !later.rolledBack);
    }
}
