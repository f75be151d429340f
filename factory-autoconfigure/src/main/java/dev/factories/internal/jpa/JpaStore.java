package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.counters.IdColumn;
import dev.factories.internal.data.RepositorySaver;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.store.BulkWriter;
import dev.factories.internal.store.SpringTransaction;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.internal.store.Witness;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.ResourceTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** One persistence unit. Saves through the type's repository where it has one, and else through the EntityManager. */
public final class JpaStore implements Store, SqlAccess.Provider {
    private final EntityManagerFactory factory;
    private final EntityManager entityManager;
    private final Lazy<PlatformTransactionManager> transactions;
    private final @Nullable RepositorySaver repositories;
    private final PersistenceUnit unit;
    private final TakenValues takenValues;
    private final Searches searches;
    private final EntityRows rows;
    private final Flushing flushing;
    private final Lazy<NewCollections> newCollections;
    private final Lazy<KeptIds> keptIds;
    private final Lazy<KeptStamps> keptStamps;
    private final Lazy<Boolean> countedInTables;

    @SuppressWarnings("ThreadLocalUsage") // One per persistence unit.
    private final ThreadLocal<Boolean> bulk = ThreadLocal.withInitial(() -> false);

    private final ValidationSwitch validation;
    private final Map<Class<?>, Optional<BulkWriter>> writers = new ConcurrentHashMap<>();
    private final Map<Class<?>, Lazy<MappedType>> mappings = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // One per persistence unit.
    private final ThreadLocal<List<Object>> unpublished = ThreadLocal.withInitial(ArrayList::new);

    private JpaStore(EntityManagerFactory factory, ListableBeanFactory beans, @Nullable RepositorySaver repositories) {
        this.factory = factory;
        this.entityManager = SharedEntityManagerCreator.createSharedEntityManager(factory);
        this.transactions = new Lazy<>(() -> transactionManager(factory, beans));
        this.repositories = repositories;
        this.unit = new PersistenceUnit(factory, new Auditing(beans.containsBean("jpaAuditingHandler")));
        this.flushing = new Flushing(entityManager);
        this.newCollections = new Lazy<>(() -> new NewCollections(unit));
        this.keptIds = new Lazy<>(() -> KeptIds.in(unit.sessionFactory));
        this.keptStamps = new Lazy<>(() -> KeptStamps.in(unit.sessionFactory));
        this.countedInTables = new Lazy<>(() -> EntityIds.areCountedInTables(unit));
        this.takenValues = new TakenValues(entityManager, unit, flushing);
        this.searches = new Searches(entityManager, unit);
        this.rows = new EntityRows(this, factory, entityManager, unit);
        this.validation = new ValidationSwitch(unit.sessionFactory);
    }

    /** A store per persistence unit, the primary one first. */
    public static List<Store> allIn(ListableBeanFactory beans, @Nullable RepositorySaver repositories) {
        ObjectProvider<EntityManagerFactory> factories = beans.getBeanProvider(EntityManagerFactory.class);
        return Stream.concat(Stream.ofNullable(factories.getIfUnique()), factories.orderedStream())
                .distinct()
                .<Store>map(factory -> new JpaStore(factory, beans, repositories))
                .toList();
    }

    private static PlatformTransactionManager transactionManager(
            EntityManagerFactory factory, ListableBeanFactory beans) {
        List<PlatformTransactionManager> managers = beans.getBeanProvider(PlatformTransactionManager.class)
                .orderedStream()
                .toList();
        return managers.stream()
                .filter(manager -> manager instanceof ResourceTransactionManager local
                        && factory.equals(local.getResourceFactory()))
                .findFirst()
                // Such as JTA's, which spans all resources.
                .or(() -> managers.stream()
                        .filter(manager -> !(manager instanceof ResourceTransactionManager))
                        .findFirst())
                .orElseGet(() -> new JpaTransactionManager(factory));
    }

    @Override
    public boolean supports(Class<?> type) {
        return unit.types().contains(type);
    }

    @Override
    public Optional<MappedType> mapping(Class<?> type) {
        return unit.layout(type)
                .map(layout -> mappings.computeIfAbsent(
                                type, key -> new Lazy<>(() -> new EntityMapper(unit, layout).map(rows)))
                        .get());
    }

    @Override
    public Collection<Class<?>> entities() {
        return unit.types();
    }

