package dev.factories.internal.plan;

import dev.factories.internal.recipe.Source;
import org.jspecify.annotations.Nullable;

/** The sources that only compiling gives, because they hold other plans or what an earlier layer said. */
public sealed interface PlanSource extends Source
        permits PlanSource.One, PlanSource.Entry, PlanSource.Off, PlanSource.On, Elements {

    record One(NestedRecipe part) implements PlanSource {}

    /** A map with one entry. */
    record Entry(Object key, int position, NestedRecipe part) implements PlanSource {}

    /** An attribute that its group switched off, and what it had before. */
    record Off(@Nullable Assignment earlier) implements PlanSource {}

    /** An attribute that its group switched on, and that inference is to fill. */
    record On() implements PlanSource {}
}
