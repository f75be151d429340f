package dev.factories.internal.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The transactions of one call, and how to take back what no transaction covers. */
public final class UnitOfWork {

    /** A call's part in one store's transaction. */
    public interface Transaction {

        /** Whether the call opened it, rather than joined it. */
        boolean isOwn();

        void commit();

        void rollback();

        /** Tells the action, when the whole transaction ends, whether it committed. */
        void afterCompletion(Consumer<Boolean> committed);
    }

    private final Set<Store> joined = new HashSet<>();
    private final Deque<Transaction> transactions = new ArrayDeque<>();
    private final Deque<Runnable> undo = new ArrayDeque<>();
    private final List<Runnable> atEnd = new ArrayList<>();
    private boolean own = true;
    private boolean written;
    private final @Nullable UnitOfWork outer;

    /** The outer one, if any, is that of a scenario or a request. If it fails later, it takes this one's work back too. */
    public UnitOfWork(@Nullable UnitOfWork outer) {
        this.outer = outer;
    }

    public void join(Store store) {
        join(store, false);
    }

    /** Apart means in a new transaction, whatever the caller has open. */
    public void join(Store store, boolean apart) {
        if (joined.add(store)) {
            store.begin(apart).ifPresent(transaction -> {
                // A second store on the same transaction manager joins what the first one opened.
                own &= transaction.isOwn() || !transactions.isEmpty();
                transactions.push(transaction);
            });
        }
    }

    /** Whether the call is outside any transaction of the caller's, and so can be tried again. */
    public boolean isOwn() {
        return own;
    }

    /** From here on, a failure has to roll back even the caller's transaction. */
    public void startWriting() {
        written = true;
    }

    public void onFailure(Runnable action) {
        undo.push(action);
    }

    /** Runs the action once the outermost transaction has ended, which may be after the call. */
    public void afterTransaction(Runnable action) {
        if (own) {
            atEnd.add(action);
        } else {
            transactions.getLast().afterCompletion(committed -> action.run());
        }
    }

    /** Runs the action if what this call wrote is taken back, by the call or later by the caller. */
    public void onRollback(Runnable action) {
        if (own) {
            onFailure(action);
        } else {
            transactions.getLast().afterCompletion(committed -> {
                if (!committed) {
                    action.run();
                }
            });
        }
    }

    /** Runs the work, then commits; or takes back all that it can. */
    public <T> T run(Supplier<T> work) {
        try {
            T result = work.get();
            while (!transactions.isEmpty()) {
                transactions.pop().commit();
            }
            if (outer != null) {
                undo.descendingIterator().forEachRemaining(outer::onFailure);
            }
            return result;
        } catch (RuntimeException | Error failure) {
            // Leaving a joined transaction by "commit" keeps it usable, which is right if nothing was written.
            transactions.forEach(transaction ->
                    attempt(written || transaction.isOwn() ? transaction::rollback : transaction::commit, failure));
            undo.forEach(action -> attempt(action, failure));
            throw failure;
        } finally {
            atEnd.forEach(Runnable::run);
        }
    }

    private static void attempt(Runnable action, Throwable failure) {
        try {
            action.run();
        } catch (RuntimeException another) {
            failure.addSuppressed(another);
        }
    }
}
