package dev.factories.internal.seeds;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.TextValues;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A relation that is given by an id and closes a loop of records, and so is set once all of them exist. */
record LateId(Attribute relation, Object id) {
    /** Only for an optional relation to one row, of which the record says nothing but the id. */
    static Optional<LateId> at(TypeModel model, Fields with, String key) {
        Attribute relation = model.find(firstStep(key));
        Object value = with.get(key);
        if (relation == null
                || value == null
                || !relation.isRelation()
                || relation.form().isPlural()
                || relation.rules().isRequired()
                || TextValues.isLabel(value)
                || with.keySet().stream()
                                .filter(other -> relation.equals(model.find(firstStep(other))))
                                .count()
                        > 1) {
            return Optional.empty();
        }
        TypeModel related = relation.form().innermost().model();
        Map<?, ?> values = key.contains(".")
                ? Map.of(key.substring(key.indexOf('.') + 1), value)
                : value instanceof Map<?, ?> object ? object : Map.of(String.join(",", related.id()), value);
        return values.size() == 1 && RecordId.givenIn(related, values).isPresent()
                ? Optional.of(new LateId(
                        relation, requireNonNull(values.values().iterator().next())))
                : Optional.empty();
    }

    private static String firstStep(String key) {
        return key.split("\\.", 2)[0];
    }

    List<Object> set(Engine engine, TextValues values, List<Object> records) {
        TypeModel related = relation.form().innermost().model();
        Object target = values.apply(
                        Inspection.bare(engine, related), Map.of(related.id().get(0), id))
                .find()
                .orElseThrow(() -> Failure.input("There is no " + related + " with id " + id + "."));
        records.forEach(record -> engine.linkBy(relation.toString(), record, target));
        return records;
    }
}
