/** The public vocabulary: start at {@link dev.factories.Factories}. */
@NullMarked
package dev.factories;

import org.jspecify.annotations.NullMarked;
