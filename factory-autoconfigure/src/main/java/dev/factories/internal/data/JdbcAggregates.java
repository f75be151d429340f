package dev.factories.internal.data;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.jdbc.DataSources;
import dev.factories.internal.jdbc.RowJudge;
import dev.factories.internal.jdbc.SchemaReader;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.ComputedKey;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TableFacts;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.schema.CandidateRows;
import dev.factories.internal.schema.Cell;
import dev.factories.internal.schema.ColumnRules;
import dev.factories.internal.schema.ComputedKeys;
import dev.factories.internal.schema.Conditions;
import dev.factories.internal.schema.Judge;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.store.Containing;
import dev.factories.internal.store.SpringTransaction;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.UnitOfWork;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.JdbcAggregateOperations;
import org.springframework.data.jdbc.core.mapping.AggregateReference;
import org.springframework.data.mapping.PersistentEntity;
import org.springframework.data.mapping.PersistentProperty;
import org.springframework.data.relational.core.mapping.RelationalMappingContext;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.data.relational.core.query.Criteria;
import org.springframework.data.relational.core.query.Query;
import org.springframework.data.relational.core.sql.SqlIdentifier;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcOperations;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.util.StringUtils;

/** Spring Data JDBC, whose mapping says nothing about nulls, lengths or keys: those come from the live schema. */
final class JdbcAggregates {
    private final JdbcAggregateOperations aggregates;
    private final ListableBeanFactory beans;
    private final RepositorySaver repositories;
    private final Lazy<Optional<PlatformTransactionManager>> transactions;

    private JdbcAggregates(
            JdbcAggregateOperations aggregates, ListableBeanFactory beans, RepositorySaver repositories) {
        this.aggregates = aggregates;
        this.beans = beans;
        this.repositories = repositories;
        this.transactions = new Lazy<>(() -> dataSource().map(source -> DataSources.managerOf(source, beans)));
    }

    static @Nullable JdbcAggregates in(ListableBeanFactory beans, RepositorySaver repositories) {
        JdbcAggregateOperations aggregates =
                beans.getBeanProvider(JdbcAggregateOperations.class).getIfUnique();
        return aggregates == null ? null : new JdbcAggregates(aggregates, beans, repositories);
    }

    static boolean isRelational(PersistentEntity<?, ?> entity) {
        return entity instanceof RelationalPersistentEntity<?>;
    }

    Optional<UnitOfWork.Transaction> begin(boolean apart) {
        return transactions.get().map(manager -> SpringTransaction.begin(manager, apart));
    }

    private Optional<DataSource> dataSource() {
        return beans.getBeanProvider(NamedParameterJdbcOperations.class).getIfUnique()
                                instanceof NamedParameterJdbcTemplate named
                        && named.getJdbcOperations() instanceof JdbcTemplate jdbc
                ? Optional.ofNullable(jdbc.getDataSource())
                : DataSources.primary(beans);
    }

    Optional<AggregateRows> rows(Store store) {
        return dataSource().map(source -> new AggregateRows(store, source, beans));
    }

    <T> T insert(T object) {
        return aggregates.insert(object);
    }

    List<List<Object>> taken(TypeModel model, List<String> key, Collection<List<Object>> candidates) {
        Criteria criteria = Criteria.from(IntStream.range(0, key.size())
                .mapToObj(i -> Criteria.where(key.get(i))
                        .in(candidates.stream()
                                .map(values -> values.get(i))
                                .distinct()
                                .toList()))
                .toList());
        List<List<Object>> taken = new ArrayList<>();
        for (Object row : aggregates.findAll(Query.query(criteria), model.type())) {
            taken.add(key.stream()
                    .map(name -> requireNonNull(model.get(name).read(row)))
                    .toList());
        }
        return taken;
    }

    boolean canSearch(Class<?> type, String path) {
        RelationalPersistentProperty property = entity(type).getPersistentProperty(path);
        return property != null
                && !property.isEntity()
                && !property.isAssociation()
                && !property.isCollectionLike()
                && !property.isMap();
    }

    /** Also in embedded objects, whose columns are in the same table. */
    boolean canSearchInside(Class<?> type, String path) {
        int dot = path.indexOf('.');
        if (dot < 0) {
            return canSearch(type, path);
        }
        RelationalPersistentProperty holder = entity(type).getPersistentProperty(path.substring(0, dot));
        return holder != null
                && holder.isEmbedded()
                && canSearchInside(holder.getActualType(), path.substring(dot + 1));
    }

