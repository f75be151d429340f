/** An engine with no application context around it. */
@NullMarked
package dev.factories.internal.standalone;

import org.jspecify.annotations.NullMarked;
