package dev.factories.internal.recipe;

import dev.factories.Factory;
import java.util.List;
import java.util.function.UnaryOperator;

/** Fills a collection from an array that came as text, in one layer however long that is. */
public final class ListElements {
    private ListElements() {}

    /** Each element is made by what its changes make of the elements' factory. */
    public static Factory<Object> made(
            Factory<Object> factory, String path, List<UnaryOperator<Factory<Object>>> changes) {
        Recipe<Object> recipe = Recipe.from(factory);
        return recipe.and(Overrides.many(recipe, path, Count.of(changes.size()), changes));
    }
}
