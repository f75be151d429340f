package dev.factories.schemas;

import static dev.factories.support.Database.CURRENT;
import static dev.factories.support.Database.MARIADB;
import static dev.factories.support.Database.MYSQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import java.util.List;
import java.util.stream.Stream;

/** A test that makes its own tables, in an application that has no entities of its own. */
abstract class SchemaTest extends JpaTest {
    private int tables;

    /** Runs statements in which {@code ID} stands for a key that counts by itself, and {@code STAMP} for a date with a time. */
    void run(String... statements) {
        for (String sql : statements) {
            jdbc.execute(sql.replaceAll("\\bID\\b", CURRENT.identity())
                    .replace("STAMP", CURRENT == MYSQL || CURRENT == MARIADB ? "datetime" : "timestamp"));
        }
    }

    /** Makes a table with these columns and constraints, and then runs statements in which {@code TABLE} stands for it. */
    String table(String columns, String... more) {
        String name = "made_" + ++tables;
        run("create table " + name + " (" + columns.replace("TABLE", name) + ")");
        Stream.of(more).forEach(sql -> run(sql.replace("TABLE", name)));
        return name;
    }

    /** The database's own constraints are the judge of these rows. */
    void fills(String table) {
        long before = count(table);
        factories.table(table).create();
        factories.table(table).create(2);
        factories.table(table).insert(40);
        assertThat(count(table)).isEqualTo(before + 43);
    }

    long count(String rows) {
        return jdbc.queryForObject("select count(*) from " + rows, Long.class);
    }

    static void only(Database... databases) {
        assumeTrue(List.of(databases).contains(CURRENT));
    }
}
