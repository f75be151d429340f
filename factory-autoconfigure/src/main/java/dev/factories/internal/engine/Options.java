package dev.factories.internal.engine;

import dev.factories.Context;
import dev.factories.Generator;
import dev.factories.JsonRule;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a plan says about the object as a whole. Layers set these while the plan is compiled. */
final class Options {
    boolean filled;
    boolean tracked;

    @Nullable
    Shard shard;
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

    /** Whether it is saved as a relation. Null follows the caller. */
    @Nullable
    Boolean saved;

    List<BiConsumer<Map<String, @Nullable Object>, Context>> rewriters = List.of();
    List<JsonRule> jsonRules = List.of();
    List<String> linkBy = List.of();
    List<String> findBy = List.of();

    @Nullable
    Generator<? extends Optional<?>> finder;

    /** Later objects replace earlier ones of their class, as later layers do elsewhere. */
    void reuse(List<Object> objects) {
        Stream<Object> kept = reused.stream()
                .filter(earlier -> objects.stream().noneMatch(later -> later.getClass() == earlier.getClass()));
        reused = Stream.concat(objects.stream(), kept).toList();
    }

    /** Replaces an earlier preference for the same type. */
    void prefer(Attribute relation, TypeModel model) {
        Class<?> target = relation.form().innermost().type();
        Stream<String> kept = model.attributes().stream()
                .filter(other -> other.form().innermost().type() != target)
                .map(Attribute::toString)
                .filter(linkBy::contains);
        linkBy = Stream.concat(Stream.of(relation.toString()), kept).toList();
    }

    void find(List<String> paths, @Nullable Generator<? extends Optional<?>> function) {
        findBy = paths;
        finder = function;
    }

    Options copy() {
        Options copy = new Options();
        copy.filled = filled;
        copy.validated = validated;
        copy.seed = seed;
        copy.constructor = constructor;
        copy.saver = saver;
        copy.reused = reused;
        copy.saved = saved;
        copy.tracked = tracked;
        copy.shard = shard;
        copy.rewriters = rewriters;
        copy.jsonRules = jsonRules;
        copy.linkBy = linkBy;
        copy.findBy = findBy;
        copy.finder = finder;
        return copy;
    }
}
