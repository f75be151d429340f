package dev.factories.internal.data;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.counters.IdColumn;
import dev.factories.internal.jdbc.Chunks;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Containing;
import dev.factories.internal.store.ObjectReceipts;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.internal.store.Witness;
import dev.factories.spi.FailureKind;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.mapping.PersistentEntity;
import org.springframework.data.repository.CrudRepository;
import org.springframework.util.ClassUtils;

/** Any Spring Data store other than JPA, reached through its repositories and described by its mapping metadata. */
public final class RepositoryStore implements Store, SqlAccess.Provider {
    private static final String JDBC = "org.springframework.data.jdbc.core.JdbcAggregateOperations";

    private final RepositorySaver saver;
    private final List<Store> earlier;
    private final @Nullable JdbcAggregates jdbc;
    private final Lazy<Optional<AggregateRows>> rows;
    private final Map<Class<?>, Lazy<Witness>> witnesses = new ConcurrentHashMap<>();
    private final Map<Class<?>, Lazy<MappedType>> mappings = new ConcurrentHashMap<>();

    /** Types that one of the earlier stores supports are left to it. */
    public RepositoryStore(ListableBeanFactory beans, RepositorySaver saver, List<Store> earlier) {

        this.saver = saver;
        this.earlier = List.copyOf(earlier);
        this.jdbc = ClassUtils.isPresent(JDBC, getClass().getClassLoader()) ? JdbcAggregates.in(beans, saver) : null;
        this.rows = new Lazy<>(() -> jdbc == null ? Optional.empty() : jdbc.rows(this));
    }

    @Override
    public boolean supports(Class<?> type) {
        return earlier.stream().noneMatch(store -> store.supports(type))
                && saver.covers(type)
                && repository(type).isPresent();
    }

    @Override
    public Collection<Class<?>> entities() {
        return StreamSupport.stream(saver.repositories().spliterator(), false)
                .filter(this::supports)
                .toList();
    }

    @Override
    public Set<String> mappedTables() {
        return rows.get().map(AggregateRows::tables).orElse(Set.of());
    }

    @Override
    public Optional<MappedType> mapping(Class<?> type) {
        return supports(type)
                ? Optional.of(mappings.computeIfAbsent(type, key -> new Lazy<>(() -> map(key)))
                        .get())
                : Optional.empty();
    }

    private MappedType map(Class<?> type) {
        JdbcAggregates relational = relational(type);
        return relational != null ? relational.map(type, sql().orElse(null)) : DataMapper.map(entity(type));
    }

    private PersistentEntity<?, ?> entity(Class<?> type) {
        return saver.repositories().getPersistentEntity(type);
    }

    private @Nullable JdbcAggregates relational(Class<?> type) {
        return jdbc != null && JdbcAggregates.isRelational(entity(type)) ? jdbc : null;
    }

    @Override
    public Optional<UnitOfWork.Transaction> begin(boolean apart) {
        return jdbc == null ? Optional.empty() : jdbc.begin(apart);
    }

    @Override
    public <T> T save(T object) {
        Class<?> type = object.getClass();
        JdbcAggregates relational = relational(type);
        if (saver.isNew(object)) {
            return saver.save(object);
        } else if (relational != null) {
            // The repository would take it for an update.
            return relational.insert(object);
        }
        Object id = entity(type).getIdentifierAccessor(object).getIdentifier();
        if (id != null && repository(type).orElseThrow().existsById(id)) {
            throw new Failure(
                            FailureKind.CONFLICT,
                            "Cannot create " + Names.of(type) + ": there is one with id " + Shown.value(id)
                                    + " already, and saving would overwrite it. Give another id, or none.")
                    .placed();
        }
        return saver.save(object);
    }

    @Override
    public <T> Optional<T> find(Class<T> type, Object id) {
        return repository(type).flatMap(repository -> repository.findById(id)).map(type::cast);
    }

    @Override
    public void delete(Object saved) {
        if (relational(saved.getClass()) == null) {
            repository(saved.getClass()).orElseThrow().delete(saved);
        }
    }

