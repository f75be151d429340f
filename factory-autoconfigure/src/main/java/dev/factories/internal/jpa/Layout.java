package dev.factories.internal.jpa;

import dev.factories.internal.Names;
import dev.factories.internal.schema.LiveTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.Component;
import org.hibernate.mapping.OneToOne;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Property;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.ToOne;
import org.hibernate.mapping.Value;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** Which attribute of an entity is in which column, with embedded objects and composite keys flattened. */
final class Layout {

    /** An attribute that is not made of other attributes. */
    record Leaf(String path, Property property, boolean id) {

        Value value() {
            return property.getValue();
        }

        Table table() {
            return value().getTable();
        }

        boolean isToOne() {
            return value() instanceof ToOne;
        }

        boolean isBasic() {
            return value() instanceof org.hibernate.mapping.BasicValue;
        }

        /** None for a collection, a formula or the inverse side of a one-to-one. */
        List<Column> columns() {
            if (value() instanceof OneToOne oneToOne) {
                return oneToOne.isConstrained() ? oneToOne.getConstraintColumns() : List.of();
            }
            return value().hasFormula() || isInverseByTable(property) ? List.of() : value().getColumns();
        }

        List<String> columnNames() {
            return columns().stream().map(Layout::name).toList();
        }

        boolean isUpdated() {
            return !id && value().hasAnyUpdatableColumns();
        }

        boolean isWritten() {
            return id || (property.isInsertable() && value().hasAnyInsertableColumns());
        }
    }

    final PersistentClass entity;
    final List<Property> id;
    final List<Property> others;
    final List<Leaf> leaves = new ArrayList<>();

    Layout(PersistentClass entity) {
        this.entity = entity;
        if (entity.hasIdentifierProperty()) {
            this.id = List.of(entity.getIdentifierProperty());
        } else {
            this.id = (entity.hasIdentifierMapper() ? entity.getIdentifierMapper() : (Component) entity.getIdentifier())
                    .getProperties();
        }
        Set<String> idNames = id.stream().map(Property::getName).collect(Collectors.toSet());
        this.others = entity.getPropertyClosure().stream()
                .filter(property -> !property.isSynthetic()
                        && !property.getName().equals("_identifierMapper")
                        && !idNames.contains(property.getName()))
                .toList();
        id.forEach(property -> flatten("", property, true));
        others.forEach(property -> flatten("", property, false));
    }

    private void flatten(String prefix, Property property, boolean inId) {
        String path = Names.path(prefix, property.getName());
        if (property.getValue() instanceof Component component) {
            component.getProperties().stream()
                    .filter(part -> !part.isSynthetic())
                    .forEach(part -> flatten(path, part, inId));
        } else {
            leaves.add(new Leaf(path, property, inId));
        }
    }

    /** The attributes in a column: plain ones before relations, and of those the one that writes it first. */
    List<Leaf> at(@Nullable Table table, String column) {
        return leaves.stream()
                .filter(leaf ->
                        leaf.columnNames().contains(column) && (table == null || leaf.id() || isIn(leaf, table)))
                .sorted(Comparator.comparing(Leaf::isToOne).thenComparing(leaf -> !leaf.isWritten()))
                .toList();
    }

    /** With a table per class, inherited attributes name the superclass's table, but are stored in the subclass's. */
    Table tableOf(Leaf leaf) {
        return entity instanceof org.hibernate.mapping.UnionSubclass ? entity.getTable() : leaf.table();
    }

    private boolean isIn(Leaf leaf, Table table) {
        return tableOf(leaf).equals(table) || leaf.table().equals(table);
    }

    List<Table> tables() {
        return Stream.concat(
                        Stream.of(entity.getTable()),
                        leaves.stream()
                                .filter(leaf -> !leaf.columns().isEmpty())
                                .map(this::tableOf))
                .distinct()
                .toList();
    }

    /** Hibernate's message has the statement, and so the table; the driver's has the columns at fault. */
    List<String> mentionedIn(Throwable error) {
        String statement = "";
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            statement = cause instanceof org.hibernate.JDBCException jdbc
                    ? LiveTable.fold(String.valueOf(jdbc.getSQL()))
                    : statement;
        }
        String sql = statement;
        String complaint = LiveTable.fold(String.valueOf(
                        NestedExceptionUtils.getMostSpecificCause(error).getMessage()))
                .replaceAll("(?s)(sql statement|insert into|failing row|references).*?(?=detail:|$)", "");
        return leaves.stream()
                .filter(leaf -> !leaf.columns().isEmpty()
                        && mentions(
                                sql, "(into|update) (\\w+\\.)*", tableOf(leaf).getName()))
                .filter(leaf -> leaf.columnNames().stream()
                        .anyMatch(column -> mentions(complaint, leaf.id() ? "\\b" : "(?<![a-z0-9])", column)))
                .sorted(Comparator.comparing(Leaf::id))
                .map(Leaf::path)
                .toList();
    }

    /** Hibernate maps the inverse side of a one-to-one with a join table as a many-to-one in that table. */
    static boolean isInverseByTable(Property property) {
        PersistentClass owner = property.getPersistentClass();
        return owner != null
                && property.getValue() instanceof ToOne
                && owner.getJoins().stream().anyMatch(join -> join.isInverse() && join.containsProperty(property));
    }

    static boolean mentions(String text, String before, String name) {
        return Pattern.compile(before + Pattern.quote(LiveTable.fold(name)) + "(?![a-z0-9])")
                .matcher(text)
                .find();
    }

    static String name(Column column) {
        return LiveTable.fold(column.getName());
    }
}
