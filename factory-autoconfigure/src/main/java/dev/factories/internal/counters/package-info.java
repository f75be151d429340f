/** The identities and sequences that make ids, and how each database moves them past ids that were given. */
@NullMarked
package dev.factories.internal.counters;

import org.jspecify.annotations.NullMarked;
