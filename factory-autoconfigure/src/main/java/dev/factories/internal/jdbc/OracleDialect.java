package dev.factories.internal.jdbc;

import dev.factories.internal.schema.TableName;
import java.sql.Connection;
import java.util.List;

/** Oracle 12.2 and later, from its documentation. No test runs against it. Its driver has no keys after a batch. */
final class OracleDialect extends Dialect {
    @Override
    public String insertDefaults(String table, String anyColumn) {
        return "insert into " + table + " (" + anyColumn + ") values (default)";
    }

    @Override
    public String deleteSome(String table, String condition, int count) {
        return "delete from " + table + " where (" + condition + ") and rownum <= " + count;
    }

    @Override
    List<String> dropping(Connection connection, Catalog catalog, TableName table) {
        return List.of("drop table " + catalog.quote(table) + " cascade constraints");
    }
}
