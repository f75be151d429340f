/** What names say about values, and the tables of words and places that lifelike values come from. */
@NullMarked
package dev.factories.internal.lifelike;

import org.jspecify.annotations.NullMarked;
