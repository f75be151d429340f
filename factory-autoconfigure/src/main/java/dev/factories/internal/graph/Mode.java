package dev.factories.internal.graph;

import dev.factories.Context;
import dev.factories.Strategy;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.store.Streak;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a call is for. Whatever differs between modes while a graph is assembled is a method here. */
public sealed interface Mode {

    default Strategy strategy() {
        return Strategy.BUILD;
    }

    /** Whether anything may keep the objects after the call, such as the collection of a parent that was passed in. */
    default boolean keepsObjects() {
        return true;
    }

    /** Whether the user's generators and hooks run. */
    default boolean runsGenerators() {
        return true;
    }

    /** How related objects are made by calls of their own. Null where they are part of the graph, or not wanted. */
    default @Nullable Strategy relations() {
        return null;
    }

    /** Whether the caller means to go on in its transaction if the call fails. */
    default boolean failsAlone() {
        return false;
    }

    /** What gives the relations that no layer sets. Null leaves them to inference. */
    default @Nullable Source relatives() {
        return null;
    }

    /** What {@link Context#index()} gives for the root object at a position. */
    default int index(int position, Shard shard) {
        return position;
    }

    /** From the first index on, as a stream counts. */
    record Build(int firstIndex) implements Mode {
        public Build() {
            this(0);
        }

        @Override
        public int index(int position, Shard shard) {
            return (firstIndex + position) & Integer.MAX_VALUE;
        }
    }

    record Stub() implements Mode {
        @Override
        public Strategy strategy() {
            return Strategy.STUB;
        }
    }

    /** Values of an object that is never constructed. */
    record Attributes(@Nullable Strategy relations) implements Mode {
        @Override
        public Strategy strategy() {
            return Strategy.ATTRIBUTES;
        }
    }

    record Create() implements Mode {
        @Override
        public Strategy strategy() {
            return Strategy.CREATE;
        }
    }

    /** One chunk of an insert, or with relatives, of a population. */
    record Insert(long firstIndex, Streak streak, @Nullable Source relatives) implements Mode {
        @Override
        public Strategy strategy() {
            return Strategy.CREATE;
        }

        @Override
        public boolean keepsObjects() {
            return false;
        }

        @Override
        public boolean failsAlone() {
            return relatives != null;
        }

        @Override
        public int index(int position, Shard shard) {
            return (int) shard.spread(firstIndex + position) & Integer.MAX_VALUE;
        }
    }

    /** An object for show. */
    record Explain() implements Mode {}

    /** Values to look for rows by. */
    record Search() implements Mode {}

    /**
     * An object on which inference tries other values. The user's code could have side effects, so inference stands in for it.
     *
     * @param open the types whose repair is under way
     */
    record Trial(List<TypeModel> open) implements Mode {
        @Override
        public boolean runsGenerators() {
            return false;
        }
    }
}
