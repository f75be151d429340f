/** What the engine asks of any store, and which store a type belongs to. */
@NullMarked
package dev.factories.internal.store;

import org.jspecify.annotations.NullMarked;
