package dev.factories.internal.engine;

import dev.factories.Strategy;
import dev.factories.internal.store.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/**
 * The one remembered record of each factory. The store is asked on every use, so one that has gone is made again,
 * however it went. Transactions that cannot see each other's each get their own.
 */
final class DefaultRecords {
    /** More than there are tests at once. Older ones have been deleted, and asking for each would cost a query. */
    private static final int MOST_KEPT = 16;

    private final Map<Plan, List<Object>> remembered = new ConcurrentHashMap<>();

    Object of(Plan plan) {
        if (plan.engine().lifecycle.nesting().isTryingOut()) {
            return plan.engine().lifecycle.create(plan, 1).get(0);
        }
        List<Object> records = remembered.computeIfAbsent(plan, any -> new CopyOnWriteArrayList<>());
        if (plan.engine().stores.saver(plan.model().type()).isEmpty() && plan.options().saver == null) {
            return once(
                    records,
                    () -> records.stream().findFirst(),
                    () -> plan.engine()
                            .lifecycle
                            .build(plan, Strategy.BUILD, 0, 1)
                            .get(0));
        }
        Supplier<Optional<Object>> visible = () -> records.stream()
                .flatMap(record -> current(plan, record).stream())
                .findFirst();
        return visible.get()
                .orElseGet(() -> once(records, visible, () -> {
                    Object record = plan.engine().lifecycle.create(plan, 1).get(0);
                    return Call.reading(plan, call -> {
                        call.work().onRollback(() -> records.removeIf(other -> other == record));
                        return record;
                    });
                }));
    }

    private static Object once(List<Object> records, Supplier<Optional<Object>> known, Supplier<Object> make) {
        synchronized (records) {
            return known.get().orElseGet(() -> {
                Object record = make.get();
                records.add(0, record);
                if (records.size() > MOST_KEPT) {
                    records.remove(MOST_KEPT);
                }
                return record;
            });
        }
    }

    private static Optional<Object> current(Plan plan, Object record) {
        return Call.reading(plan, call -> {
            Optional<List<Object>> id = Paths.id(call, plan.model(), record);
            Optional<Store> store = call.store(plan.model().type());
            return id.isEmpty() || store.isEmpty()
                    ? Optional.of(record)
                    : store.get().findStored(plan.model(), id.get()).map(Object.class::cast);
        });
    }

    void forget() {
        remembered.clear();
    }
}
