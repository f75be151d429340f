package dev.factories.internal.jpa;

import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Root;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PostUpdateEvent;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.springframework.beans.BeanUtils;

/** Changes one value of a row that was just written, past generators, listeners, the version and {@code updatable = false}. */
final class Overwriting {
    private Overwriting() {}

    static void set(EntityManager entityManager, Object entity, String attribute, Object value) {
        EntityEntry entry = entityManager
                .unwrap(SessionImplementor.class)
                .getPersistenceContextInternal()
                .getEntry(entity);
        // Hibernate refuses to update an immutable entity, even by a query.
        if (entry == null || !entry.getPersister().isMutable()) {
            return;
        }
        update(entityManager, entity.getClass(), entity, attribute, value);
        AttributeMapping mapping = entry.getPersister().findAttributeMapping(attribute);
        mapping.setValue(entity, value);
        // Otherwise the next flush would see a change, and stamp the row again.
        Object[] snapshot = entry.getLoadedState();
        if (snapshot != null) {
            Object[] before = snapshot.clone();
            snapshot[mapping.getStateArrayPosition()] = value;
            tellEnvers(
                    entityManager.unwrap(SessionImplementor.class),
                    entity,
                    entry,
                    before,
                    mapping.getStateArrayPosition());
        }
    }

    /** Envers writes its audit row at the commit, and folds a change into the insert before it. No other listener hears of this. */
    private static void tellEnvers(
            SessionImplementor session, Object entity, EntityEntry entry, Object[] before, int position) {
        // The type of the last parameter differs between versions.
        Supplier<PostUpdateEvent> event = () -> (PostUpdateEvent) BeanUtils.instantiateClass(
                PostUpdateEvent.class.getConstructors()[0],
                entity,
                entry.getId(),
                entry.getLoadedState(),
                before,
                new int[] {position},
                entry.getPersister(),
                session);
        session.getFactory()
                .getEventEngine()
                .getListenerRegistry()
                .getEventListenerGroup(EventType.POST_UPDATE)
                .fireEventOnEachListener(event, (listener, change) -> {
                    if (Stream.<Class<?>>iterate(listener.getClass(), Objects::nonNull, Class::getSuperclass)
                            .anyMatch(type -> type.getName().startsWith("org.hibernate.envers."))) {
                        listener.onPostUpdate(change.get());
                    }
                });
    }

    private static <T> void update(
            EntityManager entityManager, Class<T> type, Object entity, String attribute, Object value) {
        CriteriaBuilder builder = entityManager.getCriteriaBuilder();
        CriteriaUpdate<T> update = builder.createCriteriaUpdate(type);
        Root<T> row = update.from(type);
        entityManager
                .createQuery(update.set(attribute, value).where(builder.equal(row, entity)))
                .setFlushMode(FlushModeType.COMMIT)
                .executeUpdate();
    }
}
