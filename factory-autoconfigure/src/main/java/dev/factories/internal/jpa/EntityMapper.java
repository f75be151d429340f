package dev.factories.internal.jpa;

import dev.factories.internal.Names;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import dev.factories.internal.schema.LiveTable;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.generator.Generator;
import org.hibernate.generator.OnExecutionGenerator;
import org.hibernate.mapping.BasicValue;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.Component;
import org.hibernate.mapping.IndexedCollection;
import org.hibernate.mapping.ManyToOne;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Property;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.Value;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.jspecify.annotations.Nullable;

/** Describes one entity in the model's terms. */
final class EntityMapper {
    private static final List<String> NOT_NULL = List.of(
            "jakarta.validation.constraints.NotNull",
            "jakarta.validation.constraints.NotBlank",
            "jakarta.validation.constraints.NotEmpty");
    private static final Set<String> GENERATE_NOTHING = Set.of("Assigned", "ForeignGenerator");

    private final PersistenceUnit unit;
    private final Layout layout;
    private final PersistentClass entity;
    private final Associations associations;

    private final Map<String, MappedAttribute> virtual;
    private final Set<String> copied;
    private final Set<String> generated = new HashSet<>();

    EntityMapper(PersistenceUnit unit, Layout layout) {
        this.unit = unit;
        this.layout = layout;
        this.entity = layout.entity;

        this.associations = new Associations(unit, layout);
        this.virtual = associations.virtual(this::isRequired);
        Stream<Association> mapped = layout.leaves.stream()
                .filter(Layout.Leaf::isToOne)
                .map(leaf -> associations.of(leaf.path(), leaf.property()));
        this.copied = Stream.concat(mapped, virtual.values().stream().map(MappedAttribute::association))
                .filter(Objects::nonNull)
                .flatMap(association -> association.keyCopies().stream())
                .map(Association.KeyCopy::to)
                .collect(Collectors.toSet());
    }

    MappedType map(SqlAccess access) {
        Map<String, MappedAttribute> attributes = attributes(
                "",
                entity.getMappedClass(),
                Stream.concat(layout.id.stream(), layout.others.stream()).toList());
        virtual.forEach((name, relation) -> attributes.merge(name, relation, (own, ignored) -> {
            own.rules().and(relation.rules());
            return own;
        }));
        List<String> id = layout.leaves.stream()
                .filter(Layout.Leaf::id)
                .map(Layout.Leaf::path)
                .toList();
        List<List<String>> keys = Stream.concat(Stream.of(id), UniqueKeys.of(unit, layout).stream())
                // A tenant's id is the same in all of its rows, so the rest of the key has to differ.
                .map(key -> key.stream().filter(path -> !isTenant(path)).toList())
                .filter(key -> !key.isEmpty() && key.stream().noneMatch(generated::contains))
                .map(key -> key.stream().sorted().toList())
                .distinct()
                .toList();
        List<Class<?>> subtypes = entity.getSubclasses().stream()
                .<Class<?>>map(PersistentClass::getMappedClass)
                .toList();
        return new MappedType(
                entity.getRootClass().getMappedClass(),
                attributes,
                id,
                keys,
                subtypes,
                unit.validationGroups(),
                PrePersists.of(entity.getMappedClass()),
                EntityConditions.of(unit, layout, access, givenBySaving(), attributes));
    }

    private boolean isTenant(String path) {
        return Annotated.hasAny(entity.getMappedClass(), path, List.of("org.hibernate.annotations.TenantId"));
    }

    /** The paths whose columns get a value that the object does not have yet. */
    private Set<String> givenBySaving() {
        Set<String> paths = new HashSet<>(generated);
        paths.addAll(copied);
        if (entity.getVersion() != null) {
            paths.add(entity.getVersion().getName());
        }
        return paths;
    }

