package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Identity;
import dev.factories.internal.model.Containers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.action.internal.CollectionRecreateAction;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.internal.Collections;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.CollectionKey;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.mapping.Collection;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.ManyToOne;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CollectionType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;

/** Writes the collections of entities that were just inserted. It takes the steps that a flush would, for these alone. */
@SuppressWarnings("removal") // Used only where there is an action queue.
final class NewCollections {

    private record Unwritten(
            Object owner, CollectionType type, PersistentCollection<?> collection, CollectionEntry entry) {}

    /** The roles of the collections whose elements can have only one owner. */
    private final Set<String> exclusive;

    /** The roles of those that write nothing, because the other side does. */
    private final Set<String> mirrors;

    NewCollections(PersistenceUnit unit) {
        this.exclusive = roles(unit, NewCollections::isExclusive);
        this.mirrors = roles(unit, collection -> collection.isInverse() && !collection.isIndexed());
    }

    private static Set<String> roles(PersistenceUnit unit, Predicate<Collection> wanted) {
        return unit.collections().stream()
                .filter(wanted)
                .map(Collection::getRole)
                .collect(Collectors.toSet());
    }

    private static boolean isExclusive(Collection collection) {
        return collection.isOneToMany()
                || (collection.getElement() instanceof ManyToOne element && element.isLogicalOneToOne())
                || collection.getElement().getSelectables().stream()
                        .anyMatch(part -> part instanceof Column column && column.isUnique())
                || !collection.getCollectionTable().getUniqueKeys().isEmpty();
    }

    /** Writes all of them. False, with nothing written, if only a whole flush would get it right. */
    boolean write(SessionImplementor session, List<Object> saved) {
        List<Unwritten> found = new ArrayList<>();
        Set<Identity> own = saved.stream().map(Identity::new).collect(Collectors.toSet());
        if (!saved.stream().allMatch(owner -> gather(session, owner, found))
                || takesFromOthers(found, own)
                || saved.stream()
                        .flatMap(owner -> held(session, owner))
                        .map(Identity::new)
                        .filter(other -> !own.contains(other))
                        .distinct()
                        .anyMatch(other -> isPending(session, other.object()))) {
            return false;
        }
        PersistenceContext context = session.getPersistenceContextInternal();
        found.forEach(each -> each.entry().preFlush(each.collection()));
        for (Unwritten each : found) {
            Collections.processReachableCollection(each.collection(), each.type(), each.owner(), session);
        }
        for (Unwritten each : found) {
            CollectionEntry entry = each.entry();
            session.getInterceptor().onCollectionRecreate(each.collection(), entry.getCurrentKey());
            session.getActionQueue()
                    .addAction(new CollectionRecreateAction(
                            each.collection(),
                            entry.getCurrentPersister(),
                            entry.getCurrentKey(),
                            session.asEventSource()));
        }
        execute(session);
        for (Unwritten each : found) {
            CollectionEntry entry = each.entry();
            entry.postFlush(each.collection());
            context.addCollectionByKey(
                    new CollectionKey(entry.getLoadedPersister(), entry.getLoadedKey()), each.collection());
        }
        return true;
    }

    static void execute(SessionImplementor session) {
        session.getActionQueue().sortCollectionActions();
        session.getJdbcCoordinator().flushBeginning();
        session.getPersistenceContextInternal().setFlushing(true);
        try {
            session.getActionQueue().prepareActions();
            session.getActionQueue().executeActions();
        } catch (RuntimeException thrown) {
            throw session.getExceptionConverter().convert(thrown);
        } finally {
            session.getPersistenceContextInternal().setFlushing(false);
            session.getJdbcCoordinator().flushEnding();
        }
    }

