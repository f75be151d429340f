package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.store.RowId;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.UnitOfWork;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Deletes records that the factories created, store by store. */
public final class CleanUp {
    private CleanUp() {}

    /** What to remember of a journal's records in order to delete them. */
    public static List<RowId> rowsOf(Engine engine, Journal journal) {
        return journal.created().stream()
                .flatMap(entry -> idOf(engine, entry.object(), journal.rolesOf(entry.object())).stream())
                .toList();
    }

    public static Optional<RowId> idOf(Engine engine, Object saved, Set<String> roles) {
        return engine.stores
                .holding(saved)
                .map(store -> store.idOf(saved))
                .map(id -> new RowId(engine.stores.typeOf(saved), id, roles));
    }

    /** The record as it is stored now. */
    public static Optional<?> find(Engine engine, RowId row) {
        return Call.reading(
                engine.plans.recipe(engine.models.of(row.type())).plan(),
                call -> call.store(row.type())
                        .flatMap(store -> row.type().isInstance(row.id())
                                ? Optional.of(row.id())
                                : store.find(row.type(), row.id()).map(store::unproxy)));
    }

    /** In one transaction. Stores that could refuse go first, because the others cannot take a deletion back. */
    public static Map<String, Long> delete(Engine engine, List<RowId> rows, boolean dependents) {
        Map<Store, List<RowId>> byStore = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> engine.stores.of(row.type()).orElseThrow(), LinkedHashMap::new, Collectors.toList()));
        UnitOfWork work = engine.transactions.unit();
        try {
            return work.run(() -> {
                byStore.keySet().forEach(work::join);
                Map<String, Long> deleted = new TreeMap<>();
                for (Store store : byStore.keySet().stream()
                        .sorted(Comparator.comparing(Predicate.not(Store::isRelational)::test))
                        .toList()) {
                    store.deleteAll(requireNonNull(byStore.get(store)), dependents, engine.definitions::nameOf)
                            .forEach((name, count) -> deleted.merge(name, count, Long::sum));
                    work.startWriting();
                }
                deleted.values().removeIf(count -> count == 0);
                return deleted;
            });
        } catch (RuntimeException thrown) {
            throw Failures.storing("Cannot delete what was created", thrown, true);
        }
    }
}
