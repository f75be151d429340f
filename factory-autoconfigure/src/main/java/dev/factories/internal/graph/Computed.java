package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.recipe.Source;
import org.jspecify.annotations.Nullable;

/** A source of inference's own, which works its value out by itself. */
public interface Computed extends Source {
    Computed NOTHING = (node, attribute) -> UNSET;

    @Nullable
    Object resolve(Node node, @Nullable Attribute attribute);
}
