/** What happens, and in what order, for each kind of call. */
@NullMarked
package dev.factories.internal.lifecycle;

import org.jspecify.annotations.NullMarked;
