/** What the live schema says about tables, read from JDBC metadata. */
@NullMarked
package dev.factories.internal.jdbc;

import org.jspecify.annotations.NullMarked;
