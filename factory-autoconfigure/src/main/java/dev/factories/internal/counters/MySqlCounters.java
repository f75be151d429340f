package dev.factories.internal.counters;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** MySQL, where {@code auto_increment} moves past given ids by itself, and takes 0 for no id at all. */
public class MySqlCounters extends IdCounters {
    @Override
    public Optional<Counter> ofColumn(Connection connection, IdColumn column) throws SQLException {
        return Optional.empty();
    }

    @Override
    public Restoring keepingZero(Connection connection) throws SQLException {
        String before =
                run(connection, "select @@session.sql_mode").orElseThrow().get(0);
        run(
                connection,
                "set session sql_mode = concat_ws(',', nullif(@@session.sql_mode, ''), 'NO_AUTO_VALUE_ON_ZERO')");
        return () -> run(connection, "set session sql_mode = ?", before);
    }

    @Override
    public boolean reportsKey(long id) {
        return id > 0;
    }
}
