package dev.factories.scratch;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.schema.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.hibernate.boot.Metadata;
import org.hibernate.mapping.Table;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;

/** The tables that were made for scratch entities. No other is ever changed or dropped. */
final class ScratchTables {
    private record Name(@Nullable String schema, String table) {}

    private final JdbcTemplate jdbc;
    /** With the class of the entity that each is for. */
    private final Map<Name, String> own = new LinkedHashMap<>();

    ScratchTables(DataSource source) {
        this.jdbc = new JdbcTemplate(source);
    }

    /** Refuses a mapping that needs a table which is someone else's. */
    void check(Metadata metadata) {
        jdbc.execute((ConnectionCallback<Metadata>) connection -> {
            Catalog catalog = new Catalog(connection);
            for (Name name : tablesOf(metadata).keySet()) {
                if (!own.containsKey(name)
                        && catalog.locate(name.schema(), name.table()).isPresent()) {
                    throw Failure.input("The table " + Shown.value(name.table())
                            + " exists, and is no scratch table of this test. Choose another name with table(...).");
                }
            }
            return metadata;
        });
    }

    void claim(Metadata metadata) {
        own.putAll(tablesOf(metadata));
    }

    private static Map<Name, String> tablesOf(Metadata metadata) {
        Map<Name, String> tables = new LinkedHashMap<>();
        BiConsumer<Table, String> add =
                (table, owner) -> tables.putIfAbsent(new Name(table.getSchema(), table.getName()), owner);
        metadata.getEntityBindings().forEach(entity -> add.accept(entity.getTable(), entity.getClassName()));
        metadata.getCollectionBindings()
                .forEach(collection -> add.accept(
                        collection.getCollectionTable(), collection.getOwner().getClassName()));
        metadata.collectTableMappings().forEach(table -> add.accept(table, ""));
        return tables;
    }

    void drop(Predicate<String> className) {
        List<Name> doomed = own.keySet().stream()
                .filter(name -> className.test(own.get(name)))
                .toList();
        jdbc.execute((ConnectionCallback<List<Name>>) connection -> {
            Catalog catalog = new Catalog(connection);
            List<TableName> tables = new ArrayList<>();
            for (Name name : doomed) {
                catalog.locate(name.schema(), name.table()).ifPresent(tables::add);
            }
            if (!tables.isEmpty()) {
                dropTogether(connection, tables);
            }
            return doomed;
        });
        doomed.forEach(own::remove);
    }

    private static void dropTogether(Connection connection, List<TableName> tables) throws SQLException {
        boolean autoCommit = connection.getAutoCommit();
        connection.setAutoCommit(false);
        try {
            Dialect.of(connection).drop(connection, tables);
            connection.commit();
        } catch (SQLException refused) {
            connection.rollback();
            throw refused;
        } finally {
            connection.setAutoCommit(autoCommit);
        }
    }
}
