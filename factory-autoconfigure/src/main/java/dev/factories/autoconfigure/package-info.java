/** Conditions, properties and wiring. */
@NullMarked
package dev.factories.autoconfigure;

import org.jspecify.annotations.NullMarked;
