/** Holds a graph against constraints, checks and unique keys, and finds inferred values that pass. */
@NullMarked
package dev.factories.internal.validation;

import org.jspecify.annotations.NullMarked;
