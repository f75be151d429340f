package dev.factories.internal.lifecycle;

import dev.factories.Factories;
import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Node;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.spi.CallListener;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Tells the application's listeners of finished calls. With none, it gathers nothing and reads no clock. */
public final class Listeners {

    private record Finished(
            Factories factories,
            String factory,
            Strategy strategy,
            boolean isOutermost,
            Optional<String> test,
            Duration duration,
            List<CallListener.Made> objects)
            implements CallListener.Call {}

    private record Made(Object object, List<String> factories, boolean isRow, Set<String> definitions)
            implements CallListener.Made {}

    private final Supplier<List<CallListener>> listeners;
    private final Nesting nesting;
    private final Journals journals;

    public Listeners(Supplier<List<CallListener>> listeners, Nesting nesting, Journals journals) {
        this.listeners = new Lazy<>(listeners);
        this.nesting = nesting;
        this.journals = journals;
    }

    long now() {
        return listeners.get().isEmpty() ? 0 : System.nanoTime();
    }

    /** The attempt's root objects, once the listeners have heard of it. */
    List<Object> results(Attempt attempt, long began) {
        if (!listeners.get().isEmpty()
                && !attempt.roots().isEmpty()
                && !attempt.numbering().isTrial()) {
            tell(attempt, Duration.ofNanos(System.nanoTime() - began));
        }
        return attempt.results();
    }

    private void tell(Attempt attempt, Duration duration) {
        List<String> enclosing = nesting.enclosing();
        Finished finished = new Finished(
                attempt.surroundings().factories(),
                attempt.roots().get(0).plan().name(),
                attempt.strategy(),
                enclosing.isEmpty(),
                Optional.ofNullable(journals.current().test()).map(Journal.Test::name),
                duration,
                attempt.nodes().stream()
                        .<CallListener.Made>map(node -> made(node, enclosing))
                        .toList());
        // A listener that calls the factories hears of that too, which must end at the limit on depth.
        Nesting.State state = nesting.enter(attempt);
        try {
            listeners.get().forEach(listener -> listener.finished(finished));
        } catch (Exception thrown) {
            throw Failure.unchecked("After " + attempt.plan() + " was made, a CallListener", thrown);
        } finally {
            state.leave();
        }
    }

    private static Made made(Node node, List<String> enclosing) {
        Deque<String> stack = new ArrayDeque<>();
        for (Node step = node; step != null; step = step.holder()) {
            stack.push(step.plan().name());
        }
        return new Made(
                node.object(),
                Stream.concat(enclosing.stream(), stack.stream()).toList(),
                node.strategy() == Strategy.CREATE && (node.model().isEntity() || node.holder() == null),
                node.plan().used());
    }
}
