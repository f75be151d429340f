package dev.factories.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.util.ReflectionUtils;

/** Gives connections to one database, whichever tenant the thread has by then. Equal routes lead to the same place. */
public interface Route {

    Connection open() throws SQLException;

    default void close(Connection connection) throws SQLException {
        connection.close();
    }

    /** To where the data source leads at this moment. */
    static Route to(DataSource source) {
        try {
            if (!source.isWrapperFor(AbstractRoutingDataSource.class)) {
                return new Direct(source);
            }
            Method target = requireNonNull(
                    ReflectionUtils.findMethod(AbstractRoutingDataSource.class, "determineTargetDataSource"));
            ReflectionUtils.makeAccessible(target);
            return to((DataSource) requireNonNull(
                    ReflectionUtils.invokeMethod(target, source.unwrap(AbstractRoutingDataSource.class))));
        } catch (SQLException | IllegalStateException | UnsupportedOperationException opaque) {
            return new Direct(source);
        }
    }

    /** Straight to a data source. */
    record Direct(DataSource source) implements Route {
        @Override
        public Connection open() throws SQLException {
            return source.getConnection();
        }
    }
}
