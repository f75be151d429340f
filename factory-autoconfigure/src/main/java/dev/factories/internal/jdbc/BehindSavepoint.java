package dev.factories.internal.jdbc;

import dev.factories.internal.store.UnitOfWork;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.function.Consumer;

/** A part in the caller's transaction that is rolled back by itself. */
record BehindSavepoint(UnitOfWork.Transaction joined, Connection connection, Savepoint savepoint)
        implements UnitOfWork.Transaction {
    static UnitOfWork.Transaction in(UnitOfWork.Transaction joined, Connection connection) {
        try {
            return new BehindSavepoint(joined, connection, connection.setSavepoint());
        } catch (SQLException unsupported) {
            return joined;
        }
    }

    @Override
    public void commit() {
        try {
            connection.releaseSavepoint(savepoint);
        } catch (SQLException kept) {
            // Some drivers release none, and it ends with the transaction.
        }
        joined.commit();
    }

    @Override
    public void rollback() {
        try {
            connection.rollback(savepoint);
        } catch (SQLException wentWithTheTransaction) {
            joined.rollback();
            return;
        }
        commit();
    }

    @Override
    public boolean rollsBackAlone() {
        return true;
    }

    @Override
    public boolean isOwn() {
        return false;
    }

    @Override
    public boolean isPartOf(UnitOfWork.Transaction earlier) {
        return joined.isPartOf(earlier);
    }

    @Override
    public boolean isCommitted() {
        return false;
    }

    @Override
    public void afterCompletion(Consumer<Boolean> committed) {
        joined.afterCompletion(committed);
    }
}
