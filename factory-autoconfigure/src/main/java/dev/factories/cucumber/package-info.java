/** Ready Cucumber steps for any factory. Add this package to the glue. */
@NullMarked
package dev.factories.cucumber;

import org.jspecify.annotations.NullMarked;
