package dev.factories.internal.jdbc;

import dev.factories.internal.counters.Counter;
import dev.factories.internal.counters.IdColumn;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.UnitOfWork;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A store's way to its database, and what its mapping knows of the tables there. */
public interface SqlAccess {

    /** A store that may have one. */
    interface Provider extends Store {
        Optional<SqlAccess> sql();

        @Override
        default void awaitTurnToWrite() {
            sql().filter(SqlAccess::isInTransaction).ifPresent(access -> new WritingTurn(access.connection()).await());
        }

        @Override
        default Runnable releaseOfReads() {
            return sql().filter(SqlAccess::isInTransaction)
                    .map(access -> new WritingTurn(access.connection()).releaseOfReads())
                    .orElse(() -> {});
        }

        @Override
        default UnitOfWork.Transaction behindSavepoint(UnitOfWork.Transaction joined) {
            return sql().filter(SqlAccess::isInTransaction)
                    .map(access -> BehindSavepoint.in(joined, access.connection()))
                    .orElse(joined);
        }

        /** Tells the values that these unsaved objects have for columns that a counter may fill. It reads nothing. */
        void givenIds(TypeModel model, List<Object> unsaved, BiConsumer<IdColumn, Object> found);
    }

    /** Something to do with a connection. */
    interface Work<R> {
        R on(Connection connection) throws SQLException;
    }

    /** The store whose transaction it takes part in. */
    Store store();

    /** Null where connections come from elsewhere, as they may under tenants. */
    @Nullable
    DataSource dataSource();

    /** Where a transaction that began now would get its connection. */
    Route route();

    /** Whether this thread has a transaction on it. */
    boolean isInTransaction();

    /** The connection of the transaction that this thread is in. It is good until that ends, and is not to be closed. */
    Connection connection();

    default <R> R onConnection(Work<R> work) {
        try {
            return work.on(connection());
        } catch (SQLException refused) {
            throw new IllegalStateException(refused);
        }
    }

    default List<MappedReference> references() {
        return List.of();
    }

    /** The entity that is stored in a table. */
    default Optional<Class<?>> typeIn(String table) {
        return Optional.empty();
    }

    /** What the mapping draws a column's ids from, where that is not left to the table. Nothing is read until it is moved. */
    default Optional<Counter> generatorOf(IdColumn column) {
        return Optional.empty();
    }

    /** Runs the work with each statement that the store prepares in this transaction changed by the function. */
    void rewriting(UnaryOperator<String> change, Runnable work);

    /** Writes what the current transaction has pending, if there is one. */
    default void beforeDeleting() {}

    /** Forgets the objects that it has in memory. */
    default void afterDeleting() {}
}
