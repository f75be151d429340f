/** Gives receipts for SQL rows, recognises those rows again, and deletes them in an order that their keys allow. */
@NullMarked
package dev.factories.internal.ownership;

import org.jspecify.annotations.NullMarked;
