package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import java.util.function.Predicate;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.internal.DefaultPersistEventListener;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.event.spi.PersistEvent;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Has Hibernate persist some entities with the ids that they have, also where a cascade reaches them. It comes before
 * Hibernate's own listener, which would take them for detached and now finds them managed. All else is as in any persist.
 */
final class KeptIds extends DefaultPersistEventListener {
    @SuppressWarnings("ThreadLocalUsage") // One per persistence unit.
    private final ThreadLocal<@Nullable Predicate<Object>> kept = new ThreadLocal<>();

    private KeptIds() {}

    /** Listens from now on. An application whose seed files give no such id never has it. */
    static KeptIds in(SessionFactoryImplementor factory) {
        KeptIds listener = new KeptIds();
        factory.getEventEngine()
                .getListenerRegistry()
                .getEventListenerGroup(EventType.PERSIST)
                .prependListener(listener);
        return listener;
    }

    void of(Predicate<Object> entities, Runnable work) {
        Predicate<Object> before = kept.get();
        kept.set(before == null ? entities : before.or(entities));
        try {
            work.run();
        } finally {
            kept.set(before);
        }
    }

    @Override
    public void onPersist(PersistEvent event, PersistContext reached) {
        Predicate<Object> entities = kept.get();
        Object entity = event.getObject();
        if (entities == null || !entities.test(entity)) {
            return;
        }
        EventSource session = sessionOf(event);
        if (!session.getPersistenceContextInternal().isEntryFor(entity) && reached.add(entity)) {
            EntityPersister persister = session.getEntityPersister(event.getEntityName(), entity);
            saveWithRequestedId(
                    entity, persister.getIdentifier(entity, session), persister.getEntityName(), reached, session);
        }
    }

    /** The method's return type differs between versions. */
    private static EventSource sessionOf(PersistEvent event) {
        return (EventSource) requireNonNull(EntityEvents.sessionOf(event));
    }
}
