package dev.factories.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A test against a real database and the entities that are nested in it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class JpaTest {
    protected ConfigurableApplicationContext context;
    protected String url;
    protected Factories factories;
    protected EntityManager entityManager;
    protected JdbcTemplate jdbc;

    /** Statements that make the schema, for a test that does not leave that to Hibernate. */
    protected List<String> schema() {
        return List.of();
    }

    protected String[] properties() {
        return new String[0];
    }

    @BeforeAll
    void start() {
        // The build's other JVM may be running this class on enhanced entities, through a loader of its own.
        boolean enhanced = !ClassLoader.getSystemClassLoader().equals(getClass().getClassLoader());
        url = Database.CURRENT.emptySchema(getClass().getSimpleName() + (enhanced ? "_enhanced" : ""));
        Database.execute(url, schema().toArray(String[]::new));
        context = application(schema().isEmpty());
        factories = context.getBean(Factories.class);
        entityManager =
                SharedEntityManagerCreator.createSharedEntityManager(context.getBean(EntityManagerFactory.class));
        jdbc = new JdbcTemplate(context.getBean(DataSource.class));
    }

    /** Another application on the same database, as a second run or a second process would be. */
    protected ConfigurableApplicationContext application(boolean makeSchema) {
        return Applications.of(getClass(), url)
                .properties(properties())
                .properties(makeSchema ? Map.of() : Map.of("spring.jpa.hibernate.ddl-auto", "none"))
                .run();
    }

    /** Each test's mappings also serve to compare the two ways of an insert. */
    @AfterAll
    void stop() {
        try (ConfigurableApplicationContext closing = context) {
            if (Boolean.getBoolean("bothPaths")) {
                BothPaths.compare(closing);
            }
        }
    }

    protected void inTransaction(Runnable work) {
        new TransactionTemplate(context.getBean(PlatformTransactionManager.class))
                .executeWithoutResult(status -> work.run());
    }

    /** Runs the work as a transactional test does. */
    protected void rolledBack(Runnable work) {
        new TransactionTemplate(context.getBean(PlatformTransactionManager.class)).executeWithoutResult(status -> {
            work.run();
            assertThat(status.isRollbackOnly()).as("the transaction is spoilt").isFalse();
            status.setRollbackOnly();
        });
    }

    /** The rows that the work adds, by table. */
    protected Map<String, Long> added(Runnable work) {
        Map<String, Long> before = rows();
        work.run();
        Map<String, Long> added = rows();
        added.replaceAll((table, count) -> count - before.get(table));
        added.values().removeIf(count -> count == 0);
        return added;
    }

    private Map<String, Long> rows() {
        List<String> tables = jdbc.execute((ConnectionCallback<List<String>>) connection -> {
            List<String> names = new ArrayList<>();
            try (ResultSet rows = connection
                    .getMetaData()
                    .getTables(connection.getCatalog(), connection.getSchema(), "%", new String[] {"TABLE"})) {
                while (rows.next()) {
                    names.add(rows.getString("TABLE_NAME").toLowerCase(Locale.ROOT));
                }
            }
            return names;
        });
        Map<String, Long> rows = new TreeMap<>();
        tables.forEach(table -> rows.put(table, jdbc.queryForObject("select count(*) from " + table, Long.class)));
        return rows;
    }
}
