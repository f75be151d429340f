/** What can be configured about the engine, and the limits that follow from that. */
@NullMarked
package dev.factories.internal.settings;

import org.jspecify.annotations.NullMarked;
