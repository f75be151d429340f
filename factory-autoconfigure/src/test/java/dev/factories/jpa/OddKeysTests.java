package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Isolated;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Keys that a driver or a database does not hand back as they were given, and rows that have no key. */
@Isolated("It changes the default time zone.")
@ExtendWith(OutputCaptureExtension.class)
class OddKeysTests extends JpaTest {
    private static final boolean LIKE_MYSQL = Database.CURRENT.isLikeMySql();
    private static final String TIMESTAMP = LIKE_MYSQL ? "datetime" : "timestamp";

    @Entity(name = "Reading")
    static class Reading {
        @Id
        Instant taken;
    }

    @Embeddable
    record Moment(
            @Column(columnDefinition = "timestamp(3)") LocalDateTime struck,
            @Column(precision = 6, scale = 2) BigDecimal rate) {}

    @Entity(name = "Tick")
    static class Tick {
        @EmbeddedId
        Moment id;
    }

    @Entity(name = "Grade")
    static class Grade {
        @Id
        Integer id;

        String origin;
    }

    private List<String> all(String column, String table) {
        return jdbc.queryForList("select " + column + " from " + table + " order by 1", String.class);
    }

    private void assertOnlyOursGoes(String table, String type, String realKey, Object ourKey) {
        jdbc.execute("create table " + table + " (k " + type + " primary key, origin varchar(9))");
        jdbc.update("insert into " + table + " values (" + realKey + ", 'real')");
        factories.table(table).with("k", ourKey).with("origin", "ours").create();

        factories.cleanUp();

        assertThat(all("origin", table)).containsExactly("real");
    }

    @Test
    void aTimeKeepsItsMicroseconds() {
        assertOnlyOursGoes("slot", "time(6)", "'10:00:00.123'", LocalTime.parse("10:00:00.123456"));
    }

    @Test
    void aTimeThatTheLocalClockSkipsIsNotTheNextHour() {
        TimeZone usual = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
        try {
            assertOnlyOursGoes("gap", TIMESTAMP, "'2024-03-31 03:30:00'", LocalDateTime.parse("2024-03-31T02:30:00"));
        } finally {
            TimeZone.setDefault(usual);
        }
    }

    @Test
    void aTinyNumberIsNotABoolean() {
        assumeTrue(LIKE_MYSQL);
        jdbc.execute("alter table grade modify id tinyint(1)");
        jdbc.update("insert into grade (id, origin) values (1, 'real')");
        factories.of(Grade.class).with("id", 2).create();

        factories.cleanUp();

        assertThat(all("origin", "grade")).containsExactly("real");
    }

    @Test
    void aKeyThatTheDatabaseRoundsIsFound() {
        factories
                .of(Tick.class)
                .with("id", new Moment(LocalDateTime.parse("2024-01-01T10:00:00.123756789"), new BigDecimal("1.556")))
                .create();
        factories
                .of(Reading.class)
                .with("taken", Instant.parse("2024-01-01T10:00:00.123456789Z"))
                .create();

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("reading", 1L, "tick", 1L));
    }

    @Test
    void aKeyThatOnlyChangedItsCaseIsTheSameWhereTheDatabaseSaysSo() {
        assumeTrue(Database.CURRENT != Database.POSTGRESQL);
        jdbc.execute("create table label (k "
                + (LIKE_MYSQL
                        ? "varchar(9)"
                        : Database.CURRENT == Database.SQLITE ? "varchar(9) collate nocase" : "varchar_ignorecase(9)")
                + " primary key, email varchar(80) not null)");
        factories.table("label").with("k", "abc").create();
        jdbc.update("update label set k = upper(k)");

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("label", 1L));
    }

    @Test
    void aRowWhoseKeyWasChangedIsReportedAndOneThatWasDeletedIsNot(CapturedOutput output) {
        jdbc.execute("create table alias (k varchar(9) primary key, email varchar(80) not null)");
        factories.table("alias").with("k", "a").create();
        factories.table("alias").with("k", "gone").create();
        jdbc.update("update alias set k = 'b' where k = 'a'");
        jdbc.update("delete from alias where k = 'gone'");

        factories.cleanUp();

        assertThat(all("k", "alias")).containsExactly("b");
        assertThat(output).contains("1 alias: a row whose key seems to have been changed");
    }

    @Test
    void aTwinThatWasThereFirstStaysWhenOursHasGone() {
        jdbc.execute("create table twin (n int not null)");
        jdbc.update("insert into twin values (1)");
        factories.table("twin").with("n", 1).create();
        factories.table("twin").with("n", 1).create(2);
        jdbc.update("delete from twin");
        jdbc.update("insert into twin values (1), (1)");

        factories.cleanUp();

        assertThat(all("n", "twin")).containsExactly("1");
    }

    @Test
    void aRowMadeThroughAViewGoesUnlessItHasATwin(CapturedOutput output) {
        assumeTrue(
                Database.CURRENT != Database.H2 && Database.CURRENT != Database.SQLITE, "Their views are read-only.");
        jdbc.execute("create table base (name varchar(9) not null)");
        jdbc.execute("create view shown as select name as label from base");
        jdbc.update("insert into base values ('real'), ('twin')");
        factories.table("shown").with("label", "ours").create(2);
        factories.table("shown").with("label", "twin").create();

        factories.cleanUp();

        assertThat(all("name", "base")).containsExactly("real", "twin", "twin");
        assertThat(output).contains("1 shown: a row");
    }
}
