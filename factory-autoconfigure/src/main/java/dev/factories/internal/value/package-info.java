/** Finds a lifelike value that satisfies an attribute's rules. */
@NullMarked
package dev.factories.internal.value;

import org.jspecify.annotations.NullMarked;
