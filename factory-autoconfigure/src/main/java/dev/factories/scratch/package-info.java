/** Throw-away entities and classes that a test declares for itself. */
@NullMarked
package dev.factories.scratch;

import org.jspecify.annotations.NullMarked;
