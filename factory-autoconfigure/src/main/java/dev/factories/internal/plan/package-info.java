/** Compiles the layers of a recipe to an immutable plan, with the winning source of each attribute. */
@NullMarked
package dev.factories.internal.plan;

import org.jspecify.annotations.NullMarked;
