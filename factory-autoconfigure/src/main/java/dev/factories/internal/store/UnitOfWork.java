package dev.factories.internal.store;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.spi.FailureKind;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The transactions of one call, and how to take back what no transaction covers. */
public final class UnitOfWork {

    /** A call's part in one store's transaction. */
    public interface Transaction {

        /** Whether the call opened it, rather than joined it. */
        boolean isOwn();

        /** Whether it joined the transaction of an earlier part, as stores on one data source do. */
        boolean isPartOf(Transaction earlier);

        void commit();

        /** Whether the rows are in for good. That may be so although {@link #commit()} threw. */
        boolean isCommitted();

        void rollback();

        /** For one that was joined: tells the action, when the caller ends it, whether it committed. */
        void afterCompletion(Consumer<Boolean> committed);

        /** Whether its rollback leaves the transaction that it joined usable. */
        default boolean rollsBackAlone() {
            return false;
        }

        /** Whether it can only be rolled back by now. */
        default boolean isSpoilt() {
            return false;
        }
    }

    /** Someone who wants to know how a transaction ends. */
    private record Watcher(Transaction transaction, Consumer<Boolean> committed, boolean passing) {
        Watcher(Transaction transaction, Consumer<Boolean> committed) {
            this(transaction, committed, false);
        }
    }

    /** Each store's transaction. Stores that share one which was opened here have the same. */
    private final Map<Store, @Nullable Transaction> joined = new HashMap<>();

    private final List<Transaction> distinct = new ArrayList<>();
    private final Deque<Transaction> open = new ArrayDeque<>();
    private final Deque<Runnable> undo = new ArrayDeque<>();
    private final List<Watcher> watchers = new ArrayList<>();
    private final List<Runnable> onAnyRollback = new ArrayList<>();
    private final List<Runnable> atEnd = new ArrayList<>();
    private final List<Runnable> onRollbackWhileHeld = new ArrayList<>();
    private final List<Runnable> atEndOfHolding = new ArrayList<>();
    private final List<Runnable> beforeWriting = new ArrayList<>(0);
    private boolean written;
    private boolean leftTraces;
    private boolean awaitsTurn;
    private boolean inserts;
    private boolean failsAlone;
    private final @Nullable UnitOfWork outer;

    /** The outer one, if any, is that of a scenario or a request. If it fails later, it takes this one's work back too. */
    public UnitOfWork(@Nullable UnitOfWork outer) {
        this.outer = outer;
    }

    /** For one that is going to write. Its transactions wait for their turn before they read, since afterwards they would fail instead. */
    public void awaitTurnToWrite() {
        awaitsTurn = true;
    }

    /** As {@link #awaitTurnToWrite}, for one that needs new ids, and need not hold on to what it has read before it writes. */
    public void awaitTurnToInsert() {
        awaitsTurn = true;
        inserts = true;
    }

    /** For one whose failure is to leave the caller's transaction usable, in the stores that can see to that. */
    public void failAlone() {
        failsAlone = true;
    }

    public boolean awaitsTurn() {
        return awaitsTurn;
    }

    public void join(Store store) {
        join(store, false);
    }

    /** Apart means in a new transaction, whatever the caller has open. */
    public void join(Store store, boolean apart) {
        if (joined.containsKey(store)) {
            return;
        }
        Transaction transaction = store.begin(false).orElse(null);
        if (apart && transaction != null && !transaction.isOwn() && opened(transaction) == null) {
            transaction.commit();
            transaction = store.begin(true).orElseThrow();
        }
        Transaction shared = transaction == null ? null : opened(transaction);
        if (failsAlone && transaction != null && shared == null && !transaction.isOwn()) {
            transaction = store.behindSavepoint(transaction);
        }
        joined.put(store, shared == null ? transaction : shared);
        if (transaction != null) {
            open.push(transaction);
            if (shared == null) {
                distinct.add(transaction);
                prepare(store, transaction);
            }
        }
    }

    private void prepare(Store store, Transaction transaction) {
        if (inserts && store.drawsIdsApart()) {
            if (transaction.isOwn()) {
                beforeWriting.add(store.releaseOfReads());
            }
        } else if (awaitsTurn) {
            store.awaitTurnToWrite();
        }
    }

    /** Ends a transaction that belongs to no store together with the others. */
    public void enlist(Transaction own) {
        open.push(own);
        distinct.add(own);
    }

    /** The transaction that was opened here, and that the given one is or has joined. */
    private @Nullable Transaction opened(Transaction transaction) {
        for (Transaction own : distinct) {
            if (own.isOwn() && (own == transaction || transaction.isPartOf(own))) {
                return own;
            }
        }
        return null;
    }

    /** Whether the call takes part in no transaction of the caller's. */
    public boolean isOwn() {
        return distinct.stream().allMatch(Transaction::isOwn);
    }

    /** After a failure: whether all of the work was taken back, so that it can be tried again. */
    public boolean mayStartOver() {
        return isOwn() && !leftTraces;
    }

    /** Whether it is in a transaction of the caller's that is as good as before, so that it can try again within that. */
    public boolean mayGoOnInCallers() {
        return !isOwn() && !written && distinct.stream().noneMatch(Transaction::isSpoilt);
    }

    /** From here on, a failure has to roll back even the caller's transaction. */
    public void startWriting() {
        written = true;
        beforeWriting.forEach(Runnable::run);
        beforeWriting.clear();
    }

    /** Runs the action if this unit or one around it fails. It is for what no transaction takes back. */
    public void onFailure(Runnable action) {
        undo.push(action);
    }

    /** Runs the action once every transaction of the call has ended, which may be after the call. */
    public void afterTransaction(Runnable action) {
        atEnd.add(action);
    }

