/** Tables as a database has them, and what their checks and keys demand of a row. */
@NullMarked
package dev.factories.internal.schema;

import org.jspecify.annotations.NullMarked;
