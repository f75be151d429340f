package dev.factories.internal.jdbc;

import dev.factories.internal.store.UnitOfWork;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Consumer;

/** A transaction on a connection of its own, for a database that the thread's transactions do not lead to. */
public final class OwnTransaction implements UnitOfWork.Transaction {
    private final Route route;
    private final Connection connection;
    private boolean autoCommit;
    private boolean committed;

    private OwnTransaction(Route route) throws SQLException {
        this.route = route;
        this.connection = route.open();
    }

    /** The connection stays open until the unit of work ends. */
    public static Connection begin(Route route, UnitOfWork work) throws SQLException {
        OwnTransaction transaction = new OwnTransaction(route);
        work.enlist(transaction);
        transaction.autoCommit = transaction.connection.getAutoCommit();
        transaction.connection.setAutoCommit(false);
        return transaction.connection;
    }

    @Override
    public boolean isOwn() {
        return true;
    }

    @Override
    public boolean isPartOf(UnitOfWork.Transaction earlier) {
        return false;
    }

    @Override
    public void commit() {
        end(true);
    }

    @Override
    public void rollback() {
        end(false);
    }

    private void end(boolean commit) {
        try {
            try {
                if (commit) {
                    connection.commit();
                    committed = true;
                } else {
                    connection.rollback();
                }
                connection.setAutoCommit(autoCommit);
            } finally {
                route.close(connection);
            }
        } catch (SQLException refused) {
            throw new IllegalStateException(refused);
        }
    }

    @Override
    public boolean isCommitted() {
        return committed;
    }

    @Override
    public void afterCompletion(Consumer<Boolean> action) {
        throw new UnsupportedOperationException("It is never joined");
    }
}
