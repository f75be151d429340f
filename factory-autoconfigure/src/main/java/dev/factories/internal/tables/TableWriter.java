package dev.factories.internal.tables;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.store.BulkWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes a plain table's rows many at a time. */
record TableWriter(TableStatements statements) implements BulkWriter {

    @Override
    public Optional<String> obstacle() {
        LiveTable.Triggers triggers = statements.table().live().triggers();
        return triggers.any() || triggers.mayDrop()
                ? Optional.of("has a trigger or a conflict clause")
                : Optional.empty();
    }

    @Override
    public List<Object> write(
            List<Object> objects, Function<Object, Map<String, Object>> stamps, Set<String> referred) {
        TypeModel model = statements.model();
        List<Attribute> awaited = Stream.concat(statements.table().referenced().stream(), referred.stream())
                .distinct()
                .map(model::get)
                .toList();
        List<Object> saved = new ArrayList<>(objects);
        placesByColumns(objects).forEach((written, places) -> {
            List<Object> rows = places.stream().map(objects::get).toList();
            boolean keyless = model.id().isEmpty() && !referred.isEmpty();
            List<Object> inserted = keyless
                    ? rows.stream()
                            .map(row -> statements.insertKeyless(row, written))
                            .toList()
                    : statements.insert(rows, written);
            for (int i = 0; i < places.size(); i++) {
                Object row = inserted.get(i);
                if (row instanceof TableRow values) {
                    values.markSaved();
                }
                saved.set(places.get(i), lacksAny(row, awaited) ? statements.completed(row, written) : row);
            }
        });
        return saved;
    }

    private static boolean lacksAny(Object row, List<Attribute> attributes) {
        for (Attribute attribute : attributes) {
            if (attribute.read(row) == null) {
                return true;
            }
        }
        return false;
    }

    /** Leaving out a column that has no default is the same as writing null, so such rows can share a statement. */
    private Map<List<String>, List<Integer>> placesByColumns(List<Object> rows) {
        List<Attribute> columns =
                statements.writable().stream().map(statements.model()::get).toList();
        BitSet nullable = new BitSet();
        for (int i = 0; i < columns.size(); i++) {
            LiveTable.LiveColumn live =
                    statements.table().column(columns.get(i).name()).live();
            nullable.set(
                    i,
                    live.nullable()
                            && !live.filledByDatabase()
                            && !columns.get(i).is(Flag.ID));
        }
        BitSet used = new BitSet();
        Map<BitSet, List<Integer>> places = new LinkedHashMap<>();
        for (int place = 0; place < rows.size(); place++) {
            BitSet own = new BitSet();
            for (int i = 0; i < columns.size(); i++) {
                own.set(i, TableStatements.isWritten(rows.get(place), columns.get(i)));
            }
            used.or(own);
            own.or(nullable);
            places.computeIfAbsent(own, any -> new ArrayList<>()).add(place);
        }
        Map<List<String>, List<Integer>> named = new LinkedHashMap<>();
        places.forEach((written, same) -> named.put(
                written.stream()
                        .filter(used::get)
                        .mapToObj(i -> columns.get(i).name())
                        .toList(),
                same));
        return named;
    }
}
