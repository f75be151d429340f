package dev.factories.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;

/**
 * Foreign keys that are checked later in a transaction, rather than after each statement.
 *
 * @param restoring the statements that have them checked as they were before
 */
public record Deferral(Set<Catalog.ForeignKey> keys, List<String> restoring) {
    static final Deferral NONE = new Deferral(Set.of(), List.of());

    /** Only for when the keys hold again, since SQLite forgets what it had yet to check. Otherwise it ends with the transaction. */
    public void end(Connection connection) throws SQLException {
        for (String sql : restoring) {
            Dialect.execute(connection, sql);
        }
    }
}
