package dev.factories.benchmarks;

import dev.factories.benchmarks.shop.Shop;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Parents with a child each, into empty tables of one database, by {@code insert} and by a JDBC batch in turns, so that a slow
 * moment of the machine hits both. It prints a name and the median in milliseconds on each line.
 */
public final class InsertLoad {

    static final List<String> KINDS = List.of("sequence", "identity", "plain");

    private static final int PARENTS = Integer.getInteger("parents", 40_000);
    private static final int BATCH = 1000;
    private static final int ROUNDS = 3;

    /** The compiler needs several rounds for the first kind, and the others share most of its code. */
    private static final int FIRST_WARM_UPS = 4;

    private final ConfigurableApplicationContext context;
    private final String database;

    private InsertLoad(String database) {
        this.database = database;
        this.context = Shop.start(database);
    }

    public static void main(String[] arguments) throws SQLException {
        InsertLoad load = new InsertLoad(arguments[0]);
        Shop.makePlainTables(load.context, load.database);
        for (String kind : KINDS) {
            load.measure(kind);
        }
        Shop.dropPlainTables(load.context);
        load.context.close();
    }

    private void measure(String kind) throws SQLException {
        for (int i = 0; i < (kind.equals(KINDS.get(0)) ? FIRST_WARM_UPS : 2); i++) {
            time(kind, false);
        }
        long[] inserts = new long[ROUNDS];
        long[] batches = new long[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            batches[round] = time(kind, true);
            inserts[round] = time(kind, false);
        }
        System.out.println("Insert.insert " + database + " " + kind + " " + median(inserts));
        System.out.println("Insert.jdbc " + database + " " + kind + " " + median(batches));
    }

    private long time(String kind, boolean byHand) throws SQLException {
        Shop.empty(context, database, kind);
        long start = System.nanoTime();
        if (byHand) {
            jdbc(kind);
        } else {
            Shop.parents(context, kind).insert(PARENTS);
        }
        return (System.nanoTime() - start) / 1_000_000;
    }

    private static long median(long[] times) {
        Arrays.sort(times);
        return times[times.length / 2];
    }

    /** With sequences it counts the ids itself, which no real code could beat. It commits each batch. */
    private void jdbc(String ids) throws SQLException {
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
