package dev.factories.internal.jdbc;

import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads one table of the live schema. */
public final class SchemaReader {
    private SchemaReader() {}

    /** The table, in whichever case the database keeps its name; or {@link LiveTable#UNKNOWN}. */
    public static LiveTable read(Connection connection, @Nullable String schemaName, String tableName)
            throws SQLException {
        Catalog catalog = new Catalog(connection);
        TableName table = catalog.locate(schemaName, tableName).orElse(null);
        return table == null
                ? LiveTable.UNKNOWN
                : catalog.dialect().reader(connection, table).read();
    }
}
