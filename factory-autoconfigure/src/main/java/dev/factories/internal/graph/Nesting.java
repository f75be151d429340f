package dev.factories.internal.graph;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.rows.Criteria;
import dev.factories.internal.settings.Settings;
import dev.factories.spi.FailureKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What the calls on one thread know of each other: how deep they are nested, and which rows they have looked at. */
public final class Nesting {
    private record Open(Strategy strategy, Plan plan, boolean varied, Adjustments adjustments) {}

    public static final class State {
        private final Deque<Open> calls = new ArrayDeque<>();
        private final Map<Criteria, List<Object>> rows = new HashMap<>(0);
        private int scenarios;
        private boolean onTrial;
        /** The outermost call's, which the calls within it follow. */
        private Shard shard = Shard.WHOLE;

        public void leave() {
            if ((calls.pop().strategy() == Strategy.CREATE || calls.isEmpty()) && !rows.isEmpty()) {
                rows.clear();
            }
        }
    }

    @SuppressWarnings(
            "ThreadLocalUsage") // A generator reaches the factories as any caller does, so only its thread ties the two
    // calls.
    private final ThreadLocal<State> state = ThreadLocal.withInitial(State::new);

    private final Settings settings;

    public Nesting(Settings settings) {
        this.settings = settings;
    }

    public State enter(Attempt attempt) {
        Strategy strategy = attempt.strategy();
        Plan plan = attempt.plan();
        State current = state.get();
        if (current.calls.size() > settings.maxDepth()) {
            throw new Failure(
                            FailureKind.LIMIT,
                            Attempt.headline(strategy, plan) + ": generators or callbacks call factories more than "
                                    + settings.maxDepth()
                                    + " deep. If that is a loop, pass the object on with with(...); otherwise raise factories.max-depth.")
                    .placed();
        }
        if (current.calls.isEmpty()) {
            current.shard = attempt.numbering().shard();
        }
        current.calls.push(new Open(
                strategy, plan, plan.options().varied() || attempt.adjustments().variesAll(), attempt.adjustments()));
        return current;
    }

    public Shard shardFor(Plan plan) {
        Shard own = plan.options().shard();
        if (own != null) {
            return own;
        }
        State current = state.get();
        return current.calls.isEmpty() ? settings.shard() : current.shard;
    }

    /** Runs work during which no call uses up a number, runs a callback or writes a row. */
    public <R> R onTrial(Supplier<R> work) {
        State current = state.get();
        boolean before = current.onTrial;
        current.onTrial = true;
        try {
            return work.get();
        } finally {
            current.onTrial = before;
        }
    }

    /** Has a call that a generator or a callback makes vary as far as the one that is under way does. */
    public void passOn(Adjustments inner) {
        Open call = state.get().calls.peek();
        if (call != null && call.varied()) {
            inner.varyAll();
            inner.restrain(call.adjustments().floor());
        }
    }

    public boolean isOnTrial() {
        return state.get().onTrial;
    }

    /** Whether this thread is in the middle of a create. */
    public boolean isCreating() {
        Open call = state.get().calls.peek();
        return call != null && call.strategy() == Strategy.CREATE;
    }

    /** The factories of the calls that are under way, outermost first. */
    public List<String> enclosing() {
        List<String> names = new ArrayList<>(
                state.get().calls.stream().map(call -> call.plan().name()).toList());

        Collections.reverse(names);
        return names;
    }

    /** The same list for the same criteria, until the call ends or another one saves. */
    public List<Object> rows(Criteria criteria, Supplier<List<Object>> read) {
        State current = state.get();
        return current.calls.isEmpty() ? read.get() : current.rows.computeIfAbsent(criteria, any -> read.get());
    }

    public void enterScenario(String name) {
        if (state.get().scenarios > settings.maxDepth()) {
            throw new Failure(
                    FailureKind.LIMIT,
                    "Scenarios run each other more than " + settings.maxDepth() + " deep, at " + name
                            + ". Use dependsOn(), which runs each once.");
        }
        state.get().scenarios++;
    }

    public void leaveScenario() {
        state.get().scenarios--;
    }
}
