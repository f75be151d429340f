package dev.factories.internal.store;

/**
 * A saved object, in as little memory as its store needs to find it.
 *
 * @param id the object itself, for a store that cannot do with less
 */
public record RowId(Class<?> type, Object id) {}
