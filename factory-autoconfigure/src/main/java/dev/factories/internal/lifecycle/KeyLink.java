package dev.factories.internal.lifecycle;

import dev.factories.internal.Failure;
import dev.factories.internal.assembly.KeyCopies;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.rows.RowEquality;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Links a plain table's row, which has only the columns, to a parent. Making one refuses what cannot work. */
final class KeyLink {
    private final Attempt attempt;
    private final TypeModel model;
    private final Object row;
    private final Attribute relation;
    private final Object parent;
    private final boolean saved;

    KeyLink(Attempt attempt, Object row, Attribute relation, Object parent, boolean saved) {
        this.attempt = attempt;
        this.model = attempt.rows().modelOf(row);
        this.row = row;
        this.relation = relation;
        this.parent = parent;
        this.saved = saved;
        keys().forEach((column, value) -> {
            boolean changes = !RowEquality.sameValue(value, column.read(row));
            if (changes && (!column.isWritable() || (saved && column.is(Flag.ID)))) {
                throw Failure.input(
                                "Cannot link: " + column
                                        + " cannot change once its object is made. Give it when you make it, with linkedTo(...).")
                        .placed();
            }
        });
    }

    private Map<Attribute, Object> keys() {
        Map<Attribute, Object> keys = new LinkedHashMap<>();
        for (KeyCopy copy : relation.keyCopies()) {
            Object value = KeyCopies.original(attempt, relation, parent, copy, model.path(copy.to()));
            if (value == null) {
                throw Failure.input("Cannot link: " + relation + " holds only the " + copy.from() + " of "
                                + relation.form().model() + ", which has none. Create that first, or give it one.")
                        .placed();
            }
            keys.put(model.get(copy.to()), value);
        }
        return keys;
    }

    void write() {
        List<String> written = new ArrayList<>();
        keys().forEach((column, value) -> {
            Object before = column.read(row);
            if (column.isWritable()) {
                model.change(row, column, value);
                attempt.rows().work().onFailure(() -> model.change(row, column, before));
            }
            written.add(column.name());
        });
        if (row instanceof TableRow columns) {
            columns.rememberParent(relation.name(), parent);
        }
        if (saved) {
            attempt.rows().store(relation.form().type()).ifPresent(Store::flush);
            attempt.rows().store(model.type()).orElseThrow().update(model, row, written);
        }
    }
}
