/** What the public generators are built on. It knows nothing else of this library. */
@NullMarked
package dev.factories.internal.basis;

import org.jspecify.annotations.NullMarked;