    @Override
    public Collection<List<Object>> taken(TypeModel model, List<String> key, Collection<List<Object>> candidates) {
        JdbcAggregates relational = relational(model.type());
        if (relational != null) {
            return Chunks.ofParameters(candidates, key.size()).stream()
                    .flatMap(chunk -> relational.taken(model, key, chunk).stream())
                    .toList();
        }
        Iterable<Object> found = repository(model.type())
                .orElseThrow()
                .findAllById(candidates.stream().map(id -> id.get(0)).toList());
        return StreamSupport.stream(found.spliterator(), false)
                .map(object -> List.of(
                        entity(model.type()).getIdentifierAccessor(object).getRequiredIdentifier()))
                .toList();
    }

    @Override
    public boolean canSearch(TypeModel model, String path) {
        JdbcAggregates relational = relational(model.type());
        return relational != null && relational.canSearch(model.type(), path);
    }

    @Override
    public boolean canSearchInside(TypeModel model, String path) {
        JdbcAggregates relational = relational(model.type());
        return relational == null || relational.canSearchInside(model.type(), path);
    }

    /** A plain repository can only give all of its objects. */
    @Override
    public List<?> select(TypeModel model, Search search) {
        JdbcAggregates relational = relational(model.type());
        if (relational != null) {
            return relational.select(model, search);
        }
        Containing containing = search.containing();
        Comparator<Object> byId = Comparator.comparing(
                object -> entity(model.type()).getIdentifierAccessor(object).getRequiredIdentifier(),
                RepositoryStore::compare);
        return StreamSupport.stream(
                        repository(model.type()).orElseThrow().findAll().spliterator(), false)
                .filter(Objects::nonNull)
                .filter(object -> containing == null || containing.holdsFor(model, object))
                .sorted(search.descending() ? byId.reversed() : byId)
                .skip(search.offset())
                .limit(search.limit())
                .toList();
    }

    private static int compare(Object id, Object other) {
        return id instanceof Number number
                ? Long.compare(number.longValue(), ((Number) other).longValue())
                : id.toString().compareTo(other.toString());
    }

    @Override
    public long count(TypeModel model, Map<String, @Nullable Object> values) {
        JdbcAggregates relational = relational(model.type());
        return relational != null
                ? relational.count(model.type(), values)
                : repository(model.type()).orElseThrow().count();
    }

    @Override
    public @Nullable Object idOf(Object saved) {
        return entity(saved.getClass()).getIdentifierAccessor(saved).getIdentifier();
    }

    @Override
    public boolean canRollBack(Class<?> type) {
        return relational(type) != null;
    }

    @Override
    public void givenIds(TypeModel model, List<Object> unsaved, BiConsumer<IdColumn, Object> found) {
        if (relational(model.type()) != null) {
            rows.get()
                    .ifPresent(
                            tables -> unsaved.forEach(aggregate -> tables.ids().given(aggregate, found)));
        }
    }

    @Override
    public Optional<SqlAccess> sql() {
        return rows.get().map(SqlAccess.class::cast);
    }

    @Override
    public Optional<Witness> witness(TypeModel model) {
        return Optional.of(witnesses
                .computeIfAbsent(
                        model.type(),
                        type -> new Lazy<>(() -> relational(type) == null
                                ? new ObjectReceipts(this, model, true)
                                : rows.get().orElseThrow().witness(model)))
                .get());
    }

    @Override
    public List<Object> overwriteEach(TypeModel model, String attribute, List<Object> saved, List<Object> values) {
        if (relational(model.type()) == null || rows.get().isEmpty()) {
            return saved;
        }
        List<Object> changed = IntStream.range(0, saved.size())
                .mapToObj(i -> model.change(saved.get(i), model.get(attribute), values.get(i)))
                .toList();
        rows.get().orElseThrow().rewrite(model, attribute, changed);
        return changed;
    }

    @Override
    public void update(Object saved) {
        saver.save(saved);
    }

    @Override
    public Object update(TypeModel model, Object saved, List<String> attributes) {
        return saver.save(saved);
    }

    @SuppressWarnings("unchecked") // It is only given objects and ids of its own type.
    private Optional<CrudRepository<Object, Object>> repository(Class<?> type) {
        return saver.repositories()
                .getRepositoryFor(type)
                .filter(CrudRepository.class::isInstance)
                .map(repository -> (CrudRepository<Object, Object>) repository);
    }
}
