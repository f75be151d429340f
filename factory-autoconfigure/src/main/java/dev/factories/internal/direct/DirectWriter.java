package dev.factories.internal.direct;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.store.BulkWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.generator.Generator;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Table;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Writes the entities of one class round the session, where nothing is lost by that. */
public final class DirectWriter implements BulkWriter {

    /**
     * What is known of the class.
     *
     * @param idGenerator null where the application gives the ids
     * @param generators those of its attributes, in the persister's order
     * @param isUntriggered whether an insert into a table sets nothing off
     */
    public record Mapping(
            PersistentClass entity,
            EntityPersister persister,
            @Nullable Generator idGenerator,
            List<@Nullable Generator> generators,
            boolean embedsCollection,
            Predicate<Table> isUntriggered) {}

    /** The session of the current transaction. */
    public interface Session {

        /** With all written that it was holding back, since new rows may refer to that. */
        SessionImplementor flushed();

        /** Is told of the rows that have been inserted behind its back. */
        void inserted(EntityPersister persister, List<Object> entities);
    }

    private final EntityPersister persister;
    private final Session session;
    private final @Nullable EntityInsert insert;
    private final @Nullable String unsuited;

    public DirectWriter(Mapping mapping, Session session) {
        this.persister = mapping.persister();
        this.session = session;
        EntityInsert prepared = null;
        String why = null;
        try {
            prepared = new EntityInsert(mapping);
        } catch (Unsuited refusal) {
            why = refusal.getMessage();
        } catch (LinkageError moved) {
            why = "is mapped by a version of Hibernate whose inner workings are unknown";
        }
        this.insert = prepared;
        this.unsuited = why;
    }

    @Override
    public Optional<String> obstacle() {
        return Optional.ofNullable(unsuited).or(() -> Observers.of(persister.getFactory()));
    }

    @Override
    public boolean writes(Attribute collection) {
        return insert != null && insert.writes(collection.name());
    }

    @Override
    public List<Object> write(
            List<Object> objects, Function<Object, Map<String, Object>> stamps, Set<String> referred) {
        requireNonNull(insert).write(objects, stamps, session.flushed());
        session.inserted(persister, objects);
        return objects;
    }

    @Override
    public void writeCollections(List<Object> written) {
        requireNonNull(insert).writeCollections(written, session.flushed());
    }
}
