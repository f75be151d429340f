/** Inserts entities without Hibernate's session, by the statements and the bindings of its mapping. */
@NullMarked
package dev.factories.internal.direct;

import org.jspecify.annotations.NullMarked;