    /** False unless each collection is the entity's own attribute, was never written, and is as it was persisted. */
    private static boolean gather(SessionImplementor session, Object owner, List<Unwritten> found) {
        PersistenceContext context = session.getPersistenceContextInternal();
        EntityEntry entity = context.getEntry(owner);
        if (entity == null || entity.getStatus() != Status.MANAGED) {
            return false;
        }
        Type[] types = entity.getPersister().getPropertyTypes();
        for (int i = 0; i < types.length; i++) {
            if (types[i] instanceof CollectionType type) {
                Object value = entity.getPersister().getValue(owner, i);
                if (value instanceof PersistentCollection<?> collection) {
                    CollectionEntry entry = context.getCollectionEntry(collection);
                    if (entry == null
                            || entry.getLoadedPersister() != null
                            || collection.isDirty()
                            || !collection.wasInitialized()) {
                        return false;
                    }
                    found.add(new Unwritten(owner, type, collection, entry));
                } else if (value != null) {
                    return false;
                }
            } else if (embedsCollection(types[i])) {
                return false;
            }
        }
        return true;
    }

    static boolean embedsCollection(Type type) {
        return type instanceof CompositeType composite
                && Arrays.stream(composite.getSubtypes())
                        .anyMatch(part -> part instanceof CollectionType || embedsCollection(part));
    }

    /** The caller may have taken such an element from its earlier owner, which has to be written first. */
    private boolean takesFromOthers(List<Unwritten> found, Set<Identity> own) {
        return found.stream()
                .filter(each -> exclusive.contains(each.type().getRole()))
                .flatMap(each -> Containers.contents(each.collection()).stream())
                .anyMatch(element -> !own.contains(new Identity(element)));
    }

    /** The loaded entities that a new one refers to. */
    static Stream<Object> held(SessionImplementor session, Object owner) {
        EntityPersister persister =
                session.getPersistenceContextInternal().getEntry(owner).getPersister();
        Type[] types = persister.getPropertyTypes();
        return IntStream.range(0, types.length)
                .filter(i -> types[i].isAssociationType())
                .mapToObj(i -> Containers.contents(persister.getValue(owner, i)))
                .<Object>flatMap(java.util.Collection::stream)
                .filter(other -> other != null && Hibernate.isInitialized(other))
                .map(Hibernate::unproxy);
    }

    /** Whether an entity has something to write, as when a setter or a callback of the new one has changed it. */
    private boolean isPending(SessionImplementor session, Object other) {
        EntityEntry entity = session.getPersistenceContextInternal().getEntry(other);
        if (entity == null) {
            return false;
        }
        Type[] types = entity.getPersister().getPropertyTypes();
        return Flushing.hasChanged(session, other)
                || IntStream.range(0, types.length)
                        .anyMatch(i -> types[i] instanceof CollectionType type
                                && !mirrors.contains(type.getRole())
                                && entity.getPersister().getValue(other, i) instanceof PersistentCollection<?> held
                                && (held.isDirty() || (held.getKey() == null && !held.empty())));
    }

    /**
     * For an entity that was just detached. Hibernate keeps a collection that no flush has seen under its owner's key, and would
     * hand it, with its detached elements, to the next instance that is loaded for that row.
     */
    static void forget(SessionImplementor session, Object detached) {
        EntityPersister persister =
                session.getFactory().getMappingMetamodel().findEntityDescriptor(detached.getClass());
        Object id =
                persister == null || !persister.hasCollections() ? null : persister.getIdentifier(detached, session);
        if (id != null) {
            forget(session.getPersistenceContextInternal(), requireNonNull(persister), id);
        }
    }

    private static void forget(PersistenceContext context, ManagedMappingType owner, Object id) {
        owner.forEachAttributeMapping(attribute -> {
            if (attribute instanceof PluralAttributeMapping plural) {
                CollectionKey key = new CollectionKey(plural.getCollectionDescriptor(), id);
                PersistentCollection<?> held = context.getCollection(key);
                if (held != null && context.getCollectionEntry(held) == null) {
                    context.removeCollectionByKey(key);
                }
            } else if (attribute instanceof EmbeddableValuedModelPart embedded) {
                forget(context, embedded.getEmbeddableTypeDescriptor(), id);
            }
        });
    }
}
