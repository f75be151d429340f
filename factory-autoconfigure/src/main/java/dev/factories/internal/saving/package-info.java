/** Hands a graph to its stores, in an order that they can take. */
@NullMarked
package dev.factories.internal.saving;

import org.jspecify.annotations.NullMarked;
