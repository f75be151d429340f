package dev.factories.internal.counters;

import java.math.BigInteger;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** MariaDB, which has sequences too. Its {@code setval} never goes back, and is no {@code alter} that clean-up would count. */
public final class MariaDbCounters extends MySqlCounters {
    private static final Pattern DRAWN = Pattern.compile("nextval\\(((?:`[^`]*`|\"[^\"]*\"|[\\w.])+)\\)");

    private static final String DEFAULT = """
            select column_default from information_schema.columns where table_schema = ? and table_name = ? and column_name = ?""";

    @Override
    public Optional<Counter> ofColumn(Connection connection, IdColumn column) throws SQLException {
        Located at = locate(connection, column);
        return run(connection, DEFAULT, at.qualifier(), at.table(), at.column())
                .map(row -> DRAWN.matcher(String.valueOf(row.get(0))))
                .filter(Matcher::matches)
                .map(drawn -> sequence(connection, drawn.group(1)));
    }

    /** What the server has cached cannot be read, so the sequence is told also where it may be past the ids already. */
    @Override
    public Counter sequence(Connection connection, String asWritten) {
        return ids -> {
            Progression values = Progression.in(
                    run(
                                    connection,
                                    "select next_not_cached_value, if(increment = 0, 1, increment), minimum_value, maximum_value from "
                                            + asWritten)
                            .orElseThrow(() -> missing(asWritten)),
                    0);
            Optional<BigInteger> steps = values.stepsPast(ids);
            if (steps.isPresent()) {
                run(connection, "select setval(" + asWritten + ", " + values.after(steps.get()) + ", 0)");
            }
        };
    }

    @Override
    public boolean reportsKey(long id) {
        return id != 0;
    }
}