    List<Object> select(TypeModel model, Store.Search search) {
        Containing containing = search.containing();
        Criteria criteria = containing == null
                ? having(search.values())
                : having(search.values()).and(containing(model, containing));
        Sort byId = Sort.by(
                search.descending() ? Sort.Direction.DESC : Sort.Direction.ASC,
                model.id().toArray(String[]::new));
        List<Object> rows = new ArrayList<>();
        aggregates
                .findAll(
                        Query.query(criteria).sort(byId).offset(search.offset()).limit(search.limit()), model.type())
                .forEach(rows::add);
        return rows;
    }

    long count(Class<?> type, Map<String, @Nullable Object> values) {
        return aggregates.count(Query.query(having(values)), type);
    }

    /** Spring Data writes no escape clause, and a backslash is what the databases take without one. */
    private static Criteria containing(TypeModel model, Containing wanted) {
        Object id = wanted.id();
        return Stream.concat(
                        wanted.paths().stream()
                                .map(path -> Criteria.where(path)
                                        .like(wanted.pattern('\\'))
                                        .ignoreCase(true)),
                        Stream.ofNullable(id)
                                .map(value -> Criteria.where(model.id().get(0)).is(value)))
                .reduce(Criteria::or)
                .orElseThrow();
    }

    private static Criteria having(Map<String, @Nullable Object> values) {
        List<Criteria> all = new ArrayList<>();
        values.forEach((path, value) -> all.add(
                value == null
                        ? Criteria.where(path).isNull()
                        : Criteria.where(path).is(value)));
        return Criteria.from(all);
    }

    MappedType map(Class<?> type, @Nullable SqlAccess access) {
        RelationalPersistentEntity<?> entity = entity(type);
        LiveTable table = live(entity);
        Map<String, String> byColumn = new HashMap<>();
        addPaths(entity, "", "", byColumn);
        Map<String, MappedAttribute> attributes = attributes(entity, "", table);
        Predicate<String> generated = path -> attributes.containsKey(path)
                && requireNonNull(attributes.get(path)).is(Flag.GENERATED);
        List<List<String>> keys = table.uniqueKeys().stream()
                .map(columns -> columns.stream()
                        .map(byColumn::get)
                        .filter(Objects::nonNull)
                        .toList())
                .filter(key -> key.stream().noneMatch(generated))
                .toList();
        Function<String, Cell> cells = column -> {
            String path = byColumn.get(column);
            if (path == null || generated.test(path)) {
                return path == null ? Cell.UNWRITTEN : Cell.UNKNOWN;
            }
            Cell plain = Cell.value(
                    path,
                    value -> value instanceof Enum<?> constant
                            ? constant.name()
                            : value instanceof AggregateReference<?, ?> reference ? reference.getId() : value);
            return Cell.copied(path, attributes, plain).orElse(plain);
        };
        CandidateRows rows = new CandidateRows(
                table,
                cells,
                access == null
                        ? Judge.NONE
                        : new RowJudge(
                                access,
                                table,
                                entity.getQualifiedTableName().stream().count() > 1));
        List<ComputedKey> computed =
                new ComputedKeys(rows, path -> MappedType.rulesAt(attributes, path)).all(columns -> true);
        return DataMapper.type(entity, attributes, keys)
                .in(new TableFacts(
                        null,
                        new Conditions(rows).live(),
                        computed,
                        table.triggers().any(),
                        table.triggers().mayDrop(),
                        table.triggers().deferred()));
    }

    /** Notes the path of each column's attribute, also through embedded objects. */
    private void addPaths(
            RelationalPersistentEntity<?> entity, String prefix, String start, Map<String, String> byColumn) {
        for (PersistentProperty<?> any : DataMapper.properties(entity)) {
            RelationalPersistentProperty property = (RelationalPersistentProperty) any;
            if (property.isEmbedded()) {
                addPaths(
                        entity(property.getActualType()),
                        prefix + Objects.requireNonNullElse(property.getEmbeddedPrefix(), ""),
                        start + property.getName() + ".",
                        byColumn);
            } else if (!property.isEntity() || property.isAssociation()) {
                byColumn.put(column(prefix, property), start + property.getName());
            }
        }
    }

