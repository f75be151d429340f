package dev.factories.internal.counters;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.schema.TableName;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** H2. A restart is the one kind of {@code alter} that does not commit there, and no rollback takes it back. */
public final class H2Counters extends IdCounters {
    private static final Pattern DRAWN = Pattern.compile("NEXT VALUE FOR ((?:\"[^\"]*\"|\\.)+)");

    private static final String COLUMN = """
            select identity_generation, coalesce(c.column_default, (select domain_default from information_schema.domains d
                where d.domain_schema = c.domain_schema and d.domain_name = c.domain_name)),
              identity_base, identity_increment, identity_minimum, identity_maximum
            from information_schema.columns c where table_schema = ? and table_name = ? and column_name = ?""";

    private static final String SEQUENCE = """
            select sequence_schema, sequence_name, base_value, increment, minimum_value, maximum_value
            from information_schema.sequences
            where upper(sequence_schema) = upper(coalesce(?, current_schema)) and upper(sequence_name) = upper(?)
            order by sequence_name = ? desc""";

    @Override
    public Optional<Counter> ofColumn(Connection connection, IdColumn column) throws SQLException {
        Located at = locate(connection, column);
        List<@Nullable String> row =
                run(connection, COLUMN, at.qualifier(), at.table(), at.column()).orElse(null);
        if (row == null) {
            return Optional.empty();
        } else if (row.get(0) != null) {
            String target = "table " + quoted(at.qualifier()) + "." + quoted(at.table()) + " alter column "
                    + quoted(at.column());
            return Optional.of(new Found(connection, target, row, "ALWAYS".equals(row.get(0))));
        }
        Matcher drawn = DRAWN.matcher(String.valueOf(row.get(1)));
        return drawn.matches() ? Optional.of(sequence(connection, drawn.group(1))) : Optional.empty();
    }

    @Override
    public Counter sequence(Connection connection, String asWritten) throws SQLException {
        String name = TableName.nameIn(asWritten);
        List<@Nullable String> row = run(connection, SEQUENCE, TableName.qualifierIn(asWritten), name, name)
                .orElseThrow(() -> missing(asWritten));
        return new Found(connection, "sequence " + quoted(row.get(0)) + "." + quoted(row.get(1)), row, false);
    }

    private static String quoted(@Nullable String name) {
        return '"' + requireNonNull(name).replace("\"", "\"\"") + '"';
    }

    /** @param state from its third cell on, the progression. One that is used up has no next value. */
    private record Found(Connection connection, String target, List<@Nullable String> state, boolean isAlways)
            implements Counter {
        @Override
        public void movePast(NavigableSet<Long> ids) throws SQLException {
            if (state.get(2) != null) {
                Progression values = Progression.in(state, 2);
                BigInteger steps = values.stepsPast(ids).orElse(BigInteger.ZERO);
                if (steps.signum() > 0) {
                    run(connection, "alter " + target + " restart with " + values.after(steps));
                }
            }
        }
    }
}
