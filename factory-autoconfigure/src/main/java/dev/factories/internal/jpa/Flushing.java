package dev.factories.internal.jpa;

import dev.factories.internal.Lazy;
import jakarta.persistence.EntityManager;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.ExecutableList;
import org.hibernate.engine.spi.SessionImplementor;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Gets new rows to the database for less than a flush, which looks at every object that the transaction manages. */
@SuppressWarnings("removal") // Where the action queue has gone, a whole flush takes its place.
final class Flushing {
    private static final int BATCH = 1000;
    /** Up to this many managed entities, a whole flush costs little more than the call that asks for it. */
    private static final int FEW = 500;

    private static final boolean HAS_QUEUE = ClassUtils.hasMethod(SessionImplementor.class, "getActionQueue");

    /** Hibernate sorts inserts by table, so that they batch, only if that is set for the whole application. */
    private final Lazy<Consumer<ActionQueue>> sorter = new Lazy<>(Flushing::findSorter);

    private final EntityManager entityManager;

    Flushing(EntityManager entityManager) {
        this.entityManager = entityManager;
    }

    SessionImplementor session() {
        return entityManager.unwrap(SessionImplementor.class);
    }

    /** Runs the inserts that are queued. False if that is not enough for SQL to see these objects as they are now. */
    boolean insertsSuffice(List<Object> saved) {
        if (!HAS_QUEUE) {
            return false;
        }
        SessionImplementor session = session();
        ActionQueue queue = session.getActionQueue();
        if (queue.hasUnresolvedEntityInsertActions() || queue.numberOfDeletions() > 0) {
            return false;
        } else if (queue.numberOfInsertions() > 0) {
            sort(session);
            queue.executeInserts();
        }
        return !queue.hasAnyQueuedActions() && saved.stream().noneMatch(object -> hasChanged(session, object));
    }

    /** Lets SQL see the rows that the session is holding back, by a whole flush only where the inserts alone will not do. */
    void writeQueued() {
        if (!insertsSuffice(List.of())) {
            entityManager.flush();
        }
    }

    /** Writes what callbacks have changed in these objects. False if a whole flush is needed, or costs little. */
    boolean updatesSuffice(List<Object> saved) {
        return session().getPersistenceContextInternal().getNumberOfManagedEntities() > FEW
                && insertsSuffice(List.of())
                && ChangedEntities.write(session(), saved);
    }

    static boolean hasChanged(SessionImplementor session, Object object) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(object);
        return entry != null
                && entry.getLoadedState() != null
                && entry.getPersister()
                                .findDirty(
                                        entry.getPersister().getValues(object), entry.getLoadedState(), object, session)
                        != null;
    }

    void batching(Runnable work) {
        SessionImplementor session = session();
        Integer before = session.getJdbcBatchSize();
        session.setJdbcBatchSize(BATCH);
        try {
            work.run();
        } finally {
            session.setJdbcBatchSize(before);
        }
    }

    void sort(SessionImplementor session) {
        if (HAS_QUEUE
                && Objects.equals(session.getJdbcBatchSize(), BATCH)
                && session.getActionQueue().numberOfInsertions() > 1) {
            sorter.get().accept(session.getActionQueue());
        }
    }

    /** On a Hibernate that has moved these, the rows are the same and the batches shorter. */
    private static Consumer<ActionQueue> findSorter() {
        try {
            Field insertions = ActionQueue.class.getDeclaredField("insertions");
            Field instance = Class.forName(ActionQueue.class.getName() + "$InsertActionSorter")
                    .getDeclaredField("INSTANCE");
            Field list = ExecutableList.class.getDeclaredField("executables");
            Method sort = ExecutableList.Sorter.class.getMethod("sort", List.class);
            AccessibleObject.setAccessible(new AccessibleObject[] {insertions, instance, list}, true);
            return queue -> ReflectionUtils.invokeMethod(
                    sort,
                    ReflectionUtils.getField(instance, null),
                    ReflectionUtils.getField(list, ReflectionUtils.getField(insertions, queue)));
        } catch (ReflectiveOperationException | InaccessibleObjectException moved) {
            return queue -> {};
        }
    }
}
