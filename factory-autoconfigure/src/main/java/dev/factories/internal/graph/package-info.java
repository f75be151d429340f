/** The objects of one attempt, in memory. */
@NullMarked
package dev.factories.internal.graph;

import org.jspecify.annotations.NullMarked;
