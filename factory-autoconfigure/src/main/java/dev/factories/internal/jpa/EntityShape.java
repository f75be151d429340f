package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Names;
import dev.factories.internal.jdbc.Bound;
import dev.factories.internal.jdbc.RowShape;
import dev.factories.internal.model.Containers;
import jakarta.persistence.EntityManager;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.boot.model.relational.SqlStringGenerationContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.mapping.Collection;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.Component;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Property;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.UnionSubclass;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.descriptor.ValueBinder;
import org.jspecify.annotations.Nullable;

/** An entity's tables and columns, named as Hibernate's own statements name them. */
final class EntityShape {
    private final PersistenceUnit unit;
    private final Layout layout;
    private final EntityManager entityManager;
    private final SqlStringGenerationContext names;

    EntityShape(PersistenceUnit unit, Layout layout, EntityManager entityManager) {
        this.unit = unit;
        this.layout = layout;
        this.entityManager = entityManager;
        this.names = unit.sessionFactory.getSqlStringGenerationContext();
    }

    RowShape shape() {
        PersistentClass entity = layout.entity;
        PersistentClass keyed = entity instanceof UnionSubclass ? entity : entity.getRootClass();
        EntityPersister persister = unit.persister(keyed);
        List<String> key = new ArrayList<>();
        List<Function<Object, Bound>> binders = new ArrayList<>();
        persister.getIdentifierMapping().forEachSelectable((index, column) -> {
            key.add(column.getSelectionExpression());
            binders.add(value -> bound(column.getJdbcMapping().getJdbcValueBinder(), value));
        });
        Map<Table, List<String>> keys = new LinkedHashMap<>(Map.of(keyed.getTable(), key));
        for (PersistentClass type = entity; !type.equals(keyed); type = type.getSuperclass()) {
            keys.putIfAbsent(type.getTable(), sql(type.getKey().getColumns()));
        }
        entity.getJoinClosure().stream()
                .filter(join -> !join.isInverse())
                .forEach(join ->
                        keys.putIfAbsent(join.getTable(), sql(join.getKey().getColumns())));
        List<RowShape.Table> tables = new ArrayList<>();
        keys.forEach((table, columns) -> tables.add(table(table, columns)));
        List<Collection> shared = new MappedReferences(unit).shared(entity);
        return new RowShape(
                tables,
                object -> {
                    Object own = Hibernate.unproxy(object);
                    return keyOf(persister, persister.getIdentifier(own, session()), session());
                },
                binders,
                object -> shared.isEmpty() ? Map.of() : filled(shared, Hibernate.unproxy(object)));
    }

    private Map<String, Integer> filled(List<Collection> collections, Object object) {
        Map<String, Integer> sizes = new HashMap<>();
        for (Collection collection : collections) {
            String path = collection
                    .getRole()
                    .substring(collection.getOwnerEntityName().length() + 1);
            Object elements = unit.persister(layout.entity).getPropertyValue(object, path);
            int size = elements == null || !Hibernate.isInitialized(elements)
                    ? 0
                    : elements instanceof Map<?, ?> map
                            ? map.size()
                            : Containers.contents(elements).size();
            if (size > 0) {
                sizes.put(collection.getRole(), size);
            }
        }
        return Map.copyOf(sizes);
    }

    /** An id as its columns hold it. */
    static List<@Nullable Object> keyOf(
            EntityPersister persister, @Nullable Object id, SharedSessionContractImplementor session) {
        List<@Nullable Object> values = new ArrayList<>(1);
        if (id == null) {
            return Collections.nCopies(persister.getIdentifierMapping().getJdbcTypeCount(), null);
        }
        persister
                .getIdentifierMapping()
                .breakDownJdbcValues(
                        id,
                        (index, value, column) ->
                                values.add(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes.clone()) : value),
                        session);
        return values;
    }

    private RowShape.Table table(Table table, List<String> key) {
        Map<String, String> paths = new LinkedHashMap<>();
        Map<String, Column> aggregates = new LinkedHashMap<>();
        findAggregates("", layout.others, aggregates);
        for (Layout.Leaf leaf : layout.leaves) {
            String whole = aggregates.keySet().stream()
                    .filter(path -> leaf.path().startsWith(path + "."))
                    .findFirst()
                    .orElse(null);
            if (!leaf.id()
                    && (leaf.isBasic() || leaf.isToOne())
                    && layout.tableOf(leaf).equals(table)) {
                sql(whole == null ? leaf.columns() : List.of(requireNonNull(aggregates.get(whole)))).stream()
                        .filter(column -> !key.contains(column))
                        .forEach(column -> paths.putIfAbsent(column, whole == null ? leaf.path() : whole));
            }
        }
        return new RowShape.Table(
                table.getQualifiedName(names), key, List.copyOf(paths.keySet()), List.copyOf(paths.values()));
    }

    /** The embedded objects that are stored in one column, as JSON or as a struct, by their paths. */
    private static void findAggregates(String prefix, List<Property> properties, Map<String, Column> found) {
        for (Property property : properties) {
            if (property.getValue() instanceof Component embedded) {
                String path = Names.path(prefix, property.getName());
                if (embedded.getAggregateColumn() != null) {
                    found.put(path, embedded.getAggregateColumn());
                } else {
                    findAggregates(path, embedded.getProperties(), found);
                }
            }
        }
    }

    private List<String> sql(List<Column> columns) {
        return columns.stream()
                .map(column -> column.getQuotedName(names.getDialect()))
                .toList();
    }

    private SessionImplementor session() {
        return entityManager.unwrap(SessionImplementor.class);
    }

    @SuppressWarnings({"unchecked", "ByteBufferBackingArray"
    }) // The value comes from keyOf, and so from the same column.
    private Bound bound(ValueBinder<?> binder, Object value) {
        Object plain = value instanceof ByteBuffer bytes ? bytes.array() : value;
        SessionImplementor session = session();
        return (statement, index) -> ((ValueBinder<Object>) binder).bind(statement, plain, index, session);
    }
}
