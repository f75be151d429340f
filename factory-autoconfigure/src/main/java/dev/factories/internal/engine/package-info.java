/** The facade, and the wiring of the stages. No stage names it. */
@NullMarked
package dev.factories.internal.engine;

import org.jspecify.annotations.NullMarked;
