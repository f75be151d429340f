package dev.factories.internal.store;

import java.util.function.Consumer;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A call's part in a transaction of Spring's. */
public record SpringTransaction(PlatformTransactionManager manager, TransactionStatus status)
        implements UnitOfWork.Transaction {

    public static UnitOfWork.Transaction begin(PlatformTransactionManager manager, boolean apart) {
        return new SpringTransaction(
                manager,
                manager.getTransaction(
                        apart
                                ? new DefaultTransactionDefinition(TransactionDefinition.PROPAGATION_REQUIRES_NEW)
                                : TransactionDefinition.withDefaults()));
    }

    @Override
    public boolean isOwn() {
        return status.isNewTransaction();
    }

    @Override
    public void commit() {
        manager.commit(status);
    }

    @Override
    public void rollback() {
        manager.rollback(status);
    }

    @Override
    public void afterCompletion(Consumer<Boolean> action) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCompletion(int outcome) {
                action.accept(outcome == STATUS_COMMITTED);
            }
        });
    }
}
