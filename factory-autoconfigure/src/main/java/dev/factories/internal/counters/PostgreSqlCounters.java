package dev.factories.internal.counters;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * PostgreSQL. A sequence is moved by drawing from it where the way is short, since that cannot go backwards in a race and
 * needs only the privilege that an insert needs. Neither way gives it a new file, which clean-up would take for a restart.
 */
public final class PostgreSqlCounters extends IdCounters {
    private static final BigInteger MOST_DRAWN = BigInteger.valueOf(10_000);
    private static final BigInteger MOST_DRAWN_WITHOUT_UPDATE = BigInteger.valueOf(2_000_000);

    /** Privileges are asked for beforehand, because a refusal would spoil the transaction. */
    private static final String STATE = """
            select s.seqrelid::text, s.seqrelid::regclass::text, wanted.always::text, s.seqcache,
              has_sequence_privilege(s.seqrelid, 'usage, update')::text, has_sequence_privilege(s.seqrelid, 'update')::text,
              case when has_sequence_privilege(s.seqrelid, 'usage, select') then pg_sequence_last_value(s.seqrelid) end,
              s.seqincrement, s.seqmin, s.seqmax
            from (%s) wanted(id, always) join pg_sequence s on s.seqrelid = wanted.id""";

    private static final String BY_NAME = STATE.formatted("select to_regclass(?)::oid, false");

    /** What the default of the column or of its domain draws from, or else what the column owns. Old dumps name it as text. */
    private static final String BY_COLUMN = STATE.formatted("""
            select coalesce(
              (select min(p.refobjid::bigint)::oid from pg_depend p join pg_sequence q on q.seqrelid = p.refobjid
               where p.refclassid = 'pg_class'::regclass and source.plain
                 and p.classid = (case when d.oid is null then 'pg_type' else 'pg_attrdef' end)::regclass
                 and p.objid = coalesce(d.oid, t.oid)),
              to_regclass(substring(source.sql from '^nextval[(][(]''([^'']+)''::text[)]::regclass[)]$'))::oid,
              (select min(p.objid::bigint)::oid from pg_depend p join pg_sequence q on q.seqrelid = p.objid
               where p.classid = 'pg_class'::regclass and p.refclassid = 'pg_class'::regclass
                 and p.refobjid = a.attrelid and p.refobjsubid = a.attnum and source.sql is null)),
              a.attidentity = 'a'
            from pg_attribute a join pg_type t on t.oid = a.atttypid
            left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
            cross join lateral (select sql, sql ~ '^[(]*nextval[(]''.*''::regclass[)]+(::[a-z]+){0,1}$' as plain
              from coalesce(pg_get_expr(d.adbin, d.adrelid), t.typdefault) sql) source
            where a.attrelid = to_regclass(?) and a.attname = (parse_ident(?))[1]""");

    @Override
    public Optional<Counter> ofColumn(Connection connection, IdColumn column) throws SQLException {
        return run(connection, BY_COLUMN, column.table(), column.column()).map(row -> new Found(connection, row));
    }

    @Override
    public Counter sequence(Connection connection, String asWritten) throws SQLException {
        return new Found(connection, run(connection, BY_NAME, asWritten).orElseThrow(() -> missing(asWritten)));
    }

    private static final class Found implements Counter {
        private final Connection connection;
        private final String oid;
        private final String name;
        private final boolean always;
        private final boolean cached;
        private final boolean mayDraw;
        private final boolean maySet;

        /** The last value, the step and the limits. There is no last value before the first is drawn. */
        private final List<@Nullable String> numbers;

        Found(Connection connection, List<@Nullable String> state) {
            this.connection = connection;
            this.oid = requireNonNull(state.get(0));
            this.name = requireNonNull(state.get(1));
            this.always = Boolean.parseBoolean(state.get(2));
            this.cached = !"1".equals(state.get(3));
            this.mayDraw = Boolean.parseBoolean(state.get(4));
            this.maySet = Boolean.parseBoolean(state.get(5));
            this.numbers = new ArrayList<>(state.subList(6, 10));
        }

        @Override
        public boolean isAlways() {
            return always;
        }

        @Override
        public void movePast(NavigableSet<Long> ids) throws SQLException {
            boolean used = numbers.get(0) != null;
            if (!used) {
                require(mayDraw);
                numbers.set(
                        0,
                        run(connection, "select nextval(?::oid::regclass)", oid)
                                .orElseThrow()
                                .get(0));
            }
            Progression fromLast = Progression.in(numbers, 0);
            BigInteger draws = fromLast.stepsPast(ids).orElse(BigInteger.ZERO).subtract(BigInteger.ONE);
            if (cached) {
                movePastCache(fromLast, draws, used);
            } else if (maySet && draws.compareTo(MOST_DRAWN) > 0) {
                set(fromLast.after(draws).toString());
            } else if (draws.signum() > 0) {
                require(mayDraw && draws.compareTo(MOST_DRAWN_WITHOUT_UPDATE) <= 0);
                run(
                        connection,
                        "select count(nextval(?::oid::regclass)) from generate_series(1, ?::int)",
                        oid,
                        draws.toString());
            }
        }

        /** Each connection keeps values of its own, and only setting the sequence makes this one drop them. */
        private void movePastCache(Progression fromLast, BigInteger draws, boolean used) throws SQLException {
            require(maySet);
            run(
                    connection,
                    "select setval(id, " + (fromLast.step().signum() > 0 ? "greatest" : "least")
                            + "(?::bigint, pg_sequence_last_value(id))) from (select ?::oid::regclass) named(id)",
                    fromLast.after(draws.max(BigInteger.ZERO)).toString(),
                    oid);
            if (used) {
                throw new Immovable("The sequence " + name
                        + " has a cache, so other connections may still hold those values." + " Give it CACHE 1.");
            }
        }

        private void set(String last) throws SQLException {
            run(connection, "select setval(?::oid::regclass, ?::bigint)", oid, last);
        }

        private void require(boolean privilege) throws Immovable {
            if (!privilege) {
                throw new Immovable("The database user lacks the UPDATE privilege on the sequence " + name + ".");
            }
        }
    }
}
