/** Gives each object its number and its random values. */
@NullMarked
package dev.factories.internal.numbering;

import org.jspecify.annotations.NullMarked;
