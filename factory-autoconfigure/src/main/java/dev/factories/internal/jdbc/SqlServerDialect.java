package dev.factories.internal.jdbc;

import dev.factories.internal.schema.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SQL Server, from its documentation. No test runs against it. Its driver has no keys after a batch. */
final class SqlServerDialect extends Dialect {
    /** A name that the user's own schema lacks is looked for in {@code dbo}. */
    @Override
    public List<String> searchPath(Connection connection) throws SQLException {
        return Stream.concat(super.searchPath(connection).stream(), Stream.of("dbo"))
                .distinct()
                .toList();
    }

    /** Its {@code timestamp} is a row's version. */
    @Override
    String timestampType() {
        return "datetime2";
    }

    /** An offset needs an order. */
    @Override
    public String page(String query, String order, long offset, long limit) {
        return super.page(query, order.isEmpty() ? "(select null)" : order, offset, limit);
    }

    @Override
    public String deleteSome(String table, String condition, int count) {
        return "delete top (" + count + ") from " + table + " where " + condition;
    }

    @Override
    public String selectLocking(Connection connection, String columns, String table, String condition) {
        return "select " + columns + " from " + table + " with (updlock, rowlock) where " + condition;
    }

    @Override
    List<String> dropping(Connection connection, Catalog catalog, TableName table) throws SQLException {
        return droppingKeysFirst(connection, catalog, table);
    }

    /** Its driver tells only the value of an identity. */
    @Override
    public @Nullable NewKeys newDefaultKeys() {
        return null;
    }
}