    private Map<String, MappedAttribute> attributes(String prefix, Class<?> owner, List<Property> properties) {
        Map<String, MappedAttribute> attributes = new LinkedHashMap<>();
        properties.stream()
                .filter(property -> !property.isSynthetic())
                .forEach(property -> attributes.put(
                        property.getName(), attribute(Names.path(prefix, property.getName()), owner, property)));
        return attributes;
    }

    private MappedAttribute attribute(String path, Class<?> owner, Property property) {
        Value value = property.getValue();
        if (value instanceof org.hibernate.mapping.Collection collection) {
            return collection(path, property, collection);
        }
        // What is inside an element collection has no place in the entity's own tables.
        Layout.Leaf leaf = layout.leaves.stream()
                .filter(known -> known.path().equals(path))
                .findFirst()
                .orElse(new Layout.Leaf(path, property, layout.id.contains(property)));
        if (value instanceof Component component) {
            MappedType embedded = embedded(path, component);
            boolean required = component.getSelectables().stream()
                    .anyMatch(part -> part instanceof Column column && !isNullable(component.getTable(), column));
            return new MappedAttribute(
                    leaf.id() ? Set.of(Flag.ID) : Set.of(),
                    required || leaf.id() ? new Rules().require() : new Rules(),
                    embedded,
                    null,
                    null);
        }
        Set<Flag> flags = flags(leaf, owner);
        MappedAttribute attribute = value instanceof BasicValue basic
                ? BasicColumns.map(
                        basic,
                        unit.live(layout.leaves.contains(leaf) ? layout.tableOf(leaf) : leaf.table()),
                        entity.getCheckConstraints(),
                        flags)
                : new MappedAttribute(flags, new Rules(), null, associations.of(path, property), null);

        if (isRequired(leaf) || (leaf.isBasic() && unit.isReferredTo(layout, leaf))) {
            attribute.rules().require();
        }
        return attribute;
    }

    private MappedType embedded(String path, Component component) {
        return MappedType.embedded(
                component.getComponentClass(),
                attributes(path, component.getComponentClass(), component.getProperties()));
    }

    private MappedAttribute collection(String path, Property property, org.hibernate.mapping.Collection collection) {
        Rules rules = new Rules();
        LiveTable live = collection.isOneToMany() ? LiveTable.UNKNOWN : unit.live(collection.getCollectionTable());
        MappedType embedded = collection.getElement() instanceof Component component ? embedded(path, component) : null;
        if (collection.getElement() instanceof BasicValue element) {
            rules.elements()
                    .and(BasicColumns.map(element, live, List.of(), Set.of()).rules());
        }
        if (collection instanceof IndexedCollection indexed
                && collection.isMap()
                && indexed.getIndex() instanceof BasicValue key) {
            rules.keys().and(BasicColumns.map(key, live, List.of(), Set.of()).rules());
        }
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        if (!collection.isInverse() || collection.isIndexed()) {
            flags.add(Flag.WRITTEN_ON_FLUSH);
        }
        if (collection.isOneToMany() || isOneToManyByTable(collection)) {
            flags.add(Flag.ONE_TO_MANY);
        }
        return new MappedAttribute(
                flags,
                rules,
                embedded,
                associations.of(path, property),
                collection.isSorted() ? order(collection.getComparator()) : null);
    }

    private static boolean isOneToManyByTable(org.hibernate.mapping.Collection collection) {
        return collection.getElement() instanceof ManyToOne element
                && (element.isLogicalOneToOne() || element.getColumns().stream().anyMatch(Column::isUnique));
    }

    @SuppressWarnings("unchecked") // The mapping promises that the elements compare.
    private static Comparator<Object> order(@Nullable Comparator<?> comparator) {
        return comparator != null
                ? (Comparator<Object>) comparator
                : (first, second) -> ((Comparable<Object>) first).compareTo(second);
    }

