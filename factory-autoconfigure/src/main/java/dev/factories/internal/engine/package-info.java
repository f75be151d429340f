/** Layers to plan to graph, and the life cycle: start at {@link dev.factories.internal.engine.Lifecycle}. */
@NullMarked
package dev.factories.internal.engine;

import org.jspecify.annotations.NullMarked;
