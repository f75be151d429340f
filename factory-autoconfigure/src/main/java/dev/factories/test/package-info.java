/** The way in from tests. */
@NullMarked
package dev.factories.test;

import org.jspecify.annotations.NullMarked;
