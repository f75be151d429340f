package dev.factories.internal.engine;

import dev.factories.Context;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One step of a recipe. Layers name attributes, so that they also apply to subclasses and to each use of an embeddable. */
interface Layer {

    void applyTo(Plan plan, Origin origin);

    /** Gives an attribute or a param its source. */
    record Assign(String name, Source source) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            plan.set(name, source, origin);
        }
    }

    /** Has an attribute's object made by a recipe; or, given a count, a collection's elements by recipes that take turns. */
    record Make(
            String name, List<Recipe<?>> recipes, @Nullable Count count) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            Form form = plan.model().get(name).form().innermost();
            Origin own = origin.adding(false);
            Map<Recipe<?>, NestedRecipe> shared = new HashMap<>();
            List<NestedRecipe> parts = recipes.stream()
                    .map(recipe -> shared.computeIfAbsent(recipe, any -> new NestedRecipe(form, recipe, own)))
                    .toList();
            plan.set(name, count == null ? new Source.One(parts.get(0)) : Elements.made(parts, count), origin);
        }
    }

    /** Applies a layer to one element of a collection, or to {@link Elements#ALL}. */
    record DescendToElement(String name, int index, Layer inner) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            Attribute attribute = plan.model().get(name);
            Form form = attribute.form().content();
            NestedRecipe fallback =
                    new NestedRecipe(form, plan.engine().plans.recipe(form.model()), origin.adding(false));
            Plan.Assignment earlier = plan.assignment(attribute.slot());
            // Elements that only a size constraint asks for are spelled out, so that they can be changed.
            Elements elements = earlier != null
                    ? Elements.of(earlier.source())
                    : Elements.made(
                            List.of(fallback), Count.of(attribute.rules().minSize()));
            plan.set(name, elements.with(new Elements.Change(index, inner, origin, fallback)), origin.adding(false));
        }
    }

    /** Applies a layer to a nested or related object, on top of what earlier layers said about it. */
    record Descend(String name, Layer inner) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            Attribute attribute = plan.model().get(name);
            Form form = attribute.form().unwrapped();
            Plan.Assignment earlier = plan.assignment(attribute.slot());
            NestedRecipe part;
            if (earlier != null && earlier.source() instanceof Source.One one) {
                part = one.part();
            } else if (earlier != null
                    && earlier.source() instanceof Source.Constant constant
                    && constant.value() != null
                    && !attribute.isRelation()
                    && constant.value().getClass() == form.model().type()) {
                part = new NestedRecipe(form, plan.engine().plans.recipe(form.model()), origin)
                        .copying(constant.value(), earlier.origin());
            } else {
                part = new NestedRecipe(form, plan.engine().plans.recipe(form.model()), origin);
            }
            plan.set(name, new Source.One(part.and(inner, origin)), origin);
        }
    }

    record Param(String name, @Nullable Object defaultValue) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            plan.declareParam(name);
            plan.set(name, new Source.Constant(defaultValue), new Origin(origin.words(), false));
        }
    }

    record Callback(Phase phase, BiConsumer<Object, Context> action) implements Layer {

        enum Phase {
            AFTER_BUILD,
            AFTER_STUB,
            BEFORE_SAVE,
            AFTER_CREATE
        }

        @Override
        public void applyTo(Plan plan, Origin origin) {
            plan.add(this);
        }
    }

    record UseTrait(String name) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            plan.applyTrait(name, origin);
        }
    }

    /** Traits, of which each object gets one. */
    record Variants(List<String> traits) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            plan.branch(traits, origin);
        }
    }

    /** A trait that is applied without being declared. */
    record InlineTrait(Object identity, List<Layer> layers) implements Layer {
        @Override
        public void applyTo(Plan plan, Origin origin) {
            plan.applyOnce(identity, layers, origin);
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

        String name() {
            return name;
        }

        List<Layer> layers(List<String> params) {
            List<Layer> known = layers;
            if (known == null) {
                known = body.apply(Set.copyOf(params));
                layers = known;
            }
            return known;
        }

        /** Traits are gathered before any layer applies, so that a later one can replace an earlier one. */
        @Override
        public void applyTo(Plan plan, Origin origin) {}
    }
}
