package dev.factories.internal.jpa;

import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.UniqueIndex;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.Index;
import org.hibernate.mapping.ManyToOne;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.UnionSubclass;
import org.springframework.core.NestedExceptionUtils;

/** An entity's unique keys as paths, from its mapping and from its live tables. */
final class UniqueKeys {

    private UniqueKeys() {}

    static List<List<String>> of(PersistenceUnit unit, Layout layout) {
        List<List<String>> keys = new ArrayList<>();
        layout.leaves.stream()
                .filter(leaf -> leaf.value() instanceof ManyToOne relation && relation.isLogicalOneToOne())
                .forEach(leaf -> keys.add(List.of(leaf.path())));
        for (Table table : layout.tables()) {
            Stream<List<Column>> mapped = Stream.of(
                            table.getColumns().stream().filter(Column::isUnique).map(List::of),
                            table.getUniqueKeys().values().stream().map(key -> key.getColumns()),
                            table.getIndexes().values().stream()
                                    .filter(Index::isUnique)
                                    .map(UniqueKeys::columns))
                    .flatMap(Function.identity());
            Stream.concat(
                            mapped.map(columns ->
                                    columns.stream().map(Layout::name).toList()),
                            unit.live(table).uniqueKeys().stream())
                    .map(columns -> paths(layout, table, columns))
                    .filter(paths -> !paths.isEmpty())
                    .forEach(keys::add);
        }
        return keys;
    }

    /** Where each class has a table of its own, no key of the schema spans them. */
    static boolean isInSchema(PersistenceUnit unit, Layout layout, List<String> key) {
        List<Layout.Leaf> leaves =
                layout.leaves.stream().filter(leaf -> key.contains(leaf.path())).toList();
        return leaves.size() == key.size()
                && layout.entity.getRootClass().getSubclasses().stream().noneMatch(UnionSubclass.class::isInstance)
                && leaves.stream().map(layout::tableOf).distinct().count() == 1
                && unit.live(layout.tableOf(leaves.get(0)))
                        .hasUniqueKey(leaves.stream()
                                .flatMap(leaf -> leaf.columnNames().stream())
                                .collect(Collectors.toSet()));
    }

    /** The paths of the key that a duplicate is about. Some databases name its index, and others its columns. */
    static List<String> mentionedIn(PersistenceUnit unit, Layout layout, Throwable error) {
        if (!(NestedExceptionUtils.getMostSpecificCause(error) instanceof SQLException refusal)) {
            return List.of();
        }
        String complaint = LiveTable.fold(String.valueOf(refusal.getMessage()));
        for (Table table : layout.tables()) {
            LiveTable live = unit.live(table);
            for (UniqueIndex index : live.indexes()) {
                String name = LiveTable.fold(index.name());
                if (!name.isEmpty() && !name.equals("primary") && Layout.mentions(complaint, "(?<!\\w)", name)) {
                    return paths(
                            layout,
                            table,
                            index.parts().stream()
                                    .flatMap(part -> live.columnsIn(part.sql()).stream())
                                    .toList());
                }
            }
        }
        List<String> keyed = of(unit, layout).stream().flatMap(List::stream).toList();
        return layout.mentionedIn(error).stream().filter(keyed::contains).toList();
    }

    private static List<Column> columns(Index index) {
        return index.getSelectables().stream()
                .filter(Column.class::isInstance)
                .map(Column.class::cast)
                .toList();
    }

    /** A column with no attribute, such as a discriminator, is left out, which only makes the key stricter. */
    private static List<String> paths(Layout layout, Table table, List<String> columns) {
        return columns.stream()
                .flatMap(column -> layout.at(table, column).stream().limit(1))
                .map(Layout.Leaf::path)
                .distinct()
                .toList();
    }
}
