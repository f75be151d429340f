/** A class as reflection sees it: its members, and the ways to instantiate it. */
@NullMarked
package dev.factories.internal.reflection;

import org.jspecify.annotations.NullMarked;
