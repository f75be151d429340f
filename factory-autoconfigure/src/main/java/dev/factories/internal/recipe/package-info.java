/** What definitions and callers say, as layers that are checked when they are added. */
@NullMarked
package dev.factories.internal.recipe;

import org.jspecify.annotations.NullMarked;
