package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.counters.Counter;
import dev.factories.internal.counters.IdColumn;
import dev.factories.internal.direct.DirectWriter;
import dev.factories.internal.jdbc.MappedReference;
import dev.factories.internal.jdbc.Route;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.ownership.Homes;
import dev.factories.internal.ownership.SqlWitness;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.store.BulkWriter;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.Witness;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.engine.jdbc.connections.spi.ConnectionProvider;
import org.hibernate.engine.jdbc.connections.spi.MultiTenantConnectionProvider;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.generator.Generator;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.resource.jdbc.spi.JdbcSessionContext;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A persistence unit's way to its database. Rows are deleted in SQL: Hibernate's remove would cascade, or only mark them. */
final class EntityRows implements SqlAccess {

    private record ToTenant(MultiTenantConnectionProvider<Object> provider, Object tenant) implements Route {
        @Override
        public Connection open() throws SQLException {
            return provider.getConnection(tenant);
        }

        @Override
        public void close(Connection connection) throws SQLException {
            provider.releaseConnection(tenant, connection);
        }
    }

    private record ToPool(ConnectionProvider provider) implements Route {
        @Override
        public Connection open() throws SQLException {
            return provider.getConnection();
        }

        @Override
        public void close(Connection connection) throws SQLException {
            provider.closeConnection(connection);
        }
    }

    /** For a thread with no tenant, on which the unit cannot open a session. */
    private record NoTenant(Route route) implements Route {
        @Override
        public Connection open() throws SQLException {
            return route.open();
        }
    }

    private final Store store;
    private final EntityManagerFactory factory;
    private final EntityManager entityManager;
    private final PersistenceUnit unit;
    private final Lazy<List<MappedReference>> references;
    private final Homes homes = new Homes(this);
    private final EntityEvents events;
    private final Lazy<EntityIds> ids;
    private final Map<Class<?>, Witness> witnesses = new ConcurrentHashMap<>();

    EntityRows(Store store, EntityManagerFactory factory, EntityManager entityManager, PersistenceUnit unit) {
        this.store = store;
        this.factory = factory;
        this.entityManager = entityManager;
        this.unit = unit;
        this.references = new Lazy<>(() -> new MappedReferences(unit).all());
        this.events = new EntityEvents(unit.sessionFactory);
        this.ids = new Lazy<>(() -> new EntityIds(unit, entityManager));
    }

    EntityIds ids() {
        return ids.get();
    }

    @Override
    public Optional<Counter> generatorOf(IdColumn column) {
        return ids().generatorOf(column);
    }

    /** A session's inspector is the one place that each of its statements passes, and Hibernate has no setter for it. */
    @Override
    public void rewriting(UnaryOperator<String> change, Runnable work) {
        JdbcSessionContext context = entityManager
                .unwrap(SessionImplementor.class)
                .getJdbcCoordinator()
                .getJdbcSessionOwner()
                .getJdbcSessionContext();
        StatementInspector own = context.getStatementInspector();
        StatementInspector changing =
                sql -> change.apply(Objects.requireNonNullElse(own == null ? null : own.inspect(sql), sql));
        DirectFieldAccessor fields = new DirectFieldAccessor(context);
        fields.setPropertyValue("statementInspector", changing);
        try {
            work.run();
        } finally {
            fields.setPropertyValue("statementInspector", own);
        }
    }

    Optional<BulkWriter> writer(Layout layout, Flushing flushing) {
        EntityPersister persister = unit.persister(layout.entity);
        Generator id = EntityIds.unwrapped(persister.getGenerator());
        DirectWriter.Session session = new DirectWriter.Session() {
            @Override
            public SessionImplementor flushed() {
                flushing.writeQueued();
                return flushing.session();
            }

            @Override
            public void inserted(EntityPersister written, List<Object> entities) {
                events.inserted(written, entities, flushing.session());
            }
        };
        return Optional.ofNullable(KeptStamps.generatorsOf(persister))
                .map(generators -> new DirectWriter(
                        new DirectWriter.Mapping(
                                layout.entity,
                                persister,
                                EntityMapper.generatesNothing(id) ? null : id,
                                Stream.of(generators).map(KeptStamps::unguarded).toList(),
                                Stream.of(persister.getPropertyTypes()).anyMatch(NewCollections::embedsCollection),
                                table -> unit.live(table).triggers().equals(LiveTable.Triggers.NONE)),
                        session));
    }

    Witness witness(TypeModel model) {
        return witnesses.computeIfAbsent(model.type(), type -> {
            Layout layout = unit.layout(type).orElseThrow();
            return new SqlWitness(
                    homes,
                    model,
                    new EntityShape(unit, layout, entityManager).shape(),
                    events.register(unit.persister(layout.entity)));
        });
    }

    @Override
    public Store store() {
        return store;
    }

    @Override
    public @Nullable DataSource dataSource() {
        ConnectionProvider pool = unit.sessionFactory.getServiceRegistry().getService(ConnectionProvider.class);
        return pool != null && pool.isUnwrappableAs(DataSource.class) ? pool.unwrap(DataSource.class) : null;
    }

    @Override
    @SuppressWarnings("unchecked") // Hibernate hands it the very same identifiers.
    public Route route() {
        MultiTenantConnectionProvider<Object> tenants =
                unit.sessionFactory.getServiceRegistry().getService(MultiTenantConnectionProvider.class);
        Object tenant = tenant();
        if (tenants != null) {
            return new ToTenant(tenants, requireNonNull(tenant));
        }
        DataSource source = dataSource();
        Route route = source != null
                ? Route.to(source)
                : new ToPool(unit.sessionFactory.getServiceRegistry().requireService(ConnectionProvider.class));
        return tenant == null && unit.sessionFactory.getCurrentTenantIdentifierResolver() != null
                ? new NoTenant(route)
                : route;
    }

    private @Nullable Object tenant() {
        if (TransactionSynchronizationManager.hasResource(factory)) {
            return entityManager.unwrap(Session.class).getTenantIdentifierValue();
        }
        CurrentTenantIdentifierResolver<?> resolver = unit.sessionFactory.getCurrentTenantIdentifierResolver();
        return resolver == null ? null : resolver.resolveCurrentTenantIdentifier();
    }

    @Override
    public boolean isInTransaction() {
        return TransactionSynchronizationManager.hasResource(factory) && entityManager.isJoinedToTransaction();
    }

    @Override
    public Connection connection() {
        return entityManager
                .unwrap(SessionImplementor.class)
                .getJdbcCoordinator()
                .getLogicalConnection()
                .getPhysicalConnection();
    }

    @Override
    public List<MappedReference> references() {
        return references.get();
    }

    @Override
    public Optional<Class<?>> typeIn(String table) {
        return unit.layoutOfTable(table).map(layout -> layout.entity.getMappedClass());
    }

    @Override
    public void beforeDeleting() {
        if (isInTransaction()) {
            entityManager.flush();
        }
    }

    @Override
    public void afterDeleting() {
        if (TransactionSynchronizationManager.hasResource(factory)) {
            entityManager.clear();
        }
        unit.sessionFactory.getCache().evictAllRegions();
    }
}
