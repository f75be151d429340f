/** Where a test run's rows and time come from. */
@NullMarked
package dev.factories.profile;

import org.jspecify.annotations.NullMarked;
