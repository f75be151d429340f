package dev.factories.internal.jpa;

import dev.factories.internal.jdbc.MappedReference;
import dev.factories.internal.jdbc.MappedReference.Kind;
import dev.factories.internal.jdbc.MappedReference.Place;
import dev.factories.internal.schema.LiveTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hibernate.mapping.Collection;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.JoinedSubclass;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.ToOne;
import org.hibernate.mapping.UnionSubclass;
import org.hibernate.mapping.Value;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** What a persistence unit's mapping says of the columns that refer to other tables. */
final class MappedReferences {
    private final PersistenceUnit unit;

    MappedReferences(PersistenceUnit unit) {
        this.unit = unit;
    }

    List<MappedReference> all() {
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
                addReferences(collection, all);
            }
        }
        return all.stream().distinct().toList();
    }

    private void addReferences(Collection collection, List<MappedReference> all) {
        Table table = collection.getCollectionTable();
        Place key = place(table, collection.getKey());
        targets(collection.getOwner(), collection.getReferencedPropertyName())
                .map(owner -> collection.isOneToMany()
                        ? new MappedReference(key, owner, Kind.REFERENCE)
                        : isShared(collection)
                                ? new MappedReference(key, owner, Kind.MEMBER, collection.getRole())
                                : new MappedReference(key, owner, Kind.PART))
                .forEach(all::add);
        if (collection.getElement() instanceof ToOne element) {
            Place member = place(table, element);
            targets(element)
                    .map(to -> isWritten(collection)
                            ? new MappedReference(member, to, Kind.MEMBER, StringUtils.unqualify(collection.getRole()))
                            : new MappedReference(member, to, Kind.REFERENCE))
                    .forEach(all::add);
        }
    }

    /** The entity's collections that write to a table which others may write to as well. */
    List<Collection> shared(PersistentClass entity) {
        return unit.collections().stream()
                .filter(collection -> !collection.isOneToMany()
                        && !collection.isInverse()
                        && unit.persister(collection.getOwner()).isSubclassEntityName(entity.getEntityName())
                        && isWritten(collection)
                        && isShared(collection))
                .toList();
    }

    /** Whether the rows in its table may come from elsewhere than the collection. */
    private boolean isShared(Collection collection) {
        Table table = collection.getCollectionTable();
        return !collection.isMutable()
                || !isWritten(collection)
                || unit.layoutOfTable(LiveTable.fold(table.getName()))
                        .filter(layout -> Objects.equals(unit.schemaOf(layout.entity.getTable()), unit.schemaOf(table)))
                        .isPresent();
    }

    private static boolean isWritten(Collection collection) {
        return collection.getKey().hasAnyInsertableColumns();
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
