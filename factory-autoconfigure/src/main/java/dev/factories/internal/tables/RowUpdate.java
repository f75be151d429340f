package dev.factories.internal.tables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.jdbc.Bound;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import dev.factories.spi.FailureKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes the one stored row that an object stands for. */
record RowUpdate(TableStatements statements, Object row) {
    /** Writes the columns in which the object differs from its row, so never one that the database computes. */
    void writeDifferences() {
        TypeModel model = statements.model();
        Object stored = stored(identity(List.of()));
        List<String> written = statements.written(row);
        write(statements.table().columns().keySet().stream()
                .filter(name -> written.contains(name)
                        || !(row instanceof TableRow || model.get(name).is(Flag.GENERATED)))
                .filter(name -> !Objects.deepEquals(
                        model.get(name).read(row), model.get(name).read(stored)))
                .filter(name -> !model.id().contains(name))
                .toList());
    }

    void write(List<String> attributes) {
        if (attributes.isEmpty()) {
            return;
        }
        Map<String, @Nullable Object> identity = identity(attributes);
        stored(identity);
        PlainTable table = statements.table();
        List<Bound> values = Stream.concat(
                        attributes.stream(), identity.keySet().stream().filter(name -> identity.get(name) != null))
                .map(name -> table.column(name).type().bound(valueOf(name)))
                .toList();
        String where = identity.keySet().stream()
                .map(name -> table.column(name).quoted() + (identity.get(name) == null ? " is null" : " = ?"))
                .collect(joining(" and "));
        statements
                .jdbc()
                .update(
                        "update " + table.quoted()
                                + attributes.stream()
                                        .map(name -> table.column(name).quoted() + " = "
                                                + table.column(name).type().parameter())
                                        .collect(joining(", ", " set ", ""))
                                + (where.isEmpty() ? "" : " where " + where),
                        statement -> {
                            for (int i = 0; i < values.size(); i++) {
                                values.get(i).bind(statement, i + 1);
                            }
                        });
    }

    /** The primary key; else a unique key that is set and stays as it is; else all the values that stay. */
    private Map<String, @Nullable Object> identity(List<String> changing) {
        TypeModel model = statements.model();
        List<String> names = !model.id().isEmpty()
                ? model.id()
                : requireNonNull(model.mapping()).keys().stream()
                        .filter(key -> key.stream().allMatch(name -> !changing.contains(name) && valueOf(name) != null))
                        .findFirst()
                        .orElseGet(() -> statements.identity().stream()
                                .filter(name -> !changing.contains(name))
                                .toList());
        Map<String, @Nullable Object> identity = new LinkedHashMap<>();
        names.forEach(name -> identity.put(name, valueOf(name)));
        return identity;
    }

    private Object stored(Map<String, @Nullable Object> identity) {
        List<Object> found = statements.select(new Store.Search(identity, false, 0, 2));
        if (found.size() != 1) {
            throw new Failure(
                            FailureKind.CONFLICT,
                            "Cannot update " + statements.model() + ": "
                                    + (found.isEmpty()
                                            ? "no row has " + Shown.value(identity)
                                                    + ". It was changed, deleted or rolled back."
                                            : "it has no primary key, and several rows have " + Shown.value(identity)
                                                    + ". Give the row its relation when you make it."))
                    .placed();
        }
        return found.get(0);
    }

    private @Nullable Object valueOf(String attribute) {
        return statements.model().get(attribute).read(row);
    }
}
