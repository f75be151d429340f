/** Reads and compares objects that exist already. */
@NullMarked
package dev.factories.internal.rows;

import org.jspecify.annotations.NullMarked;
