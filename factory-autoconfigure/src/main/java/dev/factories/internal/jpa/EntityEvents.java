package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.ownership.SqlReceipt;
import dev.factories.internal.store.Register;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PostDeleteEvent;
import org.hibernate.event.spi.PostDeleteEventListener;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.event.spi.PostUpdateEvent;
import org.hibernate.event.spi.PostUpdateEventListener;
import org.hibernate.event.spi.PreUpdateEvent;
import org.hibernate.event.spi.PreUpdateEventListener;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Tells receipts what the application does to their rows through JPA. It listens only once there is a receipt, and asks the
 * database only about a key that has one.
 */
final class EntityEvents
        implements PostInsertEventListener, PreUpdateEventListener, PostUpdateEventListener, PostDeleteEventListener {

    private interface Test {
        boolean holds(SqlReceipt receipt, Connection connection) throws SQLException;
    }

    private final SessionFactoryImplementor factory;
    private final Map<String, Register<SqlReceipt>> registers = new ConcurrentHashMap<>();

    /** Those whose rows were ours just before an update that is under way. */
    private final Set<SqlReceipt> beingUpdated =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final Undoing undoing = new Undoing();
    private final AtomicBoolean listening = new AtomicBoolean();

    EntityEvents(SessionFactoryImplementor factory) {
        this.factory = factory;
    }

    /** The register for the entities whose keys come from the same table. */
    Register<SqlReceipt> register(EntityPersister persister) {
        if (listening.compareAndSet(false, true)) {
            EventListenerRegistry listeners = factory.getEventEngine().getListenerRegistry();
            listeners.getEventListenerGroup(EventType.POST_INSERT).appendListener(this);
            listeners.getEventListenerGroup(EventType.PRE_UPDATE).appendListener(this);
            listeners.getEventListenerGroup(EventType.POST_UPDATE).appendListener(this);
            listeners.getEventListenerGroup(EventType.POST_DELETE).appendListener(this);
        }
        return registers.computeIfAbsent(tableOf(persister), any -> new Register<>());
    }

    private static String tableOf(EntityPersister persister) {
        return persister.getIdentifierTableDetails().getTableName();
    }

    @Override
    public void onPostInsert(PostInsertEvent event) {
        for (SqlReceipt receipt : concerned(event, event.getPersister(), event.getId(), SqlReceipt::isSeenBy)) {
            onRollback(event, receipt.noteReplaced());
        }
    }

    /** As {@link #onPostInsert}, for entities that have not passed the session. */
    void inserted(EntityPersister persister, List<Object> entities, SharedSessionContractImplementor session) {
        if (registers.containsKey(tableOf(persister))) {
            for (Object entity : entities) {
                concerned(session, persister, persister.getIdentifier(entity, session), SqlReceipt::isSeenBy)
                        .forEach(receipt -> undoing.onRollback(session, receipt.noteReplaced()));
            }
        }
    }

    @Override
    public void onPostDelete(PostDeleteEvent event) {
        for (SqlReceipt receipt : concerned(event, event.getPersister(), event.getId(), SqlReceipt::isSeenBy)) {
            onRollback(event, receipt.noteDeleted());
        }
    }

    @Override
    public boolean onPreUpdate(PreUpdateEvent event) {
        List<String> names = List.of(event.getPersister().getPropertyNames());
        Object[] before = event.getOldState();
        Predicate<String> changed = path -> {
            int index = names.indexOf(path.split("\\.", 2)[0]);
            return before == null || index < 0 || !Objects.deepEquals(before[index], event.getState()[index]);
        };
        beingUpdated.addAll(concerned(event, event.getPersister(), event.getId(), (receipt, connection) -> {
            beingUpdated.remove(receipt);
            return receipt.isErasedByUpdateOf(changed)
                    && receipt.isSeenBy(connection)
                    && receipt.isStillOurs(connection);
        }));
        return false;
    }

    @Override
    public void onPostUpdate(PostUpdateEvent event) {
        concerned(event, event.getPersister(), event.getId(), (receipt, connection) -> {
            boolean ours = beingUpdated.remove(receipt);
            if (ours) {
                requireNonNull(sessionOf(event)).getJdbcCoordinator().executeBatch();
                onRollback(event, receipt.follow(connection));
            }
            return ours;
        });
    }

    /** The receipts with the entity's key that pass the test. The event may be just its session. */
    private List<SqlReceipt> concerned(Object event, EntityPersister persister, @Nullable Object id, Test test) {
        Register<SqlReceipt> register = registers.get(tableOf(persister));
        SharedSessionContractImplementor session = register == null
                ? null
                : event instanceof SharedSessionContractImplementor own ? own : sessionOf(event);
        if (register == null || session == null) {
            return List.of();
        }
        List<SqlReceipt> receipts = register.find(EntityShape.keyOf(persister, id, session));
        receipts.removeIf(receipt -> {
            try {
                return receipt.isReplaced()
                        || !test.holds(
                                receipt,
                                session.getJdbcCoordinator()
                                        .getLogicalConnection()
                                        .getPhysicalConnection());
            } catch (SQLException failure) {
                throw session.getJdbcServices()
                        .getSqlExceptionHelper()
                        .convert(failure, "Cannot follow a row that the factories created");
            }
        });
        return receipts;
    }

    /** The method's return type differs between versions. Before Hibernate 7, a stateless session's events have none. */
    static @Nullable SharedSessionContractImplementor sessionOf(Object event) {
        return (SharedSessionContractImplementor) ReflectionUtils.invokeMethod(
                requireNonNull(ReflectionUtils.findMethod(event.getClass(), "getSession")), event);
    }

    private void onRollback(Object event, Runnable step) {
        undoing.onRollback(requireNonNull(sessionOf(event)), step);
    }

    @Override
    public boolean requiresPostCommitHandling(EntityPersister persister) {
        return false;
    }
}
