package dev.factories.internal.jpa;

import dev.factories.internal.Lazy;
import dev.factories.internal.jdbc.Deletion;
import dev.factories.internal.jdbc.LiveTable;
import dev.factories.internal.jdbc.MappedReference;
import dev.factories.internal.jdbc.MappedReference.Kind;
import dev.factories.internal.jdbc.MappedReference.Place;
import dev.factories.internal.store.RowId;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.mapping.Collection;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.JoinedSubclass;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.ToOne;
import org.hibernate.mapping.UnionSubclass;
import org.hibernate.mapping.Value;
import org.hibernate.type.descriptor.ValueBinder;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Deletes entities' rows in SQL. Hibernate's own remove would cascade, or only mark them as deleted. */
final class Deleting {
    private record Group(Class<?> type, Set<String> roles) {}

    private final EntityManager entityManager;
    private final PersistenceUnit unit;
    private final Lazy<List<MappedReference>> references = new Lazy<>(this::references);

    Deleting(EntityManager entityManager, PersistenceUnit unit) {
        this.entityManager = entityManager;
        this.unit = unit;
    }

    Map<String, Long> delete(
            List<RowId> rows, List<Deletion.Wanted> plain, boolean dependents, Function<Class<?>, String> names) {
        entityManager.flush();
        SessionImplementor session = entityManager.unwrap(SessionImplementor.class);
        List<Deletion.Wanted> wanted = new ArrayList<>(plain);
        rows.stream()
                .collect(Collectors.groupingBy(
                        row -> new Group(row.type(), row.roles()), LinkedHashMap::new, Collectors.toList()))
                .forEach((group, members) -> wanted.add(wanted(group, members, names.apply(group.type()), session)));
        UnaryOperator<String> nameOfTable = table -> unit.layoutOfTable(LiveTable.fold(table))
                .map(layout -> names.apply(layout.entity.getMappedClass()))
                .orElse(LiveTable.fold(table));
        Map<String, Long> deleted = session.doReturningWork(
                connection -> new Deletion(connection, references.get(), nameOfTable).run(wanted, dependents));
        entityManager.clear();
        unit.sessionFactory.getCache().evictAllRegions();
        return deleted;
    }

    private Deletion.Wanted wanted(Group group, List<RowId> rows, String name, SessionImplementor session) {
        PersistentClass own = unit.layout(group.type()).orElseThrow().entity;
        PersistentClass entity = own instanceof UnionSubclass ? own : own.getRootClass();
        Set<String> columns = new LinkedHashSet<>();
        List<List<@Nullable Object>> ids = new ArrayList<>();
        for (RowId row : rows) {
            List<@Nullable Object> values = new ArrayList<>();
            unit.persister(entity)
                    .getIdentifierMapping()
                    .breakDownJdbcValues(
                            row.id(),
                            (index, value, column) -> {
                                columns.add(column.getSelectionExpression());
                                values.add(bound(column.getJdbcMapping().getJdbcValueBinder(), value, session));
                            },
                            session);
            ids.add(values);
        }
        return new Deletion.Wanted(
                name,
                new Place(unit.schemaOf(entity.getTable()), entity.getTable().getName(), List.copyOf(columns)),
                ids,
                group.roles());
    }

    @SuppressWarnings("unchecked") // The value comes from the same column's mapping.
    private static Deletion.Bound bound(ValueBinder<?> binder, Object value, SessionImplementor session) {
        return (statement, index) -> ((ValueBinder<Object>) binder).bind(statement, value, index, session);
    }

    private List<MappedReference> references() {
        List<MappedReference> all = new ArrayList<>();
        for (Class<?> type : unit.types()) {
            Layout layout = unit.layout(type).orElseThrow();
            PersistentClass entity = layout.entity;
            if (entity instanceof JoinedSubclass) {
                all.add(new MappedReference(key(entity), key(entity.getSuperclass()), Kind.EXTENSION));
            }
            entity.getJoins().stream()
                    .filter(join -> !join.isInverse())
                    .forEach(join -> all.add(
                            new MappedReference(place(join.getTable(), join.getKey()), key(entity), Kind.EXTENSION)));
            layout.leaves.stream()
                    .filter(leaf -> leaf.isToOne() && !leaf.columns().isEmpty())
                    .forEach(leaf -> targets((ToOne) leaf.value())
                            .forEach(to -> all.add(new MappedReference(
                                    new Place(
                                            unit.schemaOf(layout.tableOf(leaf)),
                                            layout.tableOf(leaf).getName(),
                                            leaf.columnNames()),
                                    to,
                                    Kind.REFERENCE))));
        }
        for (Collection collection : unit.collections()) {
            if (!collection.isInverse()) {
                Table table = collection.getCollectionTable();
                targets(collection.getOwner(), collection.getReferencedPropertyName())
                        .forEach(owner -> all.add(new MappedReference(
                                place(table, collection.getKey()),
                                owner,
                                collection.isOneToMany() ? Kind.REFERENCE : Kind.PART)));
                if (collection.getElement() instanceof ToOne element) {
                    targets(element)
                            .forEach(to -> all.add(new MappedReference(
                                    place(table, element),
                                    to,
                                    Kind.MEMBER,
                                    StringUtils.unqualify(collection.getRole()))));
                }
            }
        }
        return all.stream().distinct().toList();
    }

    private Stream<Place> targets(ToOne relation) {
        return targets(
                unit.layout(relation.getReferencedEntityName()).entity,
                relation.isReferenceToPrimaryKey() ? null : relation.getReferencedPropertyName());
    }

    /** With a table per class, a row of any subclass may be meant. */
    private Stream<Place> targets(PersistentClass entity, @Nullable String property) {
        Value referenced = property == null
                ? entity.getKey()
                : entity.getReferencedProperty(property).getValue();
        Table first = property == null || entity instanceof UnionSubclass ? entity.getTable() : referenced.getTable();
        return Stream.concat(
                        Stream.of(first),
                        entity.getSubclasses().stream()
                                .filter(UnionSubclass.class::isInstance)
                                .map(PersistentClass::getTable))
                .map(table -> place(table, referenced));
    }

    private Place key(PersistentClass entity) {
        return place(entity.getTable(), entity.getKey());
    }

    private Place place(Table table, Value columns) {
        return new Place(
                unit.schemaOf(table),
                table.getName(),
                columns.getSelectables().stream()
                        .filter(Column.class::isInstance)
                        .map(column -> Layout.name((Column) column))
                        .toList());
    }
}
