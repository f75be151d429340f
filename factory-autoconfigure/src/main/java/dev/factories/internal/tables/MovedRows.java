package dev.factories.internal.tables;

import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the key of a row that a trigger has given another one, or has sent on to a table which inherits from this one. */
record MovedRows(TableStatements statements, List<String> written) {
    private static final int MOST_ALIKE = 1000;

    /**
     * Has the row inserted, and returns it with its stored key. One that is not found stays as it is, and fails the call later.
     *
     * @param told whether an insert tells the key that it stored in this table
     */
    Object inserted(Object row, boolean told, Supplier<Object> insert) {
        if (told) {
            Object saved = insert.get();
            if (!statements.idOf(saved).containsValue(null)) {
                return saved;
            }
            Map<String, @Nullable Object> values = values(saved, written.stream());
            return values.isEmpty() ? saved : withKeyOfOnly(saved, alike(values, 2));
        }
        Map<String, @Nullable Object> values = values(
                row, written.stream().filter(name -> !statements.model().id().contains(name)));
        List<Object> before = alike(values, MOST_ALIKE);
        Object saved = insert.get();
        if (before.size() == MOST_ALIKE) {
            return saved;
        }
        Set<Object> known = before.stream().map(this::key).collect(Collectors.toSet());
        return withKeyOfOnly(
                saved,
                alike(values, MOST_ALIKE + 1).stream()
                        .filter(other -> !known.contains(key(other)))
                        .toList());
    }

    private Object key(Object row) {
        return statements.keyOf(row).stream()
                .map(part -> part instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : String.valueOf(part))
                .toList();
    }

    private Map<String, @Nullable Object> values(Object row, Stream<String> names) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        names.filter(name -> statements.table().column(name).type().isComparable())
                .forEach(name -> values.put(name, statements.model().get(name).read(row)));
        return values;
    }

    private List<Object> alike(Map<String, @Nullable Object> values, int most) {
        return statements.select(new Store.Search(values, true, 0, most));
    }

    private Object withKeyOfOnly(Object row, List<Object> stored) {
        TypeModel model = statements.model();
        Object found = row;
        for (String name : stored.size() == 1 ? model.id() : List.<String>of()) {
            found = model.change(found, model.get(name), model.get(name).read(stored.get(0)));
        }
        return found;
    }
}
