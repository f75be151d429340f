/** What a type is: attributes, constraints, relations and keys, merged from reflection, validation and mapping. */
@NullMarked
package dev.factories.internal.model;

import org.jspecify.annotations.NullMarked;
