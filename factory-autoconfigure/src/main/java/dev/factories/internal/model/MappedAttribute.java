package dev.factories.internal.model;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * What a store knows about an attribute.
 *
 * @param rules what its columns allow
 * @param embedded the mapping of its value, or of its elements, if they are embedded
 * @param association set if its value, or its elements, are other entities
 * @param order set if the store keeps its elements sorted
 * @param type set where no class declares it
 */
public record MappedAttribute(
        Set<Flag> flags,
        Rules rules,
        @Nullable MappedType embedded,
        @Nullable Association association,
        @Nullable Comparator<Object> order,
        @Nullable ResolvableType type) {
    public MappedAttribute(
            Set<Flag> flags,
            Rules rules,
            @Nullable MappedType embedded,
            @Nullable Association association,
            @Nullable Comparator<Object> order) {
        this(flags, rules, embedded, association, order, null);
    }

    /** The roles that an attribute can have. */
    public enum Flag {
        ID,
        VERSION,
        /** Saving fills it in. */
        GENERATED,
        /** What saving fills in is only a default, which inference may replace. */
        DEFAULTED,

        /** A relation whose foreign key may be checked after its row is inserted. */
        DEFERRABLE,
        /** A timestamp or an audit field, which saving may replace although it has a value. */
        STAMPED,
        /** An id that is known only once the row is inserted. */
        GENERATED_BY_INSERT,
        /** An id whose generator does not accept a given value, or a generated column. */
        REFUSES_GIVEN,
        /** A relation whose columns cannot be updated. */
        FIXED,
        /** A collection that has columns of its own to write. */
        WRITTEN_ON_FLUSH,
        /** A collection whose elements are in that of no other object. */
        ONE_TO_MANY,
        /** It holds a copy of a related row's key. */
        COPIED,
        /** A plain table's relation, which linking writes to its columns. */
        FOREIGN_KEY,
        /** A relation with no member: a foreign key behind a plain field, or one that a parent's collection writes. */
        VIRTUAL
    }

    public boolean is(Flag flag) {
        return flags.contains(flag);
    }

    public MappedAttribute and(Flag flag) {
        Set<Flag> more = EnumSet.of(flag);
        more.addAll(flags);
        return new MappedAttribute(more, rules, embedded, association, order, type);
    }

    public static MappedAttribute plain(Flag... flags) {
        return new MappedAttribute(Set.of(flags), new Rules(), null, null, null);
    }
}
