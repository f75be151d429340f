/** Other people's value classes: which they are, and the public ways to make one. */
@NullMarked
package dev.factories.internal.library;

import org.jspecify.annotations.NullMarked;
