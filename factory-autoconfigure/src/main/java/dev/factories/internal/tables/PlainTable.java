package dev.factories.internal.tables;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.ColumnType;
import dev.factories.internal.jdbc.SchemaReader;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.BeforeInsert;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.schema.ColumnRules;
import dev.factories.internal.schema.Conditions;
import dev.factories.internal.schema.Conditions.Cell;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Store;
import dev.factories.spi.FailureKind;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * A table, described as an entity would be.
 *
 * @param columns by the name of the attribute that holds each
 * @param leaf whether no foreign key leads to it, so that nothing waits for its keys
 */
record PlainTable(
        TableName name,
        String quoted,
        Map<String, Column> columns,
        MappedType mapping,
        List<LiveTable.Reference> references,
        boolean leaf) {
    record Column(String name, String quoted, ColumnType type) {}

    /** What a foreign key leads to: the class, and for each of its columns the path that holds it. */
    interface Parents {
        Store.Parent of(String table, List<String> columns);
    }

    static PlainTable read(Connection connection, String table, Class<?> type, Parents parents) throws SQLException {
        Catalog catalog = new Catalog(connection);
        int dot = table.indexOf('.');
        TableName name = catalog.locate(null, table)
                .orElse(
                        dot < 0
                                ? null
                                : catalog.locate(table.substring(0, dot), table.substring(dot + 1))
                                        .orElse(null));
        if (name == null) {
            throw new Failure(
                    FailureKind.UNKNOWN_FACTORY,
                    "There is no table " + Shown.value(table) + ". " + Names.suggest(table, catalog.tables()));
        }
        LiveTable live =
                SchemaReader.read(connection, name.schema() != null ? name.schema() : name.catalog(), name.name());
        List<String> primary = catalog.primaryKey(name);
        Map<String, Column> columns = new LinkedHashMap<>();
        Map<String, MappedAttribute> attributes = new LinkedHashMap<>();
        for (String column : catalog.columns(name).keySet()) {
            String attribute = attributeFor(column, type);
            String folded = LiveTable.fold(column);
            LiveTable.LiveColumn details = requireNonNull(live.columns().get(folded));
            if (attribute != null) {
                ColumnType values = ColumnType.of(
                        connection,
                        name,
                        column,
                        details,
                        live.checks().stream().map(LiveTable::fold).anyMatch(("json_valid(" + folded + ")")::equals));
                Set<Flag> flags = EnumSet.noneOf(Flag.class);
                // MariaDB tells only the keys that it counts, and a constant default would collide in a unique column.
                boolean unique = live.uniqueKeys().contains(List.of(folded));
                if (details.counted()
                        || (details.filledByDatabase()
                                && (!unique
                                        || (details.computedDefault()
                                                && !values.product().equals("MariaDB"))))) {
                    flags.addAll(
                            primary.contains(column)
                                    ? Set.of(Flag.GENERATED, Flag.GENERATED_BY_INSERT)
                                    : Set.of(Flag.GENERATED));
                }
                flags.addAll(primary.contains(column) ? Set.of(Flag.ID) : Set.of());
                columns.put(attribute, new Column(column, catalog.quote(column), values));
                attributes.put(
                        attribute,
                        new MappedAttribute(
                                flags,
                                rules(folded, live, values, type, attribute),
                                null,
                                null,
                                null,
                                values.declared()));
            }
        }
        Function<List<String>, List<String>> named = own -> own.stream()
                .flatMap(column -> columns.keySet().stream()
                        .filter(attribute ->
                                requireNonNull(columns.get(attribute)).name().equalsIgnoreCase(column)))
                .toList();
        for (Catalog.ForeignKey key : catalog.keysOf(name)) {
            List<String> holders = named.apply(key.columns());
            if (holders.size() == key.columns().size()) {
                boolean nearby = catalog.locate(null, key.parent().name())
                        .filter(key.parent()::equals)
                        .isPresent();
                String parent = (nearby
                                ? ""
                                : Objects.requireNonNullElse(
                                                key.parent().schema(),
                                                key.parent().catalog()) + ".")
                        + key.parent().name();
                addRelation(
                        attributes,
                        holders,
                        key.parent().equals(name)
                                ? new Store.Parent(type, named.apply(key.referenced()))
                                : parents.of(parent, key.referenced()));
            }
        }
        List<List<String>> keys = live.uniqueKeys().stream()
                .map(named)
                .filter(key -> !key.isEmpty()
                        && key.stream()
                                .noneMatch(part ->
                                        requireNonNull(attributes.get(part)).is(Flag.GENERATED_BY_INSERT)))
                .distinct()
                .toList();
        List<String> id = named.apply(primary);
        return new PlainTable(
                name,
                // Unqualified where it was asked for so, since each tenant's connection has a table of that name.
                catalog.locate(null, table).isPresent() ? catalog.quote(name.name()) : catalog.quote(name),
                columns,
                new MappedType(
                        type,
                        attributes,
                        id.size() == primary.size() ? id : List.of(),
                        keys,
                        List.of(),
                        List.of(),
                        BeforeInsert.NOTHING,
                        rowRules(live, attributes, named)),
                live.references(),
                catalog.referringTo(name).isEmpty());
    }

    private static List<RowRule> rowRules(
            LiveTable live, Map<String, MappedAttribute> attributes, Function<List<String>, List<String>> named) {
        Conditions conditions = new Conditions(column -> named.apply(List.of(column)).stream()
                .findFirst()
                .map(holder -> cell(holder, attributes))
                .orElse(Cell.UNKNOWN));
        return live.checks().stream()
                .flatMap(check -> conditions.check(check).stream())
                .toList();
    }

    private static Cell cell(String holder, Map<String, MappedAttribute> attributes) {
        for (Map.Entry<String, MappedAttribute> other : attributes.entrySet()) {
            Association relation = other.getValue().association();
            if (relation != null
                    && relation.keyCopies().stream().anyMatch(copy -> copy.to().equals(holder))) {
                return Cell.reference(other.getKey(), holder);
            }
        }
        return requireNonNull(attributes.get(holder)).is(Flag.GENERATED)
                ? Cell.UNKNOWN
                : Cell.value(holder, value -> value instanceof Enum<?> constant ? constant.name() : value);
    }

    private static Rules rules(String column, LiveTable live, ColumnType values, Class<?> type, String attribute) {
        Rules stored = ColumnRules.stored(column, live, List.of());
        if (!values.choices().isEmpty()) {
            stored.oneOf(values.choices()).because("one of " + values.choices());
        }
        Field field = TableRow.class.isAssignableFrom(type) ? null : ReflectionUtils.findField(type, attribute);
        return field != null && field.getType().isEnum()
                ? ColumnRules.converted(stored, constant -> ((Enum<?>) requireNonNull(constant)).name(), true)
                : stored;
    }

    /** {@code customer_id} gives the relation {@code customer}, which is no key of the row. */
    private static void addRelation(
            Map<String, MappedAttribute> attributes, List<String> holders, Store.Parent parent) {
        List<Association.KeyCopy> copies = IntStream.range(0, holders.size())
                .mapToObj(i -> new Association.KeyCopy(parent.paths().get(i), holders.get(i)))
                .toList();
        boolean required = holders.stream()
                .map(attributes::get)
                .allMatch(holder -> holder.rules().isRequired() && !holder.is(Flag.GENERATED));
        String last = holders.get(holders.size() - 1);
        String shortened = last.replaceFirst("(_id|Id)$", "");
        holders.forEach(name -> attributes.computeIfPresent(
                name,
                (any, holder) -> new MappedAttribute(
                        holder.is(Flag.ID) ? Set.of(Flag.ID, Flag.COPIED) : Set.of(Flag.COPIED),
                        holder.rules(),
                        null,
                        null,
                        null,
                        holder.type())));
        attributes.put(
                attributes.containsKey(shortened) ? "rowOf" + StringUtils.capitalize(last) : shortened,
                new MappedAttribute(
                        Set.of(Flag.VIRTUAL),
                        required ? new Rules().require() : new Rules(),
                        null,
                        new Association(parent.type(), null, true, false, copies),
                        null));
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

    Column column(String attribute) {
        return requireNonNull(columns.get(attribute));
    }
}