    /** Runs the action, once, if any of what this call wrote is taken back, by the call or later by the caller. */
    public void onRollback(Runnable action) {
        onAnyRollback.add(action);
    }

    /** Runs the action if what this call wrote to that store is taken back, whatever becomes of the other stores. */
    public void onRollback(Store store, Runnable action) {
        Transaction transaction = joined.get(store);
        if (transaction == null) {
            onFailure(action);
        } else {
            watchers.add(new Watcher(transaction, unlessCommitted(action)));
        }
    }

    /** As {@link #onRollback(Runnable)}, unless a unit around this one {@linkplain #letGo lets go} first. */
    public void onRollbackWhileHeld(Runnable action) {
        onRollbackWhileHeld.add(action);
    }

    /** As {@link #afterTransaction}, or sooner if a unit around this one {@linkplain #letGo lets go}. */
    public void afterHolding(Runnable action) {
        atEndOfHolding.add(action);
    }

    /** Frees what the finished calls inside this unit need not keep until the end of a very long transaction. */
    public void letGo() {
        List<Watcher> passing = watchers.stream().filter(Watcher::passing).toList();
        watchers.removeIf(Watcher::passing);
        passing.forEach(watcher -> watcher.committed().accept(true));
    }

    /** Runs the work, then commits; or takes back all that it can, whatever was thrown. It throws nothing checked. */
    public <T> T run(Supplier<T> work) {
        T result;
        try {
            result = work.get();
            while (!open.isEmpty()) {
                open.pop().commit();
            }
        } catch (Throwable failure) {
            takeBack(failure);
            if (!(failure instanceof Error) && written && distinct.stream().anyMatch(Transaction::isCommitted)) {
                throw afterCommit(failure);
            }
            if (failure instanceof Error error) {
                throw error;
            }
            throw failure instanceof RuntimeException unchecked ? unchecked : new UndeclaredThrowableException(failure);
        }
        finish(true);
        return result;
    }

    private void takeBack(Throwable failure) {
        for (Transaction transaction : open) {
            // Leaving a joined transaction by "commit" keeps it usable, which is right if nothing was written.
            attempt(
                    written || transaction.isOwn() || transaction.rollsBackAlone()
                            ? transaction::rollback
                            : transaction::commit,
                    failure);
        }
        open.clear();
        leftTraces |= distinct.stream().anyMatch(Transaction::isCommitted);
        boolean stands = isAllCommitted();
        if (!stands) {
            undo.forEach(action -> attempt(action, failure));
        }
        attempt(() -> finish(stands), failure);
    }

    private boolean isAllCommitted() {
        return !distinct.isEmpty() && distinct.stream().allMatch(Transaction::isCommitted);
    }

    private Failure afterCommit(Throwable failure) {
        return new Failure(
                FailureKind.STORE,
                (isAllCommitted()
                                ? "The rows were committed and stay, but what runs after the commit threw "
                                : "One transaction manager committed, and its rows stay. The rest was rolled back after ")
                        + Shown.cause(failure),
                new StoreRefusal.AfterCommit(failure));
    }

    /**
     * Tells those who wait, or passes them on to whoever ends a joined transaction. That has to wait until now, because
     * Spring ties a listener to the innermost transaction, which may have been one that was opened here.
     */
    private void finish(boolean stands) {
        if (stands && outer != null) {
            undo.descendingIterator().forEachRemaining(outer::onFailure);
        }
        awaitRollback(onAnyRollback, stands, false);
        awaitRollback(onRollbackWhileHeld, stands, true);
        awaitEnd(atEnd, stands, false);
        awaitEnd(atEndOfHolding, stands, true);
        watchers.forEach(this::tell);
    }

    private void awaitRollback(List<Runnable> actions, boolean stands, boolean passing) {
        if (actions.isEmpty()) {
            return;
        }
        Runnable once = once(List.copyOf(actions));
        if (!stands) {
            once.run();
        } else if (distinct.isEmpty() && outer != null) {
            outer.onFailure(once);
        } else {
            distinct.forEach(transaction -> watchers.add(new Watcher(transaction, unlessCommitted(once), passing)));
        }
    }

    private void awaitEnd(List<Runnable> actions, boolean stands, boolean passing) {
        if (actions.isEmpty()) {
            return;
        }
        AtomicInteger left = new AtomicInteger(distinct.size() + 1);
        Runnable once = once(List.copyOf(actions));
        Consumer<Boolean> ended = committed -> {
            if (left.decrementAndGet() == 0) {
                once.run();
            }
        };
        distinct.forEach(transaction -> watchers.add(new Watcher(transaction, ended, passing)));
        ended.accept(stands);
    }

    private void tell(Watcher watcher) {
        Transaction transaction = watcher.transaction();
        Transaction own = opened(transaction);
        if (own != null) {
            watcher.committed().accept(own.isCommitted());
        } else if (outer != null && outer.knows(transaction)) {
            outer.watchers.add(watcher);
        } else {
            transaction.afterCompletion(watcher.committed());
        }
    }

    private boolean knows(Transaction transaction) {
        return distinct.stream().anyMatch(transaction::isPartOf);
    }

    private static Runnable once(List<Runnable> actions) {
        AtomicBoolean ran = new AtomicBoolean();
        return () -> {
            if (!ran.getAndSet(true)) {
                actions.forEach(Runnable::run);
            }
        };
    }

    private static Consumer<Boolean> unlessCommitted(Runnable action) {
        return committed -> {
            if (!committed) {
                action.run();
            }
        };
    }

    private void attempt(Runnable action, Throwable failure) {
        try {
            action.run();
        } catch (Throwable another) {
            leftTraces = true;
            if (!another.equals(failure)) {
                failure.addSuppressed(another);
            }
        }
    }
}