    @Override
    public Set<String> mappedTables() {
        return unit.tables();
    }

    /** A session that has failed cannot be used again, whatever becomes of its connection. */
    @Override
    public UnitOfWork.Transaction behindSavepoint(UnitOfWork.Transaction joined) {
        return joined;
    }

    @Override
    public boolean drawsIdsApart() {
        return countedInTables.get();
    }

    @Override
    public Optional<UnitOfWork.Transaction> begin(boolean apart) {
        return Optional.of(SpringTransaction.begin(transactions.get(), apart));
    }

    @Override
    public <T> T save(T object) {
        Class<?> type = object.getClass();
        boolean covered = repositories != null
                && repositories.covers(type)
                && (!bulk.get() || repositories.publishesEvents(type));
        if (covered && requireNonNull(repositories).isNew(object)) {
            return repositories.save(object);
        }
        // With an id already there, the repository would merge: return a copy, and overwrite any row with that id.
        // One that a cascade has reached is left alone, or each child would cascade through its parent to all the
        // others.
        if (!entityManager.contains(object)) {
            entityManager.persist(object);
        }
        if (covered && requireNonNull(repositories).publishesEvents(type)) {
            if (unpublished.get().isEmpty()) {
                // A call that fails never comes to its flush.
                SpringTransaction.afterInnermost(committed -> unpublished.remove());
            }
            unpublished.get().add(object);
        }
        return object;
    }

    /** Saving a managed object changes nothing, but publishes its events. It has to wait until all that it holds is saved. */
    @Override
    public void flush() {
        List<Object> waiting = unpublished.get();
        unpublished.remove();
        waiting.stream()
                .filter(entityManager::contains)
                .forEach(object -> requireNonNull(repositories).save(object));
        flushing.sort(flushing.session());
        entityManager.flush();
    }

    @Override
    public void flushNew(List<Object> saved) {
        if (!unpublished.get().isEmpty() || !flushing.insertsSuffice(saved)) {
            flush();
        }
    }

    @Override
    public void flushNewWithCollections(List<Object> saved) {
        if (!unpublished.get().isEmpty()
                || !flushing.insertsSuffice(saved)
                || !newCollections.get().write(flushing.session(), saved)) {
            flush();
        }
    }

    @Override
    public void flushChanged(List<Object> saved) {
        if (!unpublished.get().isEmpty() || !flushing.updatesSuffice(saved)) {
            flush();
        }
    }

    @Override
    public void releaseIfOnly(int flushed) {
        if (flushing.session().getStatistics().getEntityCount() == flushed) {
            entityManager.clear();
        }
    }

    @Override
    public Optional<Parent> parentAt(String table, List<String> columns) {
        return unit.layoutOfTable(LiveTable.fold(table))
                .map(layout -> new Parent(
                        layout.entity.getMappedClass(),
                        columns.stream()
                                .flatMap(column -> unit.pathOf(layout, LiveTable.fold(column)).stream())
                                .toList()))
                .filter(parent -> parent.paths().size() == columns.size());
    }

    @Override
    public void inBulk(Predicate<Object> validated, Map<TypeModel, Set<String>> referred, Runnable work) {
        boolean before = bulk.get();
        bulk.set(true);
        try {
            validation.skippingInsertsOf(validated, () -> flushing.batching(work));
        } finally {
            bulk.set(before);
        }
    }

    @Override
    public Optional<BulkWriter> bulkWriter(TypeModel model) {
        return Lazy.in(
                writers,
                model.type(),
                type -> repositories != null && repositories.covers(type) && repositories.publishesEvents(type)
                        ? Optional.of(new BulkWriter.None("publishes domain events"))
                        : unit.layout(type).flatMap(layout -> rows.writer(layout, flushing)));
    }

    @Override
    public <T> Optional<T> find(Class<T> type, Object id) {
        return Optional.ofNullable(entityManager.find(type, id));
    }

    @Override
    public Optional<?> findById(TypeModel model, List<Object> id) {
        boolean simple = id.size() == 1
                && !model.id().get(0).contains(".")
                && !model.last(model.id().get(0)).isRelation();
        return simple ? find(model.type(), id.get(0)) : findStored(model, id);
    }

