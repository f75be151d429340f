package dev.factories.internal.recipe;

import dev.factories.Factory;
import java.util.List;
import java.util.function.UnaryOperator;

/** Sets a map attribute to one entry, as values that come as text need it. */
public final class MapEntries {
    private MapEntries() {}

    /** The value is made by what the changes make of the values' factory. */
    public static Factory<Object> made(
            Factory<Object> factory, String path, Object key, int position, UnaryOperator<Factory<Object>> changes) {
        Recipe<Object> recipe = Recipe.from(factory);
        return recipe.and(Overrides.entry(recipe, path, key, position, changes));
    }

    /** The key is the value's own, or is inferred. */
    public static Factory<Object> given(Factory<Object> factory, String path, Object value) {
        Recipe<Object> recipe = Recipe.from(factory);
        return recipe.and(Overrides.source(recipe, path, new Source.Unkeyed(List.of(value))));
    }
}
