package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.Context;
import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One attribute's part of a computation that sets several. The computation runs once per object. */
record SharedComputation(Generator<?> computation, String part) implements Generator<Object> {
    @Override
    public @Nullable Object next(Context context) {
        Node node = (Node) context;
        Map<Object, Object> memory = node.attempt().memory();
        List<Object> key = List.of(node, computation);
        if (!memory.containsKey(key)) {
            Object computed = computation.next(node);
            if (computed == null) {
                throw Failure.input("generateAll(...) must give a map or an object with the values, but gave null.");
            }
            memory.put(key, new Result(computed, node.slot()));
        }
        Result result = (Result) requireNonNull(memory.get(key));
        node.follow(result.slot());
        if (!(result.values() instanceof Map<?, ?> values)) {
            return node.attempt().modelOf(result.values()).get(part).read(result.values());
        } else if (!values.containsKey(part)) {
            throw Failure.input("generateAll(...) gave no " + Shown.value(part) + ". "
                    + Names.suggest(
                            part, values.keySet().stream().map(String::valueOf).toList()));
        }
        return values.get(part);
    }

    private record Result(Object values, int slot) {}
}
