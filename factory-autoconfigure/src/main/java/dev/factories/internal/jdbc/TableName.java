package dev.factories.internal.jdbc;

import org.jspecify.annotations.Nullable;

/** A table, spelled as the database has it. */
public record TableName(@Nullable String catalog, @Nullable String schema, String name) {}
