package dev.factories.internal.recipe;

import dev.factories.Context;
import dev.factories.Generator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One step of a recipe. Layers name attributes, so that they also apply to subclasses and to each use of an embeddable. */
public interface Layer {

    void applyTo(Draft plan, Origin origin);

    /** Gives an attribute or a param its source. */
    static Layer assign(String name, Source source) {
        return (plan, origin) -> plan.set(name, source, origin);
    }

    /** Constructs the object in the user's way, which also makes an abstract type usable as it is. */
    record Construct(Generator<?> constructor) implements Layer {
        @Override
        public void applyTo(Draft plan, Origin origin) {
            plan.options().constructor = constructor;
        }
    }

    record Param(String name, @Nullable Object defaultValue) implements Layer {
        @Override
        public void applyTo(Draft plan, Origin origin) {
            plan.declareParam(name);
            plan.set(name, new Source.Constant(defaultValue), new Origin(origin.words(), false));
        }
    }

    record Callback(Phase phase, BiConsumer<Object, Context> action) implements Layer {

        public enum Phase {
            AFTER_BUILD,
            AFTER_STUB,
            BEFORE_SAVE,
            AFTER_CREATE
        }

        @Override
        public void applyTo(Draft plan, Origin origin) {
            plan.add(this);
        }
    }

    /** Declares a trait. Its body runs on first use, when all params are known. */
    final class Trait implements Layer {
        private final String name;
        private final Function<Set<String>, List<Layer>> body;
        private volatile @Nullable List<Layer> layers;

        Trait(String name, Function<Set<String>, List<Layer>> body) {
            this.name = name;
            this.body = body;
        }

        public String name() {
            return name;
        }

        public List<Layer> layers(List<String> params) {
            List<Layer> known = layers;
            if (known == null) {
                known = body.apply(Set.copyOf(params));
                layers = known;
            }
            return known;
        }

        /** Traits are gathered before any layer applies, so that a later one can replace an earlier one. */
        @Override
        public void applyTo(Draft plan, Origin origin) {}
    }
}
