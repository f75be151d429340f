package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.schema.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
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
        return of(connection, dialect(connection).searchPath(connection));
    }

    public Whereabouts.Home of(Connection connection, List<String> searchPath) throws SQLException {
        Dialect dialect = dialect(connection);
        return new Whereabouts.Home(access, dialect, access.route(), dialect.server(connection), searchPath);
    }

    public Dialect.Sighting sight(Connection connection, String asWritten) throws SQLException {
        return dialect(connection).sight(connection, asWritten).orElseThrow(() -> missing(asWritten));
    }

    public TableName resolve(Connection connection, String asWritten) throws SQLException {
        return dialect(connection).resolve(connection, asWritten).orElseThrow(() -> missing(asWritten));
    }

    private static SQLException missing(String table) {
        return new SQLException("The table " + table + " cannot be found.");
    }
}
