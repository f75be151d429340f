package dev.factories.internal.engine;

import dev.factories.internal.Failure;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the calls on one thread know of each other: how deep they are nested, and who counts what they save. */
final class Nesting {
    private static final class State {
        int depth;

        @Nullable
        Consumer<Class<?>> observer;
    }

    @SuppressWarnings("ThreadLocalUsage") // One per engine, so that two applications in a JVM stay apart.
    private final ThreadLocal<State> state = ThreadLocal.withInitial(State::new);

    void enter(Settings settings, Strategy strategy, Plan plan) {
        State current = state.get();
        if (current.depth > settings.maxDepth()) {
            throw new Failure(
                    Failure.Kind.LIMIT,
                    Call.headline(strategy, plan) + ": generators or callbacks call factories more than "
                            + settings.maxDepth()
                            + " deep. If that is a loop, pass the object on with with(...); otherwise raise factories.max-depth.");
        }
        current.depth++;
    }

    void leave() {
        state.get().depth--;
    }

    /** Tells the observer the type of each object that this thread saves during the work. */
    void observing(Consumer<Class<?>> observer, Runnable work) {
        State current = state.get();
        Consumer<Class<?>> outer = current.observer;
        current.observer = outer == null ? observer : observer.andThen(outer);
        try {
            work.run();
        } finally {
            current.observer = outer;
        }
    }

    void saved(Stream<Class<?>> types) {
        Consumer<Class<?>> observer = state.get().observer;
        if (observer != null) {
            types.forEach(observer);
        }
    }
}
