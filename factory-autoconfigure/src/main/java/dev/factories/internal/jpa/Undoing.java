package dev.factories.internal.jpa;

import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.hibernate.engine.spi.SharedSessionContractImplementor;

/** Takes back what was noted during a session's transaction if that does not commit, whoever manages it. */
final class Undoing {

    /** The latest comes first. */
    private record Steps(Deque<Runnable> steps) implements Synchronization {
        @Override
        public void beforeCompletion() {}

        @Override
        public void afterCompletion(int status) {
            // Hibernate reports a rollback as an unknown outcome.
            if (status != Status.STATUS_COMMITTED) {
                steps.forEach(Runnable::run);
            }
            steps.clear();
        }
    }

    private final Map<SharedSessionContractImplementor, Steps> bySession =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** The step must not hold on to the session. */
    void onRollback(SharedSessionContractImplementor session, Runnable step) {
        if (session.isTransactionInProgress()) {
            Steps pending = bySession.computeIfAbsent(session, any -> new Steps(new ConcurrentLinkedDeque<>()));
            if (pending.steps().isEmpty()) {
                session.getTransactionCoordinator().getLocalSynchronizations().registerSynchronization(pending);
            }
            pending.steps().push(step);
        }
    }
}
