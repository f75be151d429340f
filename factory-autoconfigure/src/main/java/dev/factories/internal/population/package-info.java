/** Fills a whole model: decides how many rows each type gets and in what order, and picks their parents. */
@NullMarked
package dev.factories.internal.population;

import org.jspecify.annotations.NullMarked;
