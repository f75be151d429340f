package dev.factories.internal.seeds;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.tables.TableStore;
import dev.factories.internal.text.TextValues;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A relation that closes a loop of records, and so is set once all of them exist.
 *
 * @param labels the label or the list of labels that the file gives it
 */
record LateLink(TypeModel model, String key, @Nullable Object labels) {

    /** Only for an optional relation that is set directly to labels. */
    static boolean isPossible(TypeModel model, String key, @Nullable Object value) {
        Attribute relation = model.find(key);
        return relation != null
                && (isPlainRow(model) ? !model.id().isEmpty() : relation.isRelation())
                && (relation.form().isPlural()
                        ? relation.rules().minSize() == 0
                        : !relation.rules().isRequired())
                && Containers.contents(value).stream().allMatch(TextValues::isLabel)
                && !(value instanceof Map<?, ?>);
    }

    private static boolean isPlainRow(TypeModel model) {
        return TableRow.class.isAssignableFrom(model.type());
    }

    /** What the relation holds until it is set. */
    @Nullable
    Object meanwhile() {
        return model.get(key).form().isPlural() ? List.of() : null;
    }

    List<Object> set(Engine engine, List<Object> records) {
        Attribute relation = model.get(key);
        if (isPlainRow(model)) {
            setInRows(engine, records, relation, String.valueOf(labels).substring(1));
            return records;
        }
        Class<?> type = relation.form().innermost().type();
        List<?> targets = Containers.contents(labels).stream()
                .flatMap(label -> engine.allLabelled(label.toString().substring(1), type).stream())
                .toList();
        for (int i = 0; i < records.size() && !targets.isEmpty(); i++) {
            engine.linkBy(
                    relation.toString(),
                    records.get(i),
                    relation.form().isPlural() ? targets : targets.get(i % targets.size()));
        }
        return records;
    }

    /** A plain row holds only the keys of its parent, whether the file names the relation or its column. */
    private void setInRows(Engine engine, List<Object> rows, Attribute named, String label) {
        Class<?> type = named.isRelation() ? named.form().type() : Object.class;
        List<?> parents = engine.allLabelled(label, type);
        TableStore store = (TableStore) engine.stores().saver(model.type()).orElseThrow();
        for (int i = 0; i < rows.size() && !parents.isEmpty(); i++) {
            Object parent = parents.get(i % parents.size());
            Map<String, @Nullable Object> keys = new LinkedHashMap<>();
            named.keyCopies().forEach(copy -> keys.put(copy.to(), Inspection.read(engine, parent, copy.from())));
            if (keys.isEmpty()) {
                keys.put(named.name(), new TextValues(engine).idOf(parent));
            }
            Object row = rows.get(i);
            keys.forEach((name, value) ->
                    model.change(row, model.get(name), model.get(name).convert(value)));
            store.update(model, row, List.copyOf(keys.keySet()));
        }
    }
}
