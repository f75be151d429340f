/** The collections and wrappers of other libraries and of the application, which are known by their names and methods. */
@NullMarked
package dev.factories.internal.containers;

import org.jspecify.annotations.NullMarked;
