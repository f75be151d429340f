package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.rows.Rows;
import dev.factories.internal.store.Store;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads rows that the population did not make, with what they belong to. */
final class StoredParents {
    private static final int DEEPEST = 6;

    private final RowAccess access;
    private final Map<List<Object>, Optional<Row>> known = new HashMap<>();
    private long seeds;

    StoredParents(RowAccess access) {
        this.access = access;
    }

    static long count(RowAccess access, TypeModel model) {
        return access.within(
                model.type(),
                rows -> listing(rows, model)
                        .map(store -> store.count(model, Map.of()))
                        .orElse(0L));
    }

    static boolean exist(RowAccess access, Link link) {
        return count(access, link.attribute().form().innermost().model()) > 0;
    }

    private static Optional<Store> listing(Rows rows, TypeModel model) {
        return rows.store(model.type()).filter(store -> store.supports(model.type()));
    }

    /** The first rows of a type, by id. */
    List<Row> first(TypeModel model, int most) {
        return count(access, model) == 0
                ? List.of()
                : access.within(
                        model.type(),
                        rows -> listing(rows, model).stream()
                                .flatMap(store ->
                                        store.select(model, new Store.Search(Map.of(), false, 0, most)).stream())
                                .map(object -> row(rows, object, 0))
                                .toList());
    }

    /** For an object that a definition gave. Nothing if it has no id. */
    Optional<Row> of(Object object) {
        return access.within(
                access.offline().modelOf(object).type(),
                rows -> Paths.id(rows, rows.modelOf(object), object).map(id -> row(rows, object, 0)));
    }

    void forget() {
        known.clear();
    }

    private Row row(Rows rows, Object held, int depth) {
        Object object = requireNonNull(rows.open(held));
        TypeModel model = rows.modelOf(object);
        Optional<List<Object>> id = Paths.id(rows, model, object);
        List<Object> key = List.of(Links.kindOf(model), id.isPresent() ? id.get() : new Object());
        Optional<Row> earlier = known.getOrDefault(key, Optional.empty());
        if (earlier.isPresent()) {
            return earlier.get();
        }
        Row row = new Row(model, object, true, seeds++);
        row.saved(object, id);
        known.put(key, Optional.of(row));
        Map<Link, Row> parents = new LinkedHashMap<>();
        for (Link link : Links.of(model).own()) {
            if (link.isParent() && link.kind() != row.kind && link.reach() == Link.Reach.WHOLE && depth < DEEPEST) {
                parent(rows, model, object, link.attribute(), depth + 1).ifPresent(parent -> parents.put(link, parent));
            }
        }
        row.descendFrom(parents);
        return row;
    }

    private Optional<Row> parent(Rows rows, TypeModel model, Object object, Attribute relation, int depth) {
        if (!relation.isVirtual()) {
            return Optional.ofNullable(Wrapper.open(relation.read(object))).map(parent -> row(rows, parent, depth));
        }
        TypeModel target = relation.form().model();
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (Association.KeyCopy copy : relation.keyCopies()) {
            Object value = Paths.read(rows, object, model.path(copy.to()));
            values.put(
                    copy.from(),
                    value == null
                            ? null
                            : StoreValues.as(
                                    target.last(copy.from()).form().type(),
                                    copy.unwrap().apply(value)));
        }
        if (values.isEmpty() || values.containsValue(null)) {
            return Optional.empty();
        }
        List<Object> key = List.of(target.type(), values);
        Optional<Row> row = known.get(key);
        if (row == null) {
            row = listing(rows, target)
                    .filter(store -> values.keySet().stream().allMatch(path -> store.canSearch(target, path)))
                    .flatMap(store -> store.select(target, new Store.Search(values, false, 0, 1)).stream()
                            .findFirst())
                    .map(parent -> row(rows, parent, depth));
            known.put(key, row);
        }
        return row;
    }
}
