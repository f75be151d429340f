package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Fingerprint;
import java.sql.Connection;
import java.sql.SQLException;

/**
 * Where receipts are kept as text. Rows that lie beside the text move with it, so a copy of a database never deletes in the original.
 *
 * @param server a hash, because an address may hold a password
 * @param qualifier the schema, or the catalog in a database that has no schemas
 */
public record Origin(long server, String qualifier) {
    public static Origin of(Connection connection, TableName table) throws SQLException {
        return new Origin(Fingerprint.hash(Dialect.of(connection).server(connection)), table.qualifier());
    }
}
