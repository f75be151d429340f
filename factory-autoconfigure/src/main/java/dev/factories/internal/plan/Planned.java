package dev.factories.internal.plan;

import dev.factories.Factory;
import dev.factories.internal.recipe.Recipe;

/** A recipe that knows its compiler, and so its plan. Every {@link Factory} of the engine's is one. */
public interface Planned {

    PlanCompiler compiler();

    Plan plan();

    static Planned from(Factory<?> factory) {
        return (Planned) Recipe.from(factory);
    }
}
