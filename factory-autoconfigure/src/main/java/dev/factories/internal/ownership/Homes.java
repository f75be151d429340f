package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.schema.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Tells where one store's connection leads at the moment. */
public final class Homes {
    private final SqlAccess access;
    private final Map<String, Dialect> dialects = new ConcurrentHashMap<>();

    public Homes(SqlAccess access) {
        this.access = access;
    }

    public SqlAccess access() {
        return access;
    }

    /** One for each server, since it may remember what that allows. */
    public Dialect dialect(Connection connection) throws SQLException {
        Dialect fresh = Dialect.of(connection);
        return dialects.computeIfAbsent(fresh.server(connection), any -> fresh);
    }

    public Whereabouts.Home of(Connection connection) throws SQLException {
        Dialect dialect = dialect(connection);
        return new Whereabouts.Home(
                access, dialect, access.route(), dialect.server(connection), dialect.searchPath(connection));
    }

    public TableName resolve(Connection connection, String asWritten) throws SQLException {
        Optional<TableName> table = dialect(connection).resolve(connection, asWritten);
        if (table.isEmpty()) {
            throw new SQLException("The table " + asWritten + " cannot be found.");
        }
        return table.get();
    }
}
