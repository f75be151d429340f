package dev.factories.internal.journal;

import dev.factories.internal.store.Store;
import dev.factories.internal.store.Stores;
import dev.factories.internal.store.UnitOfWork;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Transactions that span several calls, as a scenario or a request needs. */
public final class Transactions {
    /** One such transaction, and whether it or one around it was opened here rather than by the application. */
    private record Open(UnitOfWork work, boolean ours, int scenarios) {}

    private final Stores stores;

    @SuppressWarnings("ThreadLocalUsage") // One per engine.
    private final ThreadLocal<@Nullable Open> open = new ThreadLocal<>();

    @SuppressWarnings("ThreadLocalUsage") // One per engine.
    private final ThreadLocal<@Nullable Map<Class<?>, StartOver.Lessons>> lessons = new ThreadLocal<>();

    public Transactions(Stores stores) {
        this.stores = stores;
    }

    /** Runs the work in one transaction of every store. In a store with none, a failure deletes what was saved. */
    public <R> R run(Supplier<R> work) {
        return run(false, unit -> work.get());
    }

    /** As {@link #run(Supplier)}, for work that may run again after a deadlock. */
    public <R> R runRetrying(Function<UnitOfWork, R> work) {
        return retrying(unit -> spanning(unit, false, false, work));
    }

    /** As {@link #run(Supplier)}, but leaves the caller's transaction out of it. */
    public <R> R runApart(Supplier<R> work) {
        UnitOfWork unit = unit();
        return unit.run(() -> spanning(unit, false, true, any -> work.get()));
    }

    public <R> R run(boolean scenario, Function<UnitOfWork, R> work) {
        UnitOfWork unit = unit();
        return unit.run(() -> spanning(unit, scenario, false, work));
    }

    private <R> R spanning(UnitOfWork unit, boolean scenario, boolean apart, Function<UnitOfWork, R> work) {
        Open outer = open.get();
        stores.builtIn().forEach(store -> unit.join(store, apart));
        unit.startWriting();
        open.set(new Open(
                unit,
                outer == null ? unit.isOwn() : outer.ours(),
                (outer == null ? 0 : outer.scenarios()) + (scenario ? 1 : 0)));
        try {
            return work.apply(unit);
        } finally {
            open.set(outer);
        }
    }

    /** Runs the work in a unit of its own, and starts over in another after a deadlock that took all of it back. */
    public <R> R retrying(Function<UnitOfWork, R> work) {
        Map<Class<?>, StartOver.Lessons> outer = lessons.get();
        Map<Class<?>, StartOver.Lessons> own = outer == null ? new HashMap<>() : new HashMap<>(outer);
        lessons.set(own);
        try {
            return untilDone(work, own);
        } finally {
            lessons.set(outer);
        }
    }

    /** What the work on this thread learnt before it asked to start over. */
    public <L extends StartOver.Lessons> Optional<L> lessons(Class<L> type) {
        return Optional.ofNullable(lessons.get()).map(all -> type.cast(all.get(type)));
    }

    /** Whether this thread is in a transaction that was opened here, and that starts over when it is asked to. */
    public boolean mayStartOver() {
        Open current = open.get();
        return current != null && current.ours() && lessons.get() != null;
    }

    private <R> R untilDone(Function<UnitOfWork, R> work, Map<Class<?>, StartOver.Lessons> known) {
        for (int attempt = 1; ; attempt++) {
            UnitOfWork unit = unit();
            if (attempt > 1) {
                unit.awaitTurnToWrite();
            }
            try {
                return unit.run(() -> work.apply(unit));
            } catch (RuntimeException failure) {
                StartOver.Lessons learnt = unit.mayStartOver() ? StartOver.in(failure) : null;
                if (learnt != null) {
                    known.put(learnt.getClass(), learnt);
                    attempt = 0;
                } else if (!Deadlocks.waitedOut(unit, failure, attempt)) {
                    throw failure;
                }
            }
        }
    }

    /** The unit of work for one call. */
    public UnitOfWork unit() {
        Open outer = open.get();
        return new UnitOfWork(outer == null ? null : outer.work());
    }

    /** Lets the stores forget the objects that they manage, which slow every flush, unless someone may rely on them. */
    public void lighten() {
        Open current = open.get();
        if (current != null && current.ours() && current.scenarios() <= 1) {
            stores.builtIn().forEach(Store::clear);
        }
    }
}
