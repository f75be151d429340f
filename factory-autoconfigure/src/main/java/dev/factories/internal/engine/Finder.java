package dev.factories.internal.engine;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.StoreRefusal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks for records that match a factory: in the store, or among those that were made. */
final class Finder {
    private Finder() {}

    static Optional<Object> find(Plan plan) {
        if (plan.engine().lifecycle.nesting().isTryingOut()) {
            return Optional.empty();
        }
        return Attempt.reading(plan, attempt -> {
            Options options = plan.options();
            if (options.finder == null) {
                return rows(
                                attempt,
                                plan,
                                options.findBy.isEmpty()
                                        ? Criteria.ofConstants(attempt, plan)
                                        : Criteria.ofPaths(attempt.startRoot(0), options.findBy))
                        .first();
            }
            Node node = attempt.startRoot(0);
            try {
                return Optional.ofNullable(options.finder.next(node)).<Object>flatMap(found -> found);
            } catch (Exception thrown) {
                throw FailurePlaces.at(node, "findWith", thrown);
            }
        });
    }

    static Object findOrCreate(Plan plan) {
        return find(plan).orElseGet(() -> {
            try {
                return plan.engine().lifecycle.create(plan, 1).get(0);
            } catch (Failure failure) {
                // Another thread or process may have created it in the meantime.
                boolean mayRead = StoreRefusal.of(failure) == StoreRefusal.DUPLICATE
                        && Attempt.reading(plan, attempt -> attempt.work().isOwn());
                return (mayRead ? find(plan) : Optional.empty()).orElseThrow(() -> failure);
            }
        });
    }

    /** Within one call, every object that picks among the same rows sees the same list, and it is counted once. */
    static List<Object> stored(Plan plan) {
        return Attempt.reading(plan, attempt -> {
            Criteria criteria = Criteria.ofConstants(attempt, plan);
            return plan.engine().lifecycle.nesting().rows(criteria, () -> rows(attempt, plan, criteria));
        });
    }

    static List<Object> made(Plan plan, Class<?> type, @Nullable String factory) {
        Engine engine = plan.engine();
        Attempt attempt = new Attempt(plan, Strategy.BUILD, new Numbering(0, true), null);
        Criteria criteria = Criteria.ofConstants(attempt, plan);
        return engine.journals.current().records(!engine.lifecycle.nesting().isCreating()).stream()
                .filter(entry ->
                        type.isInstance(entry.object()) && (factory == null || factory.equals(entry.factory())))
                .map(Journal.Entry::object)
                .filter(object -> criteria.holdFor(attempt, object))
                .toList();
    }

    private static StoredRows rows(Attempt attempt, Plan plan, Criteria criteria) {
        Store store = attempt.store(plan.model().type())
                .filter(found -> found.supports(plan.model().type()))
                .orElseThrow(() -> new Failure(
                                Failure.Kind.MODEL,
                                "Cannot look for " + plan
                                        + ": no store holds that type. Give its factory a findWith(...).")
                        .placed());
        return new StoredRows(plan, criteria, store);
    }
}
