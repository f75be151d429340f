package dev.factories.internal.direct;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.ManyRows;
import dev.factories.internal.schema.TableName;
import dev.factories.spi.FailureKind;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.hibernate.type.descriptor.WrapperOptions;
import org.jspecify.annotations.Nullable;

/**
 * One table's insert, with a Hibernate binder for each parameter.
 *
 * @param head up to and including the word {@code values}
 * @param values in brackets
 */
record Insert(String head, String values, List<JdbcMapping> types) {

    private static final Pattern PARTS = Pattern.compile(
            "(?is)(?:/\\*.*?\\*/\\s*)?(?:select [^(]* from final table \\(\\s*)?(insert into .*?\\)[a-z ]* values)\\s*(\\(.*)");

    /** Null for any statement other than a plain insert of values. What follows those only reads the id back. */
    static @Nullable Insert parse(String sql, List<JdbcMapping> types) {
        Matcher parts = PARTS.matcher(sql);
        if (!parts.matches()) {
            return null;
        }
        String rest = parts.group(2);
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i < rest.length(); i++) {
            char letter = rest.charAt(i);
            quoted ^= letter == '\'';
            depth += quoted ? 0 : letter == '(' ? 1 : letter == ')' ? -1 : 0;
            if (depth == 0) {
                return rest.substring(i + 1).matches("(?is)\\s*(\\)|returning .*)?\\s*")
                        ? new Insert(parts.group(1), rest.substring(0, i + 1), types)
                        : null;
            }
        }
        return null;
    }

    /** Gives a row the id that the database has given it. */
    interface NewId {
        void read(ResultSet keys, int row) throws SQLException;
    }

    void run(SessionImplementor session, List<@Nullable Object[]> rows) {
        run(session, rows, null, (keys, row) -> {});
    }

    /** @param id the column that the database fills, as SQL */
    void run(SessionImplementor session, List<@Nullable Object[]> rows, @Nullable String id, NewId newId) {
        // The inspector is how an identity that is always generated gets overridden.
        StatementInspector inspector = session.getJdbcCoordinator()
                .getJdbcSessionOwner()
                .getJdbcSessionContext()
                .getStatementInspector();
        String sql = head + " " + values;
        String changed = inspector == null ? null : inspector.inspect(sql);
        Insert inspected =
                changed == null || changed.equals(sql) ? this : requireNonNull(parse(changed, types), changed);
        session.getJdbcServices().getSqlStatementLogger().logStatement(sql);
        Connection connection =
                session.getJdbcCoordinator().getLogicalConnection().getPhysicalConnection();
        try {
            Dialect dialect = Dialect.of(connection);
            new ManyRows(
                            inspected.head,
                            inspected.values,
                            types.size(),
                            id == null ? List.of() : List.of(TableName.nameIn(id)),
                            String.valueOf(id),
                            dialect.newKeys())
                    .write(connection, dialect, new Bindings(this, session, rows, newId));
        } catch (SQLException refused) {
            throw session.getExceptionConverter()
                    .convert(session.getJdbcServices()
                            .getSqlExceptionHelper()
                            .convert(refused, "could not execute statement", sql));
        }
    }

    private record Bindings(Insert insert, WrapperOptions options, List<@Nullable Object[]> rows, NewId newId)
            implements ManyRows.Rows {

        @Override
        public int count() {
            return rows.size();
        }

        @Override
        public long size(int row) {
            long size = 0;
            for (Object value : rows.get(row)) {
                size += ManyRows.sizeOf(value);
            }
            return size;
        }

        @Override
        @SuppressWarnings("unchecked") // Each value is what Hibernate has made for that binder.
        public void bind(PreparedStatement statement, int row, int offset) throws SQLException {
            @Nullable Object[] values = rows.get(row);
            for (int i = 0; i < values.length; i++) {
                insert.types.get(i).getJdbcValueBinder().bind(statement, values[i], offset + i + 1, options);
            }
        }

        @Override
        public void readKeys(ResultSet keys, int row) throws SQLException {
            newId.read(keys, row);
        }

        @Override
        public void ignored() {
            throw new Failure(
                    FailureKind.CONFLICT,
                    "The database has taken this statement, but has not written all of its rows: " + insert.head
                            + " ...");
        }
    }
}
