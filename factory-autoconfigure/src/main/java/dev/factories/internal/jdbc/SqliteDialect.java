package dev.factories.internal.jdbc;

/** SQLite. */
final class SqliteDialect extends Dialect {}
