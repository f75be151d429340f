package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.jdbc.SchemaReader;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.hibernate.Session;
import org.hibernate.boot.Metadata;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.ToOne;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** What is known about one persistence unit as a whole: its entities, their layouts and their live tables. */
final class PersistenceUnit {
    private static final Log log = LogFactory.getLog(PersistenceUnit.class);

    final SessionFactoryImplementor sessionFactory;
    final Auditing auditing;
    private final EntityManagerFactory factory;
    private final Metadata metadata;
    private final Map<Class<?>, PersistentClass> entities = new LinkedHashMap<>();
    private final Map<PersistentClass, Layout> layouts = new ConcurrentHashMap<>();
    private final Map<Table, LiveTable> liveTables = new ConcurrentHashMap<>();

    private final Lazy<List<ToOne>> naturalReferences = new Lazy<>(this::findNaturalReferences);

    PersistenceUnit(EntityManagerFactory factory, Auditing auditing) {
        this.factory = factory;
        this.auditing = auditing;
        this.sessionFactory = factory.unwrap(SessionFactoryImplementor.class);
        this.metadata = BootModel.of(sessionFactory);
        metadata.getEntityBindings().stream()
                .filter(entity ->
                        entity.getClassName() != null && !entity.getClassName().startsWith("org.hibernate."))
                .sorted(Comparator.comparing(PersistentClass::getClassName))
                .forEach(entity -> entities.putIfAbsent(entity.getMappedClass(), entity));
    }

    Set<Class<?>> types() {
        return entities.keySet();
    }

    Optional<Layout> layout(Class<?> type) {
        return Optional.ofNullable(entities.get(type)).map(this::layout);
    }

    Layout layout(String entityName) {
        return layout(metadata.getEntityBinding(entityName));
    }

    Layout layout(PersistentClass entity) {
        return layouts.computeIfAbsent(entity, Layout::new);
    }

    /** The topmost entity in a table. */
    Optional<Layout> layoutOfTable(String foldedName) {
        return entities.values().stream()
                .filter(entity -> LiveTable.fold(entity.getTable().getName()).equals(foldedName))
                .filter(entity -> entity.getSuperclass() == null
                        || !entity.getSuperclass().getTable().equals(entity.getTable()))
                .findFirst()
                .map(this::layout);
    }

    Collection<org.hibernate.mapping.Collection> collections() {
        return metadata.getCollectionBindings();
    }

    /** All that Hibernate writes to, for ids and for Envers too. */
    Set<String> tables() {
        Set<String> names = new HashSet<>();
        metadata.getDatabase().getNamespaces().forEach(schema -> {
            schema.getTables().forEach(table -> names.add(LiveTable.fold(table.getName())));
            schema.getSequences()
                    .forEach(sequence -> names.add(
                            LiveTable.fold(sequence.getName().getSequenceName().getText())));
        });
        return names;
    }

    EntityPersister persister(PersistentClass entity) {
        return sessionFactory.getMappingMetamodel().getEntityDescriptor(entity.getEntityName());
    }

    /** The columns of the target that a relation's columns refer to, in the same order. */
    List<String> referencedColumns(ToOne relation) {
        PersistentClass target = layout(relation.getReferencedEntityName()).entity;
        String property = relation.getReferencedPropertyName();
        return (property == null || relation.isReferenceToPrimaryKey()
                        ? target.getIdentifier().getColumns()
                        : target.getReferencedProperty(property).getColumns())
                .stream().map(Layout::name).toList();
    }

    /** Whether a relation uses the attribute in place of the id, so that no row could refer to one that lacks it. */
    boolean isReferredTo(Layout layout, Layout.Leaf leaf) {
        return naturalReferences.get().stream()
                .anyMatch(relation -> layout(relation.getReferencedEntityName())
                                .entity
                                .getMappedClass()
                                .isAssignableFrom(layout.entity.getMappedClass())
                        && referencedColumns(relation).stream().anyMatch(leaf.columnNames()::contains));
    }

    private List<ToOne> findNaturalReferences() {
        return entities.values().stream()
                .flatMap(entity -> layout(entity).leaves.stream())
                .filter(leaf -> leaf.isToOne() && !leaf.columns().isEmpty())
                .map(leaf -> (ToOne) leaf.value())
                .filter(relation -> relation.getReferencedPropertyName() != null && !relation.isReferenceToPrimaryKey())
                .toList();
    }

    /** The path to the plain value in a column, through relations that are part of a key if need be. */
    Optional<String> pathOf(Layout layout, String column) {
        return layout.at(null, column).stream().findFirst().flatMap(leaf -> {
            if (!(leaf.value() instanceof ToOne relation)) {
                return Optional.of(leaf.path());
            }
            String next = referencedColumns(relation).get(leaf.columnNames().indexOf(column));
            return pathOf(layout(relation.getReferencedEntityName()), next).map(rest -> leaf.path() + "." + rest);
        });
    }

    LiveTable live(Table table) {
        LiveTable known = liveTables.get(table);
        if (known == null) {
            known = table.isPhysicalTable() ? read(table) : LiveTable.UNKNOWN;
            liveTables.put(table, known);
        }
        return known;
    }

    /** On the transaction's own connection if there is one, so that a pool of one does not wait for itself. */
    private LiveTable read(Table table) {
        EntityManager current = EntityManagerFactoryUtils.getTransactionalEntityManager(factory);
        String schema = schemaOf(table);
        try (EntityManager own = current == null ? factory.createEntityManager() : null) {
            return (own != null ? own : requireNonNull(current))
                    .unwrap(Session.class)
                    .doReturningWork(connection -> SchemaReader.read(connection, schema, table.getName()));
        } catch (PersistenceException unreadable) {
            log.warn(
                    "Cannot read the schema of table " + table.getName() + ", so only its mapping guides inference",
                    unreadable);
            return LiveTable.UNKNOWN;
        }
    }

    /** The schema or catalog that Hibernate's own statements name for the table, with all defaults applied. */
    @Nullable
    String schemaOf(Table table) {
        return table.isSubselect()
                ? null
                : TableName.qualifierIn(table.getQualifiedName(sessionFactory.getSqlStringGenerationContext()));
    }

    /** The groups that Hibernate validates on insert, or none for the default group. */
    List<Class<?>> validationGroups() {
        Object groups = factory.getProperties().getOrDefault("jakarta.persistence.validation.group.pre-persist", "");
        ClassLoader loader = types().iterator().next().getClassLoader();
        return groups instanceof Class<?>[] classes
                ? List.of(classes)
                : Arrays.stream(StringUtils.tokenizeToStringArray(groups.toString(), ","))
                        .<Class<?>>map(name -> ClassUtils.resolveClassName(name, loader))
                        .toList();
    }
}
