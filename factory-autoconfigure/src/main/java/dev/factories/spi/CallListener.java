package dev.factories.spi;

import dev.factories.Factories;
import dev.factories.Strategy;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Hears of each {@code build}, {@code stub}, {@code create} or chunk of an {@code insert} that has made objects. Declare it
 * as a bean.
 *
 * <pre>{@code
 * @Bean
 * CallListener slowCalls() {
 *     return call -> {
 *         if (call.duration().toMillis() > 100) {
 *             log.warn(call.factory() + " made " + call.objects().size() + " objects in " + call.duration());
 *         }
 *     };
 * }
 * }</pre>
 */
@FunctionalInterface
public interface CallListener {

    /**
     * Called on the caller's thread, once the call has committed any transaction that it opened. A call that fails is not
     * heard of. What this throws reaches the caller, and the rows stay.
     */
    void finished(Call call);

    /** A call that has finished. Applications do not implement this, and it may gain methods. */
    interface Call {
        /** The factories that were called. */
        Factories factories();

        /** The name of the factory that was called. */
        String factory();

        /** What was done with the objects. */
        Strategy strategy();

        /** False if a generator or a callback made the call, whose duration is then part of another's. */
        boolean isOutermost();

        /** The running test's name, if there is one. */
        Optional<String> test();

        Duration duration();

        /** Every object that was made, each after those that it holds. */
        List<Made> objects();
    }

    /** One object of a call. Applications do not implement this, and it may gain methods. */
    interface Made {
        Object object();

        /** The names of the factories that led to it, outermost first, and last its own. */
        List<String> factories();

        /** Whether it was saved as a row of its own. */
        boolean isRow();

        /** The definitions that shaped it, and its traits as {@code Definition: trait}. */
        Set<String> definitions();
    }
}
