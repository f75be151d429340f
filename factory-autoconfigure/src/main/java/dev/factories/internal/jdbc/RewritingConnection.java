package dev.factories.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Stands in for a transaction's connection, since Spring Data JDBC has no other place where its SQL can be changed. */
record RewritingConnection(Connection target, UnaryOperator<String> change) implements InvocationHandler {
    private static final String HELD = "currentConnection";

    /** The holder itself stays bound, because it is how a transaction manager knows that a transaction is open. */
    static void during(DataSource source, UnaryOperator<String> change, Runnable work) {
        Connection connection = DataSourceUtils.getConnection(source);
        try {
            DirectFieldAccessor holder =
                    new DirectFieldAccessor(requireNonNull(TransactionSynchronizationManager.getResource(source)));
            holder.setPropertyValue(
                    HELD,
                    Proxy.newProxyInstance(
                            RewritingConnection.class.getClassLoader(),
                            new Class<?>[] {Connection.class},
                            new RewritingConnection(connection, change)));
            try {
                work.run();
            } finally {
                holder.setPropertyValue(HELD, connection);
            }
        } finally {
            DataSourceUtils.releaseConnection(connection, source);
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
        if (method.getName().equals("prepareStatement") && arguments[0] instanceof String sql) {
            arguments[0] = change.apply(sql);
        }
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            throw thrown.getTargetException();
        }
    }
}
