package dev.factories.internal.engine;

import dev.factories.FactoryException;
import dev.factories.Strategy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Hears of each call that has made objects. An engine with no listener gathers none of this. */
public interface CallListener {
    /**
     * One object.
     *
     * @param stack the factories that led to it, outermost first, and last its own
     * @param used the definitions that shaped it, and its traits as {@code Definition: trait}
     */
    record Made(List<String> stack, boolean row, Set<String> used) {}

    /** A call. It is not the outermost if a generator or a callback made it. */
    record Finished(Engine engine, String factory, boolean outermost, String test, long nanos, List<Made> objects) {
        static Finished of(Attempt attempt, List<String> enclosing, long nanos) {
            List<Made> objects = new ArrayList<>();
            for (Node node : attempt.nodes()) {
                Deque<String> stack = new ArrayDeque<>();
                for (Node step = node; step != null; step = step.holder()) {
                    stack.push(step.plan().name());
                }
                boolean row =
                        node.strategy() == Strategy.CREATE && (node.model().isEntity() || node.holder() == null);
                objects.add(new Made(
                        Stream.concat(enclosing.stream(), stack.stream()).toList(),
                        row,
                        node.plan().used()));
            }
            return new Finished(
                    attempt.engine(),
                    attempt.roots().get(0).plan().name(),
                    enclosing.isEmpty(),
                    attempt.engine().journals.current().testName(),
                    nanos,
                    objects);
        }
    }

    void finished(Finished attempt);

    /** Everything that could be among what {@link Made#used()} names. One that cannot be instantiated has no traits to name. */
    static Set<String> usable(Engine engine) {
        Set<String> usable = new TreeSet<>();
        for (Definitions.Entry entry : engine.definitions.all()) {
            if (entry.definition() != null) {
                usable.add(entry.definition().shortDescription());
                try {
                    usable.addAll(Recipe.from(engine.of(entry.name())).plan().declaredTraits());
                } catch (FactoryException notInThisContext) {
                    // A slice may lack what the definition injects. Its own name is listed all the same.
                }
            }
        }
        return usable;
    }
}
