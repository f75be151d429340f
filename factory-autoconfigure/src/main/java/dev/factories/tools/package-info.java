/** The command that writes definitions, and converts old fixtures. */
@NullMarked
package dev.factories.tools;

import org.jspecify.annotations.NullMarked;
