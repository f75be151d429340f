package dev.factories.internal.direct;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.Dialect;
import java.util.Iterator;
import java.util.List;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.generator.BeforeExecutionGenerator;
import org.hibernate.generator.EventType;
import org.hibernate.generator.Generator;
import org.hibernate.id.CompositeNestedGeneratedValueGenerator;
import org.hibernate.id.IdentityGenerator;
import org.hibernate.id.enhanced.NoopOptimizer;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.metamodel.mapping.AggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.BasicEntityIdentifierMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;

/** Gives the entities of one class their ids, as Hibernate would. */
final class Ids {

    private final EntityPersister persister;
    private final boolean byInsert;
    private final @Nullable BeforeExecutionGenerator generator;

    /** SQL for the next value of a sequence that Hibernate would ask once for each entity. */
    private final @Nullable String next;

    /** @param own the entity's generator, or null where the application gives the ids */
    Ids(EntityPersister persister, @Nullable Generator own) throws Unsuited {
        this.persister = persister;
        boolean composite = own instanceof CompositeNestedGeneratedValueGenerator;
        Unsuited.when(
                !(persister.getIdentifierMapping() instanceof BasicEntityIdentifierMapping)
                        && !(persister.getIdentifierMapping() instanceof AggregatedIdentifierMapping
                                && (own == null || (composite && generatesNoPart(own)))),
                "has an id class, or an id with generated parts");
        this.byInsert = own != null && own.getClass() == IdentityGenerator.class;
        Unsuited.when(
                own != null && !byInsert && !composite && !isPlain(own),
                "gets its id from " + (own == null ? "" : own.getClass().getSimpleName()));
        this.generator = !byInsert && !composite && own instanceof BeforeExecutionGenerator before ? before : null;
        this.next = own instanceof SequenceStyleGenerator style
                        && style.getDatabaseStructure().isPhysicalSequence()
                        && style.getOptimizer() instanceof NoopOptimizer
                        && List.of(Long.class, Integer.class).contains(type())
                ? persister
                        .getFactory()
                        .getJdbcServices()
                        .getDialect()
                        .getSequenceSupport()
                        .getSelectSequenceNextValString(persister
                                .getFactory()
                                .getSqlStringGenerationContext()
                                .format(style.getDatabaseStructure().getPhysicalName()))
                : null;
    }

    /** Whether it is one of Hibernate's own, and reads nothing but a counter or a clock. */
    static boolean isPlain(Generator generator) {
        String name = generator.getClass().getName();
        return generator instanceof BeforeExecutionGenerator
                && !generator.generatedOnExecution()
                && name.startsWith("org.hibernate.")
                && !name.matches(".*(Foreign|Composite).*");
    }

    /** Hibernate 6 has no getter for them. */
    private static boolean generatesNoPart(Generator composite) {
        DirectFieldAccessor fields = new DirectFieldAccessor(composite);
        return fields.isReadableProperty("generationPlans")
                && fields.getPropertyValue("generationPlans") instanceof List<?> plans
                && plans.isEmpty();
    }

    private Class<?> type() {
        return persister.getIdentifierMapping().getJavaType().getJavaTypeClass();
    }

    /** Whether the insert gives them. */
    boolean areByInsert() {
        return byInsert;
    }

    void generate(List<Object> entities, SessionImplementor session) {
        Iterator<Long> block = block(entities.size(), session).iterator();
        for (Object entity : generator == null ? List.of() : entities) {
            BeforeExecutionGenerator source = requireNonNull(generator);
            Object given = source.allowAssignedIdentifiers() ? persister.getIdentifier(entity, session) : null;
            set(
                    entity,
                    block.hasNext()
                            ? persister.getIdentifierMapping().getJavaType().wrap(block.next(), session)
                            : source.generate(session, entity, given, EventType.INSERT),
                    session);
        }
    }

    /** None unless the database can give many values in one query. */
    private List<Long> block(int count, SessionImplementor session) {
        if (next == null || count == 1 || requireNonNull(generator).allowAssignedIdentifiers()) {
            return List.of();
        }
        return session.doReturningWork(connection -> {
            String query = Dialect.of(connection).eachOf(requireNonNull(next), count);
            return query == null
                    ? List.of()
                    : Dialect.column(connection, query).stream()
                            .map(Long::valueOf)
                            .sorted()
                            .toList();
        });
    }

    void set(Object entity, Object id, SessionImplementor session) {
        persister.setIdentifier(entity, id, session);
    }
}
