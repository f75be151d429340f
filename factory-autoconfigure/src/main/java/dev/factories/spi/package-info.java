/** What an application may plug in, as beans. */
@NullMarked
package dev.factories.spi;

import org.jspecify.annotations.NullMarked;
