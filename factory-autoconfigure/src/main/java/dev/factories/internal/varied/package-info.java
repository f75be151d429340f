/** What inference gives under {@code varied()}: spread choices, optional values, ordered times, and sums that agree. */
@NullMarked
package dev.factories.internal.varied;

import org.jspecify.annotations.NullMarked;
