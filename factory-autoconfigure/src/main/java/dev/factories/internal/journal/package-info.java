/** What spans several calls: the records, labels and receipts of a test, a request or a seeding, and its transactions. */
@NullMarked
package dev.factories.internal.journal;

import org.jspecify.annotations.NullMarked;
