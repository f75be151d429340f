package dev.factories.internal.engine;

import dev.factories.internal.model.Attribute;
import org.jspecify.annotations.Nullable;

/** A source of inference's own, which works its value out by itself. */
interface Computed extends Source {
    Computed NOTHING = (node, attribute) -> UNSET;

    @Nullable
    Object resolve(Node node, @Nullable Attribute attribute);
}
