/** The store of tables that no class maps. */
@NullMarked
package dev.factories.internal.tables;

import org.jspecify.annotations.NullMarked;
