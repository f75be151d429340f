package dev.factories.internal.tables;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.ColumnType;
import dev.factories.internal.jdbc.RowJudge;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Store;
import dev.factories.spi.FailureKind;
import java.lang.reflect.Modifier;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * A table, described as an entity would be.
 *
 * @param columns by the name of the attribute that holds each
 * @param referenced the attributes that foreign keys lead to
 * @param referring the foreign keys that lead to it, each with the name by which a statement reaches its table
 */
record PlainTable(
        LiveTable live,
        String quoted,
        Map<String, Column> columns,
        MappedType mapping,
        Set<String> referenced,
        Map<Catalog.ForeignKey, String> referring) {
    record Column(LiveTable.LiveColumn live, String quoted, ColumnType type) {
        String name() {
            return live.name();
        }
    }

    /** What a foreign key leads to: the class, and for each of its columns the path that holds it. */
    interface Parents {
        Store.Parent of(String table, List<String> columns);
    }

    static PlainTable read(Connection connection, String table, Class<?> type, Parents parents, SqlAccess access)
            throws SQLException {
        Catalog catalog = new Catalog(connection);
        int dot = table.indexOf('.');
        Optional<LiveTable> nearby = catalog.read(null, table);
        LiveTable live = nearby.isPresent() || dot < 0
                ? nearby.orElse(null)
                : catalog.read(table.substring(0, dot), table.substring(dot + 1))
                        .orElse(null);
        if (live == null) {
            throw new Failure(
                    FailureKind.UNKNOWN_FACTORY,
                    "There is no table " + Shown.value(table) + ". " + Names.suggest(table, catalog.tables()));
        }
        TableName name = live.name();
        Map<String, Column> columns = new LinkedHashMap<>();
        for (LiveTable.LiveColumn column : live.columns().values()) {
            String attribute = attributeFor(column.name(), type);
            if (attribute != null) {
                columns.put(
                        attribute,
                        new Column(
                                column,
                                catalog.quote(column.name()),
                                ColumnType.of(column.type(), catalog.dialect().formats())));
            }
        }
        TableMapper mapper =
                new TableMapper(live, type, columns, catalog.dialect().newDefaultKeys() != null);
        for (LiveTable.Reference key : live.references()) {
            if (mapper.holdsAll(key.columns())) {
                mapper.addRelation(
                        key,
                        key.parent().equals(name)
                                ? new Store.Parent(type, mapper.attributes(key.referenced()))
                                : parents.of(catalog.shortName(key.parent()), key.spelled()));
            }
        }
        Map<Catalog.ForeignKey, String> referring = new HashMap<>();
        for (Catalog.ForeignKey key : catalog.referringTo(name)) {
            referring.put(key, catalog.shortName(key.table()));
        }
        return new PlainTable(
                live,
                // Unqualified where it was asked for so, since each tenant's connection has a table of that name.
                nearby.isPresent() ? catalog.quote(name.name()) : catalog.quote(name),
                columns,
                mapper.mapping(table, new RowJudge(access, live, nearby.isEmpty())),
                referring.keySet().stream()
                        .flatMap(key ->
                                mapper
                                        .attributes(key.referenced().stream()
                                                .map(LiveTable::fold)
                                                .toList())
                                        .stream())
                        .collect(Collectors.toSet()),
                referring);
    }

    /** A map's key is the column's name, in lower case unless it is mixed. A class has a field of much the same name, or none. */
    static @Nullable String attributeFor(String column, Class<?> type) {
        if (TableRow.class.isAssignableFrom(type)) {
            return column.equals(column.toUpperCase(Locale.ROOT)) ? column.toLowerCase(Locale.ROOT) : column;
        }
        List<String> found = new ArrayList<>();
        ReflectionUtils.doWithFields(
                type,
                field -> found.add(field.getName()),
                field -> !Modifier.isStatic(field.getModifiers())
                        && Names.key(field.getName()).equals(Names.key(column)));
        return found.isEmpty() ? null : found.get(0);
    }

    /** Whether no foreign key leads to it, so that nothing waits for its keys. */
    boolean leaf() {
        return referring.isEmpty();
    }

    TableName name() {
        return live.name();
    }

    List<LiveTable.Reference> references() {
        return live.references();
    }

    Column column(String attribute) {
        return requireNonNull(columns.get(attribute));
    }
}
