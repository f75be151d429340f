package dev.factories.benchmarks;

import dev.factories.Factories;
import dev.factories.benchmarks.market.Market;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** A population on PostgreSQL, beside a JDBC batch of the very same rows. It prints a name and milliseconds on each line. */
public final class PopulationLoad {

    /** Each unit of a population's size gives this many rows of the market. */
    private static final int ROWS_PER_SIZE = 38;

    private static final int BATCH = 1000;

    /** Parents first. */
    private static final List<String> TABLES = List.of(
            "country",
            "category",
            "supplier",
            "product",
            "client",
            "address",
            "purchase",
            "purchase_line",
            "shipment",
            "review");

    private final ConfigurableApplicationContext context = new SpringApplicationBuilder(Market.class)
            .properties(
                    "spring.datasource.url=" + System.getProperty("postgresql.url"),
                    "spring.jpa.hibernate.ddl-auto=create-drop")
            .run();
    private final JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);

    public static void main(String[] arguments) throws SQLException {
        int rows = Integer.parseInt(arguments[0]);
        PopulationLoad load = new PopulationLoad();
        load.populate(rows / 5);
        System.out.println("Population.tenth " + load.populate(rows / 10));
        System.out.println("Population.whole " + load.populate(rows));
        System.out.println("Population.jdbc " + load.writeAgain());
        load.context.close();
    }

    private void empty() {
        jdbc.execute("truncate " + String.join(", ", TABLES));
    }

    private long populate(int rows) {
        empty();
        long start = System.nanoTime();
        Map<String, Long> made = context.getBean(Factories.class)
                .population()
                .rows(rows / ROWS_PER_SIZE + 1)
                .insert()
                .created();
        long took = (System.nanoTime() - start) / 1_000_000;
        long total = made.values().stream().mapToLong(Long::longValue).sum();
        if (made.size() != TABLES.size() || Math.abs(total - rows) > rows / 100) {
            throw new IllegalStateException("The population has made " + made);
        }
        return took;
    }

    /** Only the writing is timed. The rows come with their ids, so no key is read back. */
    private long writeAgain() throws SQLException {
        TABLES.forEach(table -> jdbc.batchUpdate(
                "drop table if exists copy_of_" + table,
                "create unlogged table copy_of_" + table + " as table " + table));
        empty();
        long nanos = 0;
        DataSource source = context.getBean(DataSource.class);
        try (Connection reading = source.getConnection();
                Connection writing = source.getConnection()) {
            reading.setAutoCommit(false);
            writing.setAutoCommit(false);
            for (String table : TABLES) {
                nanos += writeAgain(table, reading, writing);
            }
            reading.commit();
        }
        TABLES.forEach(table -> jdbc.execute("drop table copy_of_" + table));
        return nanos / 1_000_000;
    }

    private static long writeAgain(String table, Connection reading, Connection writing) throws SQLException {
        long nanos = 0;
        try (Statement query = reading.createStatement()) {
            query.setFetchSize(BATCH);
            try (ResultSet rows = query.executeQuery("select * from copy_of_" + table + " order by id");
                    PreparedStatement insert = writing.prepareStatement("insert into " + table + " values (?"
                            + ", ?".repeat(rows.getMetaData().getColumnCount() - 1) + ")")) {
                for (List<Object[]> batch = next(rows); !batch.isEmpty(); batch = next(rows)) {
                    long start = System.nanoTime();
                    for (Object[] row : batch) {
                        for (int i = 0; i < row.length; i++) {
                            insert.setObject(i + 1, row[i]);
                        }
                        insert.addBatch();
                    }
                    insert.executeBatch();
                    writing.commit();
                    nanos += System.nanoTime() - start;
                }
            }
        }
        return nanos;
    }

    private static List<Object[]> next(ResultSet rows) throws SQLException {
        List<Object[]> batch = new ArrayList<>();
        while (batch.size() < BATCH && rows.next()) {
            Object[] row = new Object[rows.getMetaData().getColumnCount()];
            for (int i = 0; i < row.length; i++) {
                row[i] = rows.getObject(i + 1);
            }
            batch.add(row);
        }
        return batch;
    }
}
