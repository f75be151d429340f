package dev.factories.internal.jpa;

import dev.factories.internal.Identity;
import dev.factories.internal.model.Containers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.FlushEntityEvent;
import org.hibernate.event.spi.FlushEntityEventListener;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.type.CollectionType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Writes the changes to some entities. It takes the steps that a flush would, for these alone. */
@SuppressWarnings("removal") // Used only where there is an action queue.
final class ChangedEntities {
    private record Held(PersistentCollection<?> collection, CollectionEntry entry) {}

    private final SessionImplementor session;
    private final PersistenceContext context;
    private final List<Object> changed = new ArrayList<>();
    private final List<Held> collections = new ArrayList<>();

    private ChangedEntities(SessionImplementor session) {
        this.session = session;
        this.context = session.getPersistenceContextInternal();
    }

    /**
     * Writes what has changed in these entities and in those that they refer to. False, with nothing written, if only a
     * whole flush would get it right.
     */
    static boolean write(SessionImplementor session, List<Object> own) {
        ChangedEntities all = new ChangedEntities(session);
        Set<Identity> seen = own.stream().map(Identity::new).collect(Collectors.toCollection(HashSet::new));
        if (!own.stream().allMatch(all::gather)
                || !own.stream()
                        .flatMap(owner -> NewCollections.held(session, owner))
                        .filter(other -> all.context.getEntry(other) != null && seen.add(new Identity(other)))
                        .allMatch(all::gather)) {
            return false;
        }
        all.update();
        return true;
    }

    private boolean gather(Object object) {
        EntityEntry entity = context.getEntry(object);
        if (entity == null || entity.getStatus() != Status.MANAGED || entity.getLoadedState() == null) {
            return entity != null && entity.getStatus() == Status.READ_ONLY;
        }
        EntityPersister persister = entity.getPersister();
        Object[] values = persister.getValues(object);
        int[] dirty = persister.findDirty(values, entity.getLoadedState(), object, session);
        Type[] types = persister.getPropertyTypes();
        List<Held> held = new ArrayList<>();
        for (int i = 0; i < types.length; i++) {
            if (NewCollections.embedsCollection(types[i])
                    || (types[i] instanceof CollectionType type && !hasNothingToWrite(type, values[i], held))) {
                return false;
            }
        }
        if (dirty == null) {
            return true;
        }
        changed.add(object);
        collections.addAll(held);
        return Arrays.stream(dirty)
                .allMatch(i -> !(types[i] instanceof CollectionType)
                        && !(types[i] instanceof CompositeType parts
                                && Arrays.stream(parts.getSubtypes()).anyMatch(Type::isAssociationType))
                        && (!types[i].isAssociationType()
                                || (!persister.getPropertyCascadeStyles()[i].hasOrphanDelete()
                                        && isStored(values[i]))));
    }

    /** A collection that the other side writes has nothing to write for an element that was added and is saved. */
    private boolean hasNothingToWrite(CollectionType type, @Nullable Object value, List<Held> held) {
        if (!(value instanceof PersistentCollection<?> collection)) {
            return value == null;
        }
        CollectionEntry entry = context.getCollectionEntry(collection);
        if (entry == null || collection.hasQueuedOperations()) {
            return false;
        }
        entry.preFlush(collection);
        held.add(new Held(collection, entry));
        CollectionPersister persister =
                session.getFactory().getMappingMetamodel().getCollectionDescriptor(type.getRole());
        return (entry.getLoadedPersister() == null ? collection.empty() : !collection.isDirty())
                || (persister.isInverse()
                        && !persister.hasIndex()
                        && !persister.hasOrphanDelete()
                        && Containers.contents(collection).stream().allMatch(this::isStored));
    }

    private boolean isStored(@Nullable Object related) {
        return related == null || related instanceof HibernateProxy || context.getEntry(related) != null;
    }

    private void update() {
        EventListenerRegistry listeners = session.getFactory().getEventEngine().getListenerRegistry();
        for (Object object : changed) {
            listeners
                    .getEventListenerGroup(EventType.FLUSH_ENTITY)
                    .fireEventOnEachListener(
                            new FlushEntityEvent(session.asEventSource(), object, context.getEntry(object)),
                            FlushEntityEventListener::onFlushEntity);
        }
        NewCollections.execute(session);
        // One that is dirty or was never written is left as it is, for the next flush.
        collections.stream()
                .filter(held -> !held.collection().isDirty() && held.entry().getLoadedPersister() != null)
                .forEach(held -> held.entry().postFlush(held.collection()));
    }
}
