/** Which scenarios there are, in what order they run, and with which params. */
@NullMarked
package dev.factories.internal.scenario;

import org.jspecify.annotations.NullMarked;