    private Map<String, MappedAttribute> attributes(
            RelationalPersistentEntity<?> entity, String prefix, LiveTable table) {
        Map<String, MappedAttribute> attributes = new LinkedHashMap<>();
        for (PersistentProperty<?> any : DataMapper.properties(entity)) {
            RelationalPersistentProperty property = (RelationalPersistentProperty) any;
            String name = property.getName();
            if (property.isEntity() && !property.isAssociation()) {
                attributes.put(name, part(property, prefix, table));
                continue;
            }
            String column = column(prefix, property);
            LiveTable.LiveColumn live = table.columns().get(column);
            Rules stored = ColumnRules.stored(column, table, List.of());
            if (live != null && property.getType() == String.class) {
                ColumnRules.writtenAs(live.type(), stored);
            }
            Set<Flag> flags = live != null && live.formula() != null && !property.isIdProperty()
                    ? Set.of(Flag.GENERATED)
                    : DataMapper.flags(property, live == null || live.filledByDatabase());
            Association parent = parent(property, column, table).orElse(null);
            if (parent != null) {
                attributes.put(
                        "rowOf" + StringUtils.capitalize(name),
                        new MappedAttribute(
                                Set.of(Flag.VIRTUAL),
                                stored.isRequired() ? new Rules().require() : new Rules(),
                                null,
                                parent,
                                null));
                attributes.put(name, MappedAttribute.plain(Flag.COPIED));
            } else {
                attributes.put(
                        name,
                        new MappedAttribute(
                                flags,
                                property.getType().isEnum()
                                        ? ColumnRules.converted(
                                                stored, constant -> ((Enum<?>) requireNonNull(constant)).name(), true)
                                        : stored,
                                null,
                                null,
                                null));
            }
        }
        return attributes;
    }

    /** An embedded object, or an entity within the aggregate, which has a table of its own but no life of its own. */
    private MappedAttribute part(RelationalPersistentProperty property, String prefix, LiveTable table) {
        RelationalPersistentEntity<?> part = entity(property.getActualType());
        Map<String, MappedAttribute> attributes = property.isEmbedded()
                ? attributes(part, prefix + Objects.requireNonNullElse(property.getEmbeddedPrefix(), ""), table)
                : attributes(part, "", live(part));
        boolean required = property.isEmbedded()
                && attributes.values().stream()
                        .anyMatch(attribute -> attribute.rules().isRequired());
        return new MappedAttribute(
                Set.of(),
                required ? new Rules().require() : new Rules(),
                MappedType.embedded(part.getType(), attributes),
                null,
                null);
    }

    /** The aggregate that a reference names, or that a foreign key behind a plain id leads to. */
    private Optional<Association> parent(RelationalPersistentProperty property, String column, LiveTable table) {
        boolean reference = AggregateReference.class.isAssignableFrom(property.getType());
        Class<?> declared = reference
                ? ResolvableType.forField(property.getRequiredField())
                        .getGeneric(0)
                        .toClass()
                : null;
        Set<String> tables = table.references().stream()
                .filter(key -> key.columns().equals(List.of(column)))
                .map(LiveTable.Reference::table)
                .collect(Collectors.toSet());
        return StreamSupport.stream(repositories.repositories().spliterator(), false)
                .filter(type -> repositories.repositories().getPersistentEntity(type)
                                instanceof RelationalPersistentEntity<?> target
                        && (reference
                                ? type == declared
                                : tables.contains(
                                        LiveTable.fold(target.getTableName().getReference()))))
                .findFirst()
                .map(type -> new Association(
                        type,
                        null,
                        true,
                        false,
                        List.of(new Association.KeyCopy(
                                entity(type).getRequiredIdProperty().getName(),
                                property.getName(),
                                reference ? AggregateReference::to : UnaryOperator.identity(),
                                reference
                                        ? held -> requireNonNull(((AggregateReference<?, ?>) held).getId())
                                        : UnaryOperator.identity()))));
    }

    private RelationalPersistentEntity<?> entity(Class<?> type) {
        return beans.getBean(RelationalMappingContext.class).getRequiredPersistentEntity(type);
    }

    private static String column(String prefix, RelationalPersistentProperty property) {
        return LiveTable.fold(prefix + property.getColumnName().getReference());
    }

    private LiveTable live(RelationalPersistentEntity<?> entity) {
        List<String> name = entity.getQualifiedTableName().stream()
                .map(SqlIdentifier::getReference)
                .toList();
        ConnectionCallback<LiveTable> read = connection ->
                SchemaReader.read(connection, name.size() > 1 ? name.get(0) : null, name.get(name.size() - 1));
        return requireNonNull(beans.getBean(NamedParameterJdbcOperations.class)
                .getJdbcOperations()
                .execute(read));
    }
}