    private Set<Flag> flags(Layout.Leaf leaf, Class<?> owner) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        Property property = leaf.property();
        if (leaf.id()) {
            flags.add(Flag.ID);
            flags.addAll(generation(leaf, owner));
        } else if (property.equals(entity.getVersion())) {
            flags.add(Flag.VERSION);
        } else if (leaf.isBasic() && !copied.contains(leaf.path())) {
            boolean computed = !leaf.isWritten()
                    || isGeneratedOnInsert(leaf)
                    || leaf.columns().stream().anyMatch(column -> column.getGeneratedAs() != null);
            // Hibernate validates before it computes, so @NotNull needs a value of ours for it to replace.
            if ((computed && !Annotated.hasAny(owner, property.getName(), NOT_NULL))
                    || unit.auditing.fills(owner, property.getName(), isRequired(leaf))) {
                flags.add(Flag.GENERATED);
            }
            if (leaf.isWritten() && Auditing.isStamp(owner, property.getName())) {
                flags.add(Flag.STAMPED);
            }
        }
        if (leaf.isToOne()
                && !leaf.columns().isEmpty()
                && leaf.columnNames().stream()
                        .anyMatch(column ->
                                layout.at(leaf.table(), column).stream().noneMatch(Layout.Leaf::isUpdated))) {
            flags.add(Flag.FIXED);
        }
        if (flags.contains(Flag.GENERATED)) {
            generated.add(leaf.path());
        } else if (copied.contains(leaf.path())) {
            flags.add(Flag.COPIED);
        }
        return flags;
    }

    /** A generator may be for updates only, or may just read back what was written. */
    private boolean isGeneratedOnInsert(Layout.Leaf leaf) {
        if (leaf.property().getValueGeneratorCreator() == null) {
            return false;
        }
        AttributeMapping mapping =
                leaf.path().contains(".") ? null : unit.persister(entity).findAttributeMapping(leaf.path());
        Generator generator = mapping == null ? null : mapping.getGenerator();
        return generator == null
                || (generator.generatesOnInsert()
                        && !(generator.generatedOnExecution()
                                && generator instanceof OnExecutionGenerator inDatabase
                                && inDatabase.writePropertyValue()));
    }

    static boolean generatesNothing(Generator generator) {
        return GENERATE_NOTHING.contains(generator.getClass().getSimpleName());
    }

    private Set<Flag> generation(Layout.Leaf leaf, Class<?> owner) {
        if (entity.getIdentifier() instanceof Component) {
            boolean generatedPart = Annotated.hasAny(
                    owner,
                    leaf.property().getName(),
                    List.of("jakarta.persistence.GeneratedValue", "org.hibernate.annotations.IdGeneratorType"));
            return generatedPart ? Set.of(Flag.GENERATED) : Set.of();
        }
        Generator generator = unit.persister(entity).getGenerator();
        if (generatesNothing(generator) || copied.contains(leaf.path())) {
            return Set.of();
        }
        Set<Flag> flags = EnumSet.of(Flag.GENERATED);
        if (generator.generatedOnExecution()) {
            flags.add(Flag.GENERATED_BY_INSERT);
        }
        if (!generator.allowAssignedIdentifiers()) {
            flags.add(Flag.REFUSES_GIVEN);
        }
        return flags;
    }

    /** A relation is required when all of its columns are, whoever writes them: one null column lifts a foreign key. */
    private boolean isRequired(Layout.Leaf leaf) {
        if (leaf.id() || (!leaf.property().isOptional() && !leaf.value().hasFormula())) {
            return true;
        }
        Table table = layout.leaves.contains(leaf) ? layout.tableOf(leaf) : leaf.table();
        boolean inOptionalTable = entity.getJoinClosure().stream()
                .anyMatch(join -> join.getTable().equals(table) && join.isOptional() && leaf.isToOne());
        return !inOptionalTable
                && !leaf.columns().isEmpty()
                && leaf.columns().stream().noneMatch(column -> isNullable(table, column));
    }

    private boolean isNullable(Table table, Column column) {
        LiveTable.LiveColumn live = unit.live(table).columns().get(Layout.name(column));
        return column.isNullable() && (live == null || live.nullable());
    }
}
