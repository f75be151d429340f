/** Fills a graph: works out each value, constructs each object and sets both sides of each relation. */
@NullMarked
package dev.factories.internal.assembly;

import org.jspecify.annotations.NullMarked;
