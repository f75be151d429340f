package dev.factories.internal.jdbc;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a store's mapping says about columns that refer to another table. The database need not have a foreign key there.
 *
 * @param role for a {@link Kind#MEMBER}, the collection that the row belongs to
 */
public record MappedReference(Place from, Place to, Kind kind, String role) {
    /** Columns of a table, in any letter case. */
    public record Place(@Nullable String schema, String table, List<String> columns) {}

    /** What the referring row is to the one that it refers to. */
    public enum Kind {
        /** A row with a life of its own. */
        REFERENCE,
        /** A row of one of its collections. */
        PART,
        /** More columns of the same object: a subclass's table or a secondary one. */
        EXTENSION,
        /**
         * A row of another object's join table, or of a collection whose table others write. It is a part only where the
         * factories put it there.
         */
        MEMBER
    }

    public MappedReference(Place from, Place to, Kind kind) {
        this(from, to, kind, "");
    }
}
