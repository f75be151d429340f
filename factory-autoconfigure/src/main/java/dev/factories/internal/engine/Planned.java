package dev.factories.internal.engine;

import dev.factories.Factory;

/** A recipe that knows its compiler, and so its plan. Every {@link Factory} of the engine's is one. */
interface Planned {

    PlanCompiler compiler();

    Plan plan();

    static Planned from(Factory<?> factory) {
        return (Planned) Recipe.from(factory);
    }
}
