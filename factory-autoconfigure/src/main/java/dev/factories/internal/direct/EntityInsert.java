package dev.factories.internal.direct;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.engine.internal.Versioning;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.generator.BeforeExecutionGenerator;
import org.hibernate.generator.EventType;
import org.hibernate.generator.Generator;
import org.hibernate.jpa.event.spi.CallbackRegistry;
import org.hibernate.mapping.Join;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Property;
import org.hibernate.mapping.Table;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.sql.model.MutationOperationGroup;
import org.hibernate.type.ForeignKeyDirection;
import org.hibernate.type.OneToOneType;
import org.jspecify.annotations.Nullable;

/** All that Hibernate does to insert an entity of one class, for many entities at a time. */
final class EntityInsert {

    private final EntityPersister persister;
    private final Ids ids;
    private final @Nullable CallbackRegistry auditing;
    private final Map<Integer, BeforeExecutionGenerator> generators = new LinkedHashMap<>();
    private final List<EntityTable> tables = new ArrayList<>();
    private final Map<String, CollectionTable> collections = new LinkedHashMap<>();

    EntityInsert(DirectWriter.Mapping mapping) throws Unsuited {
        this.persister = mapping.persister();
        PersistentClass entity = mapping.entity();
        CallbackRegistry callbacks = persister.getFactory().getEventEngine().getCallbackRegistry();
        this.auditing = Observers.isAudited(entity, callbacks) ? callbacks : null;
        Unsuited.when(entity.useDynamicInsert(), "leaves out its nulls, by @DynamicInsert");
        Unsuited.when(persister.hasInsertGeneratedProperties(), "has a value that is read back after the insert");
        Unsuited.when(
                !persister.getInsertCoordinator().getClass().getSimpleName().equals("InsertCoordinatorStandard"),
                "keeps a history");
        Unsuited.when(mapping.embedsCollection(), "embeds a collection");
        Unsuited.when(
                Stream.of(persister.getPropertyTypes())
                        .anyMatch(type -> type instanceof OneToOneType one
                                && one.getForeignKeyDirection() == ForeignKeyDirection.FROM_PARENT),
                "takes its id from a relation");
        this.ids = new Ids(persister, mapping.idGenerator());
        for (int i = 0; i < mapping.generators().size(); i++) {
            Generator generator = mapping.generators().get(i);
            if (generator != null && generator.generatesOnInsert()) {
                Unsuited.when(
                        !Ids.isPlain(generator),
                        "has a generator of its own for " + persister.getPropertyNames()[i]);
                generators.put(i, (BeforeExecutionGenerator) generator);
            }
        }
        MutationOperationGroup operations = persister.getInsertCoordinator().getStaticMutationOperationGroup();
        for (int i = 0; i < operations.getNumberOfOperations(); i++) {
            tables.add(new EntityTable(persister, operations.getOperation(i), ids.areByInsert()));
        }
        for (Property property : entity.getPropertyClosure()) {
            Unsuited.when(property.isBackRef(), "has a column that its parent's collection writes");
            if (property.getValue() instanceof org.hibernate.mapping.Collection mapped
                    && mapping.isUntriggered().test(mapped.getCollectionTable())
                    && persister.findAttributeMapping(property.getName()) instanceof PluralAttributeMapping plural) {
                CollectionTable.of(persister, plural, mapped)
                        .ifPresent(table -> collections.put(property.getName(), table));
            }
        }
        Unsuited.when(
                !Stream.concat(
                                entity.getTableClosure().stream(),
                                entity.getJoinClosure().stream().map(Join::getTable))
                        .filter(Table::isPhysicalTable)
                        .allMatch(mapping.isUntriggered()),
                "has a table with a trigger");
    }

    boolean writes(String collection) {
        return collections.containsKey(collection);
    }

    void write(List<Object> entities, Function<Object, Map<String, Object>> stamps, SessionImplementor session) {
        if (auditing != null) {
            entities.forEach(auditing::preCreate);
        }
        ids.generate(entities, session);
        List<@Nullable Object[]> states = new ArrayList<>(entities.size());
        for (Object entity : entities) {
            states.add(state(entity, stamps.apply(entity), session));
        }
        tables.forEach(table -> table.write(entities, states, ids, session));
    }

    private @Nullable Object[] state(Object entity, Map<String, Object> stamps, SessionImplementor session) {
        @Nullable Object[] state = persister.getValues(entity);
        if (persister.isVersioned() && Versioning.seedVersion(entity, state, persister, session)) {
            int version = persister.getVersionMapping().getVersionAttribute().getStateArrayPosition();
            set(entity, state, version, state[version]);
        }
        generators.forEach((i, generator) ->
                set(entity, state, i, generator.generate(session, entity, state[i], EventType.INSERT)));
        stamps.forEach((name, value) -> {
            AttributeMapping attribute = persister.findAttributeMapping(name);
            if (attribute != null) {
                set(entity, state, attribute.getStateArrayPosition(), value);
            }
        });
        return state;
    }

    private void set(Object entity, @Nullable Object[] state, int position, @Nullable Object value) {
        state[position] = value;
        persister.setValue(entity, position, value);
    }

    void writeCollections(List<Object> owners, SessionImplementor session) {
        collections.values().forEach(table -> table.write(owners, session));
    }
}
