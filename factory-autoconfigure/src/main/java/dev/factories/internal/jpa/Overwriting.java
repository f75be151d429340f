package dev.factories.internal.jpa;

import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Root;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;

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
            snapshot[mapping.getStateArrayPosition()] = value;
        }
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
