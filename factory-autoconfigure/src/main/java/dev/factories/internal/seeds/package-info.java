/** Scenarios that are written as YAML, JSON or CSV files. */
@NullMarked
package dev.factories.internal.seeds;

import org.jspecify.annotations.NullMarked;
