package dev.factories.internal.recipe;

import dev.factories.Context;
import dev.factories.Generator;
import dev.factories.JsonRule;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Shard;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a plan says about the object as a whole.
 *
 * @param keepsId whether a seed file gave its id, although that is generated
 * @param validated null leaves it to the enclosing object, and in the end to the strategy
 * @param saved whether it is saved as a relation; null follows the caller
 * @param hooks those that may change the values before the object is constructed
 */
public record Options(
        boolean filled,
        boolean varied,
        boolean tracked,
        boolean keepsId,
        @Nullable Shard shard,
        @Nullable Boolean validated,
        @Nullable Long seed,
        @Nullable Generator<?> constructor,
        @Nullable BiFunction<Object, Context, @Nullable Object> saver,
        List<Object> reused,
        @Nullable Boolean saved,
        List<BiConsumer<Map<String, @Nullable Object>, Context>> hooks,
        List<JsonRule> jsonRules,
        List<String> linkBy,
        List<String> findBy,
        @Nullable Generator<? extends Optional<?>> finder) {

    public static final Options NONE = new Options(
            false, false, false, false, null, null, null, null, null, List.of(), null, List.of(), List.of(), List.of(),
            List.of(), null);

    /** A copy that layers can change, while their plan is compiled. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Options in the making. */
    public static final class Builder {
        boolean filled;
        public boolean varied;

        boolean tracked;
        boolean keepsId;

        @Nullable
        Shard shard;

        public @Nullable Boolean validated;

        @Nullable
        Long seed;

        @Nullable
        Generator<?> constructor;

        @Nullable
        BiFunction<Object, Context, @Nullable Object> saver;

        List<Object> reused;

        @Nullable
        Boolean saved;

        List<BiConsumer<Map<String, @Nullable Object>, Context>> hooks;

        List<JsonRule> jsonRules;

        List<String> linkBy;

        List<String> findBy;

        @Nullable
        Generator<? extends Optional<?>> finder;

        private Builder(Options start) {
            filled = start.filled;
            varied = start.varied;
            tracked = start.tracked;
            keepsId = start.keepsId;
            shard = start.shard;
            validated = start.validated;
            seed = start.seed;
            constructor = start.constructor;
            saver = start.saver;
            reused = start.reused;
            saved = start.saved;
            hooks = start.hooks;
            jsonRules = start.jsonRules;
            linkBy = start.linkBy;
            findBy = start.findBy;
            finder = start.finder;
        }

        public Options build() {
            return new Options(
                    filled,
                    varied,
                    tracked,
                    keepsId,
                    shard,
                    validated,
                    seed,
                    constructor,
                    saver,
                    reused,
                    saved,
                    hooks,
                    jsonRules,
                    linkBy,
                    findBy,
                    finder);
        }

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
    }
}
