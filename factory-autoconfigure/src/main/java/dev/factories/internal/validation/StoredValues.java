package dev.factories.internal.validation;

import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.rows.Collation;
import dev.factories.internal.rows.Rows;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Asks a store which values of a unique key are in use. */
final class StoredValues {
    private static final int PARENTS_AT_ONCE = 12;

    private StoredValues() {}

    /**
     * A store answers with each row that combines any of the candidates' parts. In a well-filled junction table that would be every
     * row, so there the candidates go in groups that have few first parents.
     */
    static List<List<Object>> taken(Rows rows, TypeModel model, List<String> key, List<List<Object>> candidates) {
        Store store = rows.store(model.type()).orElse(null);
        if (store == null) {
            return List.of();
        } else if (key.size() == 1
                || !key.stream().map(model::last).allMatch(part -> part.isRelation() || part.is(Flag.COPIED))) {
            return new ArrayList<>(store.taken(model, key, candidates));
        }
        List<List<List<Object>>> byParent = List.copyOf(candidates.stream()
                .collect(Collectors.groupingBy(
                        values -> Collation.comparable(rows, values.get(0)), LinkedHashMap::new, Collectors.toList()))
                .values());
        List<List<Object>> taken = new ArrayList<>();
        for (int from = 0; from < byParent.size(); from += PARENTS_AT_ONCE) {
            taken.addAll(store.taken(
                    model,
                    key,
                    byParent.subList(from, Math.min(byParent.size(), from + PARENTS_AT_ONCE)).stream()
                            .flatMap(List::stream)
                            .toList()));
        }
        return taken;
    }
}
