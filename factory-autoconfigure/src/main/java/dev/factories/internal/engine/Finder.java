package dev.factories.internal.engine;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.store.Refusal;
import dev.factories.internal.store.Store;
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
        return Call.reading(plan, call -> {
            Options options = plan.options();
            if (options.finder == null) {
                return rows(
                                call,
                                plan,
                                options.findBy.isEmpty()
                                        ? Criteria.ofConstants(call, plan)
                                        : Criteria.ofPaths(call.startRoot(0), options.findBy))
                        .first();
            }
            Node node = call.startRoot(0);
            try {
                return Optional.ofNullable(options.finder.next(node)).<Object>flatMap(found -> found);
            } catch (Exception thrown) {
                throw Failures.at(node, "findWith", thrown);
            }
        });
    }

    static Object findOrCreate(Plan plan) {
        return find(plan).orElseGet(() -> {
            try {
                return plan.engine().lifecycle.create(plan, 1).get(0);
            } catch (Failure failure) {
                // Another thread or process may have created it in the meantime.
                boolean mayRead = Refusal.of(failure) == Refusal.DUPLICATE
                        && Call.reading(plan, call -> call.work().isOwn());
                return (mayRead ? find(plan) : Optional.empty()).orElseThrow(() -> failure);
            }
        });
    }

    /** Within one call, every object that picks among the same rows sees the same list, and it is counted once. */
    static List<Object> stored(Plan plan) {
        return Call.reading(plan, call -> {
            Criteria criteria = Criteria.ofConstants(call, plan);
            return plan.engine().lifecycle.nesting().rows(criteria, () -> rows(call, plan, criteria));
        });
    }

    static List<Object> made(Plan plan, Class<?> type, @Nullable String factory) {
        Engine engine = plan.engine();
        Call call = new Call(plan, Strategy.BUILD, new Numbering(0, true), null);
        Criteria criteria = Criteria.ofConstants(call, plan);
        return engine.journals.current().records(!engine.lifecycle.nesting().isCreating()).stream()
                .filter(entry ->
                        type.isInstance(entry.object()) && (factory == null || factory.equals(entry.factory())))
                .map(Journal.Entry::object)
                .filter(object -> criteria.holdFor(call, object))
                .toList();
    }

    private static StoredRows rows(Call call, Plan plan, Criteria criteria) {
        Store store = call.store(plan.model().type())
                .filter(found -> found.supports(plan.model().type()))
                .orElseThrow(() -> new Failure(
                        Failure.Kind.MODEL,
                        "Cannot look for " + plan + ": no store holds that type. Give its factory a findWith(...)."));
        return new StoredRows(plan, criteria, store);
    }
}
