package dev.factories.internal.store;

import java.util.List;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionSynchronizationUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Makes a checked exception from a listener's {@code beforeCommit} roll back. Spring looks only for unchecked ones, and
 * otherwise hands the connection back with its transaction open, which commits it. This stands in for the listeners
 * until the first of them is due, and then puts them back.
 */
final class BeforeCommit implements TransactionSynchronization {
    private final List<TransactionSynchronization> listeners = TransactionSynchronizationManager.getSynchronizations();

    private BeforeCommit() {}

    /** For the moment before the innermost transaction commits. */
    static void guard() {
        register(List.of(new BeforeCommit()));
    }

    private static void register(List<TransactionSynchronization> only) {
        TransactionSynchronizationManager.clearSynchronization();
        TransactionSynchronizationManager.initSynchronization();
        only.forEach(TransactionSynchronizationManager::registerSynchronization);
    }

    @Override
    public void beforeCommit(boolean readOnly) {
        register(listeners);
        try {
            TransactionSynchronizationUtils.triggerBeforeCommit(readOnly);
        } catch (Throwable thrown) {
            ReflectionUtils.rethrowRuntimeException(thrown);
        }
    }

    /** Comes first where the transaction was marked for rollback. */
    @Override
    public void beforeCompletion() {
        register(listeners);
        TransactionSynchronizationUtils.triggerBeforeCompletion();
    }
}
