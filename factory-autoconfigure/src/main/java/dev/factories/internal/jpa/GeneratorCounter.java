package dev.factories.internal.jpa;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Shown;
import dev.factories.internal.counters.Counter;
import dev.factories.internal.counters.IdCounters;
import dev.factories.internal.jdbc.Dialect;
import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hibernate.HibernateException;
import org.hibernate.boot.model.relational.QualifiedName;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.generator.Generator;
import org.hibernate.id.IntegralDataTypeHolder;
import org.hibernate.id.enhanced.AccessCallback;
import org.hibernate.id.enhanced.DatabaseStructure;
import org.hibernate.id.enhanced.NoopOptimizer;
import org.hibernate.id.enhanced.Optimizer;
import org.hibernate.id.enhanced.PooledLoOptimizer;
import org.hibernate.id.enhanced.PooledLoThreadLocalOptimizer;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;

/** Moves one of Hibernate's generators: first the sequence or table that it draws blocks of ids from, then the block in memory. */
record GeneratorCounter(Generator generator, SessionFactoryImplementor factory, EntityManager entityManager)
        implements Counter {
    /** Far enough from the end of a number's range that a block cannot overflow it. */
    private static final int SPARE_BLOCKS = 3;

    @Override
    public void movePast(NavigableSet<Long> given) throws SQLException {
        SessionImplementor session = entityManager.unwrap(SessionImplementor.class);
        Optimizer optimizer = optimizer();
        long highest = highest() - (long) SPARE_BLOCKS * Math.abs(optimizer.getIncrementSize());
        NavigableSet<Long> ids = given.headSet(highest, true);
        if (ids.isEmpty()) {
            return;
        }
        NavigableSet<Long> sources =
                ids.stream().map(id -> lastSourceOf(id, optimizer)).collect(Collectors.toCollection(TreeSet::new));
        Connection connection =
                session.getJdbcCoordinator().getLogicalConnection().getPhysicalConnection();
        IdCounters counters = Dialect.of(connection).counters();
        try {
            if (generator instanceof SequenceStyleGenerator style
                    && style.getDatabaseStructure().isPhysicalSequence()) {
                counters.sequence(connection, sql(style.getDatabaseStructure().getPhysicalName()))
                        .movePast(sources);
            } else if (counters.hasSeveralWriters()) {
                raiseApart(session, sources.last() + 1);
            } else {
                raise(connection, sources.last() + 1);
            }
        } finally {
            useUp(optimizer, session.getTenantIdentifier(), ids.last());
        }
        if (optimizer instanceof PooledLoThreadLocalOptimizer) {
            throw new Immovable(
                    "Its optimizer keeps a block of ids for each thread, and those of other threads are out of reach.");
        }
    }

    private Optimizer optimizer() throws Immovable {
        if (generator instanceof SequenceStyleGenerator style) {
            return style.getOptimizer();
        } else if (generator instanceof TableGenerator table) {
            return table.getOptimizer();
        }
        throw new Immovable("The factories do not know the generator "
                + generator.getClass().getName() + ".");
    }

    private long highest() {
        Class<?> type = (generator instanceof TableGenerator table
                        ? table.getIdentifierType()
                        : ((SequenceStyleGenerator) generator).getIdentifierType())
                .getReturnedClass();
        return type == Short.class ? Short.MAX_VALUE : type == Integer.class ? Integer.MAX_VALUE : Long.MAX_VALUE;
    }

    /** The highest value of the sequence whose block could have the id. */
    private static long lastSourceOf(long id, Optimizer optimizer) {
        int size = optimizer.getIncrementSize();
        if (size <= 1
                || optimizer instanceof NoopOptimizer
                || optimizer instanceof PooledLoOptimizer
                || optimizer instanceof PooledLoThreadLocalOptimizer) {
            return id;
        }
        return optimizer.applyIncrementSizeToSourceValues() ? id + size - 1 : id / size + 1;
    }

    /** As Hibernate writes that table, in a transaction of its own. A lock in the caller's would block Hibernate's next draw. */
    private void raiseApart(SessionImplementor session, long next) throws Immovable {
        try {
            session.getTransactionCoordinator()
                    .createIsolationDelegate()
                    .delegateWork(
                            (executor, connection) -> {
                                raise(connection, next);
                                return next;
                            },
                            true);
        } catch (HibernateException refused) {
            throw new Immovable(Shown.cause(refused));
        }
    }

    private void raise(Connection connection, long next) throws SQLException {
        if (generator instanceof TableGenerator rows) {
            String table = sql((QualifiedName) field(rows, "physicalTableName"));
            String value = rows.getValueColumnName();
            String segment = rows.getSegmentColumnName();
            // Hibernate makes the row when it first needs it.
            if (update(connection, raising(table, value, next) + " where " + segment + " = ?", rows.getSegmentValue())
                    == 0) {
                update(
                        connection,
                        "insert into " + table + " (" + value + ", " + segment + ") values ("
                                + Math.max(next, rows.getInitialValue()) + ", ?)",
                        rows.getSegmentValue());
            }
        } else {
            DatabaseStructure structure = ((SequenceStyleGenerator) generator).getDatabaseStructure();
            update(
                    connection,
                    raising(
                            sql(structure.getPhysicalName()),
                            field(structure, "valueColumnNameText").toString(),
                            next));
        }
    }

    private static String raising(String table, String column, long next) {
        return "update %s set %s = case when %2$s < %s then %3$s else %2$s end".formatted(table, column, next);
    }

    private static int update(Connection connection, String sql, String... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setString(i + 1, values[i]);
            }
            return statement.executeUpdate();
        }
    }

    private static Object field(Object holder, String name) throws Immovable {
        DirectFieldAccessor fields = new DirectFieldAccessor(holder);
        if (!fields.isReadableProperty(name)) {
            throw new Immovable("This version of Hibernate does not tell where its generator counts.");
        }
        return requireNonNull(fields.getPropertyValue(name));
    }

    private String sql(QualifiedName name) {
        return factory.getSqlStringGenerationContext().format(name);
    }

    /** Draws from the block in memory until it is past the id or empty, and never fetches another. */
    private static void useUp(Optimizer optimizer, @Nullable String tenant, long id) {
        AccessCallback noMore = new AccessCallback() {
            @Override
            public IntegralDataTypeHolder getNextValue() {
                throw new UsedUp();
            }

            @Override
            public @Nullable String getTenantIdentifier() {
                return tenant;
            }
        };
        try {
            long drawn;
            do {
                drawn = ((Number) optimizer.generate(noMore)).longValue();
            } while (drawn < id);
        } catch (UsedUp empty) {
            // The next block is past the id.
        }
    }

    private static final class UsedUp extends RuntimeException {
        private static final long serialVersionUID = 1;

        UsedUp() {
            super(null, null, false, false);
        }
    }
}
