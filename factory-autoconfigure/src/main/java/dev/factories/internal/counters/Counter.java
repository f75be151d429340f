package dev.factories.internal.counters;

import java.sql.SQLException;
import java.util.NavigableSet;

/** What makes the values of a column. It is good for one use, in the transaction that found it. */
public interface Counter {
    /**
     * Sees to it that none of these values is made from now on. It never goes back, and ends no transaction.
     *
     * @throws Immovable if that is known to be impossible; the transaction is then as good as before
     */
    void movePast(NavigableSet<Long> ids) throws SQLException;

    /** Whether an insert may give a value only if it says {@code overriding system value}. */
    default boolean isAlways() {
        return false;
    }

    /** Why a counter cannot be moved. */
    final class Immovable extends SQLException {
        private static final long serialVersionUID = 1;

        public Immovable(String reason) {
            super(reason);
        }
    }
}
