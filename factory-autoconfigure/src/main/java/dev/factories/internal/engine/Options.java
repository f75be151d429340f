package dev.factories.internal.engine;

import dev.factories.Context;
import dev.factories.Generator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a plan says about the object as a whole. Layers set these while the plan is compiled. */
final class Options {
    boolean filled;
    /** Null leaves it to the enclosing object, and in the end to the strategy. */
    @Nullable
    Boolean validated;

    @Nullable
    Long seed;

    @Nullable
    Generator<?> constructor;

    @Nullable
    BiFunction<Object, Context, @Nullable Object> saver;

    List<Object> reused = List.of();

    /** Later objects replace earlier ones of their class, as later layers do elsewhere. */
    void reuse(List<Object> objects) {
        Stream<Object> kept = reused.stream()
                .filter(earlier -> objects.stream().noneMatch(later -> later.getClass() == earlier.getClass()));
        reused = Stream.concat(objects.stream(), kept).toList();
    }

    Options copy() {
        Options copy = new Options();
        copy.filled = filled;
        copy.validated = validated;
        copy.seed = seed;
        copy.constructor = constructor;
        copy.saver = saver;
        copy.reused = reused;
        return copy;
    }
}