    @Override
    public Optional<?> reload(TypeModel model, Object saved, List<Object> id) {
        // A query, because refreshing a row that is gone would mark the transaction for rollback.
        Optional<?> row = findStored(model, id);
        row.ifPresent(entityManager::refresh);
        return row;
    }

    @Override
    public Collection<List<Object>> taken(TypeModel model, List<String> key, Collection<List<Object>> candidates) {
        return takenValues.taken(unit.layout(model.type()).orElseThrow(), key, candidates);
    }

    @Override
    public boolean enforces(TypeModel model, List<String> key) {
        return UniqueKeys.isInSchema(unit, unit.layout(model.type()).orElseThrow(), key);
    }

    @Override
    public Optional<?> findStored(TypeModel model, List<Object> id) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        IntStream.range(0, id.size()).forEach(i -> values.put(model.id().get(i), id.get(i)));
        return select(model, new Search(values, false, 0, 1)).stream().findFirst();
    }

    @Override
    public boolean canSearch(TypeModel model, String path) {
        return searches.canSearch(unit.layout(model.type()).orElseThrow(), path);
    }

    @Override
    public boolean canSearchInside(TypeModel model, String path) {
        return Searches.canSearchInside(unit.layout(model.type()).orElseThrow(), path);
    }

    @Override
    public List<?> select(TypeModel model, Search search) {
        return searches.select(model, search);
    }

    @Override
    public long count(TypeModel model, Map<String, @Nullable Object> values) {
        return searches.count(model.type(), values);
    }

    @Override
    public boolean remakesSchema() {
        return Stream.of("hibernate.hbm2ddl.auto", "jakarta.persistence.schema-generation.database.action")
                .anyMatch(setting -> String.valueOf(factory.getProperties().get(setting))
                        .matches(
                                setting.startsWith("hibernate")
                                        ? "(?i)create|create.drop"
                                        : "(?i)drop.and.create|create.drop"));
    }

    @Override
    public @Nullable Object idOf(Object saved) {
        return factory.getPersistenceUnitUtil().getIdentifier(saved);
    }

    @Override
    public boolean canRollBack(Class<?> type) {
        return true;
    }

    @Override
    public void givenIds(TypeModel model, List<Object> unsaved, BiConsumer<IdColumn, Object> found) {
        rows.ids().given(model, unsaved, found);
    }

    @Override
    public void keepingIds(Predicate<Object> given, Runnable work) {
        keptIds.get().of(given, work);
    }

    @Override
    public void keepingStamps(Function<Object, Map<String, Object>> stamps, Runnable work) {
        keptStamps.get().of(stamps, work);
    }

    @Override
    public Optional<SqlAccess> sql() {
        return Optional.of(rows);
    }

    @Override
    public Optional<Witness> witness(TypeModel model) {
        return Optional.of(rows.witness(model));
    }

    @Override
    public void update(Object saved) {}

    @Override
    public void overwrite(Object saved, String attribute, Object value) {
        Overwriting.set(entityManager, saved, attribute, value);
    }

    @Override
    public void detach(Object saved) {
        entityManager.detach(saved);
        NewCollections.forget(flushing.session(), saved);
    }

    @Override
    public void clear() {
        flush();
        entityManager.clear();
    }

    @Override
    public Optional<Objection> objection(TypeModel model, Throwable error) {
        Layout layout = unit.layout(model.type()).orElseThrow();
        List<String> paths = switch (StoreRefusal.of(error)) {
            case CONSTRAINT -> layout.mentionedIn(error);
            case DUPLICATE -> UniqueKeys.mentionedIn(unit, layout, error);
            default -> List.of();
        };
        return paths.isEmpty() ? Optional.empty() : Optional.of(new Objection("", paths));
    }

    @Override
    public boolean holds(Object object) {
        return object instanceof HibernateProxy
                || (TransactionSynchronizationManager.hasResource(factory) && entityManager.contains(object));
    }

    @Override
    public boolean isLoaded(Object object) {
        return Hibernate.isInitialized(object);
    }

    @Override
    public Object unproxy(Object object) {
        return Hibernate.unproxy(isLoaded(object) ? object : attach(object));
    }

    @Override
    public Object attach(Object saved) {
        return entityManager.contains(saved)
                ? saved
                : entityManager.unwrap(org.hibernate.Session.class).getReference(saved);
    }

    @Override
    public void withoutValidation(Runnable work) {
        validation.skippingAll(work);
    }
}
