package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.spi.FailureKind;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The table that says which scenarios a database has had. Line 0 of a scenario is its claim; each further line is a row
 * that it made, with a label, or without one as a witness that its rows are still there; or it is part of a {@link Note}.
 * The lines below 0 are {@link RecordedReceipts}, which only seeding again reads. The endpoint has {@link RequestLines} there too.
 */
final class SeedingRecord {
    static final String TABLE = "factories_seeding";
    static final int LINE_LENGTH = 2000;
    static final int FORMAT = 2;
    static final String INSERT = "insert into " + TABLE
            + " (scenario, line_no, format_version, seeded_at, label_name, factory_name, row_id) values (?, ?, ?, ?, ?, ?, ?)";
    private static final String CREATE = "create table " + TABLE
            + " (scenario varchar(190) not null, line_no integer not null, format_version integer not null,"
            + " seeded_at numeric(19) not null, label_name varchar(255), factory_name varchar(255), row_id varchar(2000), primary key (scenario, line_no))";

    /** @param id JSON, as a relation is written in a seed file */
    record Line(
            @Nullable String label,
            @Nullable String factory,
            @Nullable String id) {}

    /** @param seededAt in milliseconds since 1970 */
    record Entry(String scenario, int format, long seededAt, List<Line> lines) {
        /** Format 1 has too little to tell whose a row is. */
        boolean hasReceipts() {
            return format > 1;
        }

        String remedy() {
            return hasReceipts()
                    ? "To seed again, start once with " + Again.PROPERTY + "=true."
                    : Again.PROPERTY
                            + " cannot remove what an earlier release seeded. To seed that scenario again, delete what it made, and its rows in "
                            + TABLE + ".";
        }
    }

    private final JdbcTemplate jdbc;

    SeedingRecord(DataSource dataSource) {
        this.jdbc = new JdbcTemplate(dataSource);
    }

    /** Makes the table unless it is there, which it may be a moment later if another instance is starting. */
    void open() {
        if (!exists()) {
            try {
                commit(() -> jdbc.update(CREATE));
            } catch (DataAccessException refused) {
                if (!exists()) {
                    throw new Failure(
                            FailureKind.SCENARIO,
                            "Cannot make the table that records what was seeded: " + Shown.cause(refused)
                                    + "\nAdd this to a migration: " + CREATE,
                            refused);
                }
            }
        }
    }

    boolean exists() {
        ConnectionCallback<Boolean> find =
                connection -> new Catalog(connection).locate(null, TABLE).isPresent();
        return requireNonNull(jdbc.execute(find));
    }

    /** Commits by itself, also where the pool has auto-commit off. */
    private void commit(Runnable change) {
        new TransactionTemplate(new DataSourceTransactionManager(requireNonNull(jdbc.getDataSource())))
                .executeWithoutResult(status -> change.run());
    }

    Map<String, Entry> read() {
        Map<String, Entry> entries = new LinkedHashMap<>();
        RowCallbackHandler add = row -> {
            if (row.getInt("format_version") > FORMAT) {
                throw new Failure(
                        FailureKind.SCENARIO,
                        "The table " + TABLE + " was written in format " + row.getInt("format_version")
                                + ", and this release reads format " + FORMAT + ". Upgrade the starter.");
            }
            String scenario = row.getString("scenario");
            if (row.getInt("line_no") == 0) {
                entries.put(
                        scenario,
                        new Entry(scenario, row.getInt("format_version"), row.getLong("seeded_at"), new ArrayList<>()));
            } else if (entries.containsKey(scenario)) {
                entries.get(scenario)
                        .lines()
                        .add(new Line(
                                row.getString("label_name"), row.getString("factory_name"), row.getString("row_id")));
            }
        };
        jdbc.query("select * from " + TABLE + " where line_no >= 0 order by scenario, line_no", add);
        return entries;
    }

    /** All or none, and only those very runs: another instance may have replaced one since it was read. */
    void forget(List<Entry> entries) {
        commit(() -> entries.forEach(this::delete));
    }

    /** In the caller's transaction. */
    void delete(Entry entry) {
        jdbc.update(
                "delete from " + TABLE + " where scenario = ? and seeded_at = ?", entry.scenario(), entry.seededAt());
    }

    /** Takes the claim of a run that is to be deleted. It waits while another instance has it, and is false if that one replaced the run. */
    boolean reclaim(Entry entry) {
        return jdbc.update(
                        "update " + TABLE
                                + " set label_name = 'again' where scenario = ? and line_no = 0 and seeded_at = ?",
                        entry.scenario(),
                        entry.seededAt())
                == 1;
    }

    /** Adds lines to a run, and commits. */
    void append(Entry entry, List<Line> lines) {
        commit(() -> write(entry, entry.lines().size() + 1, lines));
    }

    /** In the scenario's transaction. It waits while another instance has the claim, and fails if that one commits. */
    void claim(String scenario, long now) {
        jdbc.update(
                "insert into " + TABLE + " (scenario, line_no, format_version, seeded_at) values (?, 0, ?, ?)",
                scenario,
                FORMAT,
                now);
    }

    void write(Entry entry) {
        write(entry, 1, entry.lines());
    }

    private void write(Entry entry, int first, List<Line> lines) {
        jdbc.batchUpdate(
                INSERT,
                IntStream.range(0, lines.size())
                        .mapToObj(i -> new @Nullable Object[] {
                            entry.scenario(),
                            first + i,
                            entry.format(),
                            entry.seededAt(),
                            lines.get(i).label(),
                            lines.get(i).factory(),
                            lines.get(i).id()
                        })
                        .toList(),
                new int[] {
                    Types.VARCHAR,
                    Types.INTEGER,
                    Types.INTEGER,
                    Types.BIGINT,
                    Types.VARCHAR,
                    Types.VARCHAR,
                    Types.VARCHAR
                });
    }
}
