/** Values written as text: reading them into a factory, and writing objects back out. */
@NullMarked
package dev.factories.internal.text;

import org.jspecify.annotations.NullMarked;
