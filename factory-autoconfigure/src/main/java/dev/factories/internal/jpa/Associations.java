package dev.factories.internal.jpa;

import dev.factories.internal.model.Association;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.Rules;
import dev.factories.internal.schema.LiveTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.mapping.Any;
import org.hibernate.mapping.Collection;
import org.hibernate.mapping.Component;
import org.hibernate.mapping.DependantBasicValue;
import org.hibernate.mapping.OneToMany;
import org.hibernate.mapping.OneToOne;
import org.hibernate.mapping.Property;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.ToOne;
import org.hibernate.mapping.Value;
import org.hibernate.type.AnyType;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The relations of one entity, both those that it maps and those that only its columns reveal. */
final class Associations {
    private final PersistenceUnit unit;
    private final Layout layout;

    Associations(PersistenceUnit unit, Layout layout) {
        this.unit = unit;
        this.layout = layout;
    }

    /** The association of a to-one or a collection, or null if it holds no entity. */
    @Nullable
    Association of(String path, Property property) {
        Association association = unkeyed(path, property);
        if (association != null
                && property.getValue() instanceof org.hibernate.mapping.Map map
                && (map.getMapKeyPropertyName() != null || isCopy(map.getIndex()))) {
            String key = map.getMapKeyPropertyName();
            return association.keyedBy(
                    StringUtils.hasText(key)
                            ? key
                            : unit.layout(association.target())
                                    .orElseThrow()
                                    .id
                                    .get(0)
                                    .getName());
        }
        return association;
    }

    /** Whether a map's key repeats a value of its element, as the id under a bare {@code @MapKey} does. */
    private static boolean isCopy(Value key) {
        return key instanceof DependantBasicValue
                || (key instanceof Component parts
                        && parts.getProperties().stream().anyMatch(part -> isCopy(part.getValue())));
    }

    private @Nullable Association unkeyed(String path, Property property) {
        Value value = property.getValue();
        boolean cascades = property.getCascadeStyle().doCascade(CascadingActions.PERSIST);
        if (value instanceof Any any) {
            return anyTarget(any, property)
                    .map(target -> new Association(target, null, true, cascades, List.of()))
                    .orElse(null);
        }
        String targetName = targetOf(value);
        if (targetName == null) {
            return null;
        }
        Layout target = unit.layout(targetName);
        Class<?> type = target.entity.getMappedClass();
        if (mappedBy(property) != null) {
            return new Association(type, mappedBy(property), false, cascades, List.of());
        } else if (value instanceof Collection collection && writesRequiredKey(collection)) {
            return new Association(type, backReference(collection, target), false, cascades, List.of());
        }
        Optional<Layout.Leaf> leaf = layout.leaves.stream()
                .filter(candidate -> candidate.path().equals(path) && candidate.isToOne())
                .findFirst();
        boolean inKey = leaf.filter(
                        found -> found.id() || found.columnNames().stream().anyMatch(this::isIdColumn))
                .isPresent();
        boolean owning = !(value instanceof OneToOne oneToOne) || oneToOne.isConstrained();
        // Hibernate cascades to a relation that an id is derived from, whatever the mapping says.
        return new Association(
                type,
                inverseOf(path, target),
                owning,
                cascades || inKey,
                leaf.map(this::keyCopies).orElse(List.of()));
    }

    private boolean isIdColumn(String column) {
        return layout.at(null, column).stream().anyMatch(Layout.Leaf::id);
    }

    private static @Nullable String targetOf(Value value) {
        Value element = value instanceof Collection collection ? collection.getElement() : value;
        return element instanceof ToOne toOne
                ? toOne.getReferencedEntityName()
                : element instanceof OneToMany many ? many.getReferencedEntityName() : null;
    }

    private static @Nullable String mappedBy(Property property) {
        Value value = property.getValue();
        if (Layout.isInverseByTable(property)) {
            return ((ToOne) value).getReferencedPropertyName();
        }
        String name = value instanceof Collection collection
                ? collection.getMappedByProperty()
                : value instanceof OneToOne oneToOne ? oneToOne.getMappedByProperty() : null;
        return StringUtils.hasText(name) ? name : null;
    }

    private @Nullable String inverseOf(String path, Layout target) {
        for (Property other : target.others) {
            String back = targetOf(other.getValue());
            boolean pointsHere = back != null
                    && unit.layout(back).entity.getMappedClass().isAssignableFrom(layout.entity.getMappedClass());
            boolean byColumn = other.getValue() instanceof Collection collection
                    && writesRequiredKey(collection)
                    && path.equals(backReference(collection, layout));
            if (pointsHere && (byColumn || path.equals(mappedBy(other)))) {
                return other.getName();
            }
        }
        return null;
    }

