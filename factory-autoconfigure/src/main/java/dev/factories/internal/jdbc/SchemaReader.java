package dev.factories.internal.jdbc;

import dev.factories.internal.schema.LiveTable;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads one table of the live schema. */
public final class SchemaReader {
    private SchemaReader() {}

    /** The table, in whichever case the database keeps its name; or {@link LiveTable#UNKNOWN}. */
    public static LiveTable read(Connection connection, @Nullable String schemaName, String tableName)
            throws SQLException {
        return new Catalog(connection).read(schemaName, tableName).orElse(LiveTable.UNKNOWN);
    }
}
