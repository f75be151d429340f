package dev.factories.internal.store;

import java.util.Set;

/**
 * A saved object, in as little memory as its store needs to find or delete it.
 *
 * @param id the object itself, for a store that cannot do with less
 * @param roles the names of the collections that the factories put it into, in objects that were there already
 */
public record RowId(Class<?> type, Object id, Set<String> roles) {}