    /** A one-to-many with a non-null join column: the child can be inserted only from within its parent's collection. */
    private static boolean writesRequiredKey(Collection collection) {
        return collection.isOneToMany()
                && !collection.isInverse()
                && !collection.getKey().isNullable();
    }

    /** The child's read-only relation on the collection's columns, or else a name for one that it does not have. */
    private static String backReference(Collection collection, Layout child) {
        List<String> columns =
                collection.getKey().getColumns().stream().map(Layout::name).toList();
        return child.leaves.stream()
                .filter(leaf -> leaf.isToOne() && leaf.columnNames().equals(columns))
                .map(Layout.Leaf::path)
                .findFirst()
                .orElse("holderOf" + StringUtils.capitalize(StringUtils.unqualify(collection.getRole())));
    }

    /** The entity with the fewest attributes among those that an {@code @Any} may refer to. */
    private Optional<Class<?>> anyTarget(Any any, Property property) {
        Class<?> declared = property.getGetter(layout.entity.getMappedClass()).getReturnTypeClass();
        Set<String> listed =
                ((AnyType) any.getType()).getDiscriminatorType() instanceof org.hibernate.type.MetaType meta
                        ? meta.getEntityNameToDiscriminatorValueMap().keySet()
                        : Set.of();
        return unit.types().stream()
                .filter(type -> declared.isAssignableFrom(type)
                        && type != layout.entity.getMappedClass()
                        && (listed.isEmpty() || listed.contains(type.getName())))
                .min(Comparator.comparingInt(
                        type -> unit.layout(type).orElseThrow().leaves.size()));
    }

    private List<KeyCopy> keyCopies(Layout.Leaf relation) {
        ToOne value = (ToOne) relation.value();
        // A relation inside an embedded object is resolved there, out of reach of the entity's other attributes.
        return relation.path().contains(".") || relation.columns().isEmpty()
                ? List.of()
                : keyCopies(
                        relation.table(),
                        relation.columnNames(),
                        unit.layout(value.getReferencedEntityName()),
                        unit.referencedColumns(value));
    }

    private List<KeyCopy> keyCopies(Table table, List<String> columns, Layout target, List<String> referenced) {
        List<KeyCopy> copies = new ArrayList<>();
        for (int i = 0; i < Math.min(columns.size(), referenced.size()); i++) {
            List<Layout.Leaf> holders = layout.at(table, columns.get(i));
            unit.pathOf(target, referenced.get(i))
                    .ifPresent(from -> holders.stream()
                            .filter(Layout.Leaf::isBasic)
                            .forEach(plain -> copies.add(new KeyCopy(from, plain.path()))));
        }
        return copies;
    }

    /** Relations that the entity needs and has no attribute for, by a name of our own. */
    Map<String, MappedAttribute> virtual(Predicate<Layout.Leaf> isRequired) {
        Map<String, MappedAttribute> virtual = new LinkedHashMap<>();
        for (Table table : layout.tables()) {
            for (LiveTable.Reference reference : unit.live(table).references()) {
                List<Layout.Leaf> holders = reference.columns().stream()
                        .flatMap(column -> layout.at(table, column).stream())
                        .toList();
                boolean mapped = holders.stream()
                        .anyMatch(leaf -> leaf.isToOne() && leaf.columnNames().containsAll(reference.columns()));
                // The table of a joined subclass, or a secondary one, refers to the entity's own first table.
                boolean toItself = holders.stream().allMatch(Layout.Leaf::id)
                        && layout.tables().stream()
                                .anyMatch(own -> LiveTable.fold(own.getName()).equals(reference.table()));
                Layout target = mapped || toItself || holders.isEmpty()
                        ? null
                        : unit.layoutOfTable(reference.table()).orElse(null);
                if (target != null) {
                    Association association = new Association(
                            target.entity.getMappedClass(),
                            null,
                            true,
                            false,
                            keyCopies(table, reference.columns(), target, reference.referenced()));
                    virtual.put(
                            "rowOf"
                                    + StringUtils.capitalize(StringUtils.unqualify(
                                            holders.get(holders.size() - 1).path())),
                            virtual(association, holders.stream().allMatch(isRequired)));
                }
            }
        }
        for (Collection collection : unit.collections()) {
            String child = writesRequiredKey(collection) ? targetOf(collection) : null;
            if (child != null
                    && unit.layout(child).entity.getMappedClass().isAssignableFrom(layout.entity.getMappedClass())) {
                Association parent = new Association(
                        collection.getOwner().getMappedClass(),
                        StringUtils.unqualify(collection.getRole()),
                        true,
                        false,
                        List.of());
                virtual.put(backReference(collection, layout), virtual(parent, true));
            }
        }
        return virtual;
    }

    private static MappedAttribute virtual(Association association, boolean required) {
        return new MappedAttribute(
                Set.of(Flag.VIRTUAL), required ? new Rules().require() : new Rules(), null, association, null);
    }
}
