package dev.factories.internal.jdbc;

import dev.factories.internal.store.Store;
import java.sql.Connection;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The way to a database through Spring JDBC. */
public class JdbcAccess implements SqlAccess {
    private final Store store;
    private final DataSource source;

    public JdbcAccess(Store store, DataSource source) {
        this.store = store;
        this.source = source;
    }

    @Override
    public final Store store() {
        return store;
    }

    @Override
    public final DataSource dataSource() {
        return source;
    }

    @Override
    public final Route route() {
        return Route.to(source);
    }

    @Override
    public final boolean isInTransaction() {
        return TransactionSynchronizationManager.isActualTransactionActive()
                && TransactionSynchronizationManager.hasResource(source);
    }

    /** Taken as Spring JDBC takes it, which ties it to the transaction. That closes it when it ends. */
    @Override
    public final Connection connection() {
        return DataSourceUtils.getConnection(source);
    }

    @Override
    public final void rewriting(UnaryOperator<String> change, Runnable work) {
        RewritingConnection.during(source, change, work);
    }
}
