package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.Route;
import dev.factories.internal.jdbc.RowShape;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.schema.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/**
 * Where one call's rows of a type went, as the database resolved that at the time.
 *
 * @param tables the one with the key first
 * @param history of that first table
 * @param filled as {@link RowShape#filled} gave it
 */
public record Whereabouts(Home home, List<Located> tables, Dialect.History history, Map<String, Integer> filled) {

    public Whereabouts(Home home, List<Located> tables, Dialect.History history) {
        this(home, tables, history, Map.of());
    }

    /** A database as one connection saw it, and the way back there. */
    public record Home(SqlAccess access, Dialect dialect, Route route, String server, List<String> searchPath) {
        boolean isSeenBy(Connection connection) throws SQLException {
            return server.equals(dialect.server(connection)) && searchPath.equals(dialect.searchPath(connection));
        }

        @Override
        public String toString() {
            return searchPath.toString();
        }
    }

    /** A table of the row, with the path of the attribute that each of its columns holds. */
    public record Located(TableName name, RowKey key, List<String> columns, List<String> paths) {}

    Whereabouts filling(Map<String, Integer> sizes) {
        return sizes.isEmpty() ? this : new Whereabouts(home, tables, history, sizes);
    }

    public Located first() {
        return tables.get(0);
    }

    public boolean isSameTableAs(Whereabouts other) {
        return home.server().equals(other.home.server())
                && first().name().equals(other.first().name());
    }

    /** The path of the attribute behind each value of a {@link StoredRow}. */
    List<String> paths() {
        return tables.stream().flatMap(table -> table.paths().stream()).toList();
    }
}
