package dev.factories.internal.counters;

import java.sql.Connection;
import java.util.Optional;

/** SQLite, whose next id is always past the highest that is stored. */
public final class SqliteCounters extends IdCounters {
    @Override
    public Optional<Counter> ofColumn(Connection connection, IdColumn column) {
        return Optional.empty();
    }

    @Override
    public boolean hasSeveralWriters() {
        return false;
    }
}
