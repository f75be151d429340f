package dev.factories.benchmarks;

import dev.factories.Factory;
import dev.factories.benchmarks.shop.Shop;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.context.ConfigurableApplicationContext;

/** 100,000 parents with a child each, into empty tables. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
public class InsertBenchmark {
    static final int PARENTS = 100_000;
    /** A loop is timed on a share of the rows, as its cost per row is constant. */
    static final int LOOP_SHARE = 10;

    private static final int BATCH = 1000;

    @Param({"h2", "postgresql"})
    public String database;

    @Param({"sequence", "identity"})
    public String ids;

    private ConfigurableApplicationContext context;

    @Setup
    public void start() {
        context = Shop.start(database);
    }

    @Setup(Level.Iteration)
    public void empty() {
        Shop.empty(context, database, ids);
    }

    @TearDown
    public void stop() {
        context.close();
    }

    @Benchmark
    public long insert() {
        return Shop.parents(context, ids).insert(PARENTS);
    }

    @Benchmark
    @Warmup(iterations = 4)
    public void loop() {
        Factory<Object> parents = Shop.parents(context, ids);
        for (int i = 0; i < PARENTS / LOOP_SHARE; i++) {
            parents.create();
        }
    }

    /** With sequences it counts the ids itself, which no real code could beat. It commits each batch. */
    @Benchmark
    public void jdbc() throws SQLException {
        boolean counted = ids.equals("sequence");
        String id = counted ? ", id) values (?, ?, ?)" : ") values (?, ?)";
        try (Connection connection = context.getBean(DataSource.class).getConnection();
                PreparedStatement parents = connection.prepareStatement(
                        "insert into " + ids + "_parent (name, login" + id,
                        counted ? new String[0] : new String[] {"id"});
                PreparedStatement children =
                        connection.prepareStatement("insert into " + ids + "_child (parent_id, quantity" + id)) {
            connection.setAutoCommit(false);
            for (long first = 1; first <= PARENTS; first += BATCH) {
                for (long n = first; n < first + BATCH; n++) {
                    add(parents, "Parent " + n, "login" + n, counted ? n : 0);
                }
                parents.executeBatch();
                try (ResultSet keys = counted ? null : parents.getGeneratedKeys()) {
                    for (long n = first; n < first + BATCH; n++) {
                        add(children, keys != null && keys.next() ? keys.getLong(1) : n, 1, counted ? n : 0);
                    }
                }
                children.executeBatch();
                connection.commit();
            }
        }
    }

    private static void add(PreparedStatement statement, Object first, Object second, long id) throws SQLException {
        statement.setObject(1, first);
        statement.setObject(2, second);
        if (id > 0) {
            statement.setLong(3, id);
        }
        statement.addBatch();
    }
}
