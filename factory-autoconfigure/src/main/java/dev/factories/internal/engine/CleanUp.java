package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Deletes records that the factories created, store by store. */
public final class CleanUp {
    private CleanUp() {}

    /** Deletes a journal's records. */
    public static Map<String, Long> of(Engine engine, Journal journal, boolean dependents) {
        List<Journal.Entry> entries = journal.created();
        List<RowId> leftovers = journal.leftovers();
        try {
            return delete(
                    engine,
                    Stream.concat(leftovers.stream(), rowsOf(engine, journal).stream())
                            .toList(),
                    dependents,
                    work -> {
                        entries.forEach(entry -> entry.setDeleted(true));
                        work.onRollback(() -> entries.forEach(entry -> entry.setDeleted(false)));
                        journal.dropLeftovers(work.isOwn() ? leftovers.size() : 0);
                    });
        } catch (Failure failure) {
            throw failure.kind() != Failure.Kind.DEPENDENTS
                    ? failure
                    : new Failure(
                            failure.kind(),
                            failure.getMessage()
                                    + " To delete those dependents too, use cleanUpWithDependents() or @AutoCleanUp(dependents = true).");
        }
    }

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
        return delete(engine, rows, dependents, work -> {});
    }

    private static Map<String, Long> delete(
            Engine engine, List<RowId> rows, boolean dependents, Consumer<UnitOfWork> then) {
        Map<Store, List<RowId>> byStore = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> deleter(engine, engine.stores.of(row.type()).orElseThrow()),
                        LinkedHashMap::new,
                        Collectors.toList()));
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
                then.accept(work);
                return deleted;
            });
        } catch (RuntimeException thrown) {
            throw Failures.storing("Cannot delete what was created", thrown, true);
        }
    }

    private static Store deleter(Engine engine, Store own) {
        return engine.stores.builtIn().stream()
                .filter(store -> store.deletesFor(own))
                .findFirst()
                .orElse(own);
    }
}
