/** Spring Data: saving through repositories, and the mapping of stores other than JPA. */
@NullMarked
package dev.factories.internal.data;

import org.jspecify.annotations.NullMarked;
