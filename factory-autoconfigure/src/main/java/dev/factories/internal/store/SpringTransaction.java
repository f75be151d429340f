package dev.factories.internal.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.ResourceTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A call's part in a transaction of Spring's. */
public final class SpringTransaction implements UnitOfWork.Transaction {
    private final PlatformTransactionManager manager;
    private final TransactionStatus status;

    /** What holds its connection or session on this thread; or its manager, if that spans all resources. */
    private final Object holder;

    /** That, and all else that opening it bound: JPA's manager also binds the connection, for JDBC to join. */
    private final List<Object> holders;

    private boolean committed;

    private SpringTransaction(PlatformTransactionManager manager, TransactionDefinition definition) {
        Collection<Object> before = bound();
        this.manager = manager;
        this.status = manager.getTransaction(definition);
        Object resource = manager instanceof ResourceTransactionManager local
                ? TransactionSynchronizationManager.getResource(local.getResourceFactory())
                : null;
        this.holder = resource == null ? manager : resource;
        this.holders = bound();
        holders.removeAll(before);
        holders.add(holder);
    }

    private static List<Object> bound() {
        return new ArrayList<>(
                TransactionSynchronizationManager.getResourceMap().values());
    }

    public static UnitOfWork.Transaction begin(PlatformTransactionManager manager, boolean apart) {
        return new SpringTransaction(
                manager,
                apart
                        ? new DefaultTransactionDefinition(TransactionDefinition.PROPAGATION_REQUIRES_NEW)
                        : TransactionDefinition.withDefaults());
    }

    @Override
    public boolean isOwn() {
        return status.isNewTransaction();
    }

    @Override
    public boolean isPartOf(UnitOfWork.Transaction earlier) {
        return !isOwn() && earlier instanceof SpringTransaction other && other.holders.contains(holder);
    }

    @Override
    public void commit() {
        if (isOwn() && TransactionSynchronizationManager.isSynchronizationActive()) {
            afterCompletion(outcome -> committed = outcome);
            BeforeCommit.guard();
        }
        manager.commit(status);
        committed = isOwn();
    }

    @Override
    public boolean isCommitted() {
        return committed;
    }

    @Override
    public void rollback() {
        manager.rollback(status);
    }

    @Override
    public void afterCompletion(Consumer<Boolean> action) {
        afterInnermost(action);
    }

    @Override
    public boolean isSpoilt() {
        return status.isRollbackOnly();
    }

    /** Tells the action, when this thread's innermost transaction ends, whether it committed. */
    public static void afterInnermost(Consumer<Boolean> action) {
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            // Its manager tells nobody, so what was written has to be taken as there.
            action.accept(true);
            return;
        }
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCompletion(int outcome) {
                action.accept(outcome == STATUS_COMMITTED);
            }
        });
    }
}
