package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.counters.Counter;
import dev.factories.internal.counters.IdColumn;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TypeModel;
import jakarta.persistence.EntityManager;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.hibernate.generator.Generator;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.UnionSubclass;
import org.hibernate.metamodel.mapping.BasicEntityIdentifierMapping;
import org.springframework.beans.DirectFieldAccessor;

/** The columns that hold entities' ids, and the generators that fill them. */
final class EntityIds {
    private final PersistenceUnit unit;
    private final EntityManager entityManager;

    /** For the entities whose id is one column. */
    private final Map<Class<?>, IdColumn> columns = new LinkedHashMap<>();

    private final Map<IdColumn, Optional<Generator>> generators = new ConcurrentHashMap<>();

    EntityIds(PersistenceUnit unit, EntityManager entityManager) {
        this.unit = unit;
        this.entityManager = entityManager;
        for (Class<?> type : unit.types()) {
            PersistentClass entity = unit.layout(type).orElseThrow().entity;
            PersistentClass keyed = entity instanceof UnionSubclass ? entity : entity.getRootClass();
            if (keyed.getTable().isPhysicalTable()
                    && unit.persister(keyed).getIdentifierMapping() instanceof BasicEntityIdentifierMapping id) {
                String table = keyed.getTable().getQualifiedName(unit.sessionFactory.getSqlStringGenerationContext());
                columns.put(type, new IdColumn(table, id.getSelectionExpression()));
            }
        }
    }

    void given(TypeModel model, List<Object> unsaved, BiConsumer<IdColumn, Object> found) {
        IdColumn column = columns.get(model.type());
        Attribute id = column == null ? null : model.find(model.id().get(0));
        if (column != null && id != null && !id.is(Flag.COPIED)) {
            unsaved.stream()
                    .map(id::read)
                    .filter(value -> !id.form().isUnset(value))
                    .forEach(value -> found.accept(column, requireNonNull(value)));
        }
    }

    Optional<Counter> generatorOf(IdColumn column) {
        return generators
                .computeIfAbsent(column, this::find)
                .map(generator -> new GeneratorCounter(generator, unit.sessionFactory, entityManager));
    }

    /** One that runs with the insert leaves the counting to the table. */
    private Optional<Generator> find(IdColumn column) {
        return columns.entrySet().stream()
                .filter(entity -> entity.getValue().isLike(column))
                .map(entity -> unit.persister(unit.layout(entity.getKey()).orElseThrow().entity)
                        .getGenerator())
                .map(EntityIds::unwrapped)
                .filter(generator -> !generator.generatedOnExecution() && !EntityMapper.generatesNothing(generator))
                .findFirst();
    }

    /** Whether any entity's ids are counted in a table, which Hibernate writes on a connection of its own. */
    static boolean areCountedInTables(PersistenceUnit unit) {
        return unit.types().stream()
                .map(type -> unwrapped(
                        unit.persister(unit.layout(type).orElseThrow().entity).getGenerator()))
                .anyMatch(generator -> generator instanceof TableGenerator
                        || (generator instanceof SequenceStyleGenerator style
                                && !style.getDatabaseStructure().isPhysicalSequence()));
    }

    /** Hibernate 7 puts the generator that it chose for the database behind another. */
    static Generator unwrapped(Generator generator) {
        return generator.getClass().getName().equals("org.hibernate.id.NativeGenerator")
                ? (Generator)
                        requireNonNull(new DirectFieldAccessor(generator).getPropertyValue("dialectNativeGenerator"))
                : generator;
    }
}
