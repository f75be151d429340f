/** What all stages share: names, the wording of values, and kinds of failure. Nothing under this package is API. */
@NullMarked
package dev.factories.internal;

import org.jspecify.annotations.NullMarked;
