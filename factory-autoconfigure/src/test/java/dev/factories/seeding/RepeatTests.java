package dev.factories.seeding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Scenario;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A scenario runs again when its data is really gone, and only then. */
@ExtendWith(OutputCaptureExtension.class)
class RepeatTests {
    private static final String NO_JPA = "spring.autoconfigure.exclude=" + Applications.JPA;
    private static final String NO_REPOSITORIES = "spring.data.jpa.repositories.enabled=false";

    @Entity(name = "Member")
    static class Member extends Row {
        String name;
    }

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue
        UUID id;

        String title;
    }

    @Entity(name = "Draft")
    @SQLRestriction("title <> 'hidden'")
    static class Draft extends Row {
        String title;
    }

    private final String url = Database.CURRENT.emptySchema("repeat");
    private final JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url));
    private final Map<String, Consumer<Factories>> scenarios = new LinkedHashMap<>();

    @BeforeEach
    void makeTables() {
        jdbc.execute("create table note (id " + Database.CURRENT.identity() + ", title varchar(40) not null)");
        jdbc.execute("create table audit_log (message varchar(40) not null)");
    }

    private ConfigurableApplicationContext open(String... properties) {
        ApplicationContextInitializer<GenericApplicationContext> beans = context -> scenarios.forEach((name, work) ->
                context.registerBean(name, Scenario.class, () -> (factories, params) -> work.accept(factories)));
        return Applications.of(RepeatTests.class, url)
                .initializers(beans)
                .properties("spring.profiles.active=dev", "spring.jpa.hibernate.ddl-auto=update", NO_REPOSITORIES)
                .properties(properties)
                .run();
    }

    private long rowsAfterStart(String table, String... properties) {
        open(properties).close();
        return rows(table);
    }

    private long rows(String table) {
        return jdbc.queryForObject("select count(*) from " + table, Long.class);
    }

    private void seedNotes(String way, int count) {
        scenarios.put("notes", factories -> {
            if (way.equals("insert")) {
                factories.table("note").insert(count);
            } else {
                factories.table("note").create(count);
            }
        });
    }

    private void truncateNotesAndRestartIds() {
        jdbc.execute("truncate table note" + (Database.CURRENT.isLikeMySql() ? "" : " restart identity"));
    }

    @Test
    void deletingSomeRowsOrTheLabelledOnesSeedsNothing() {
        scenarios.put("members", factories -> {
            List<Member> members = factories.of(Member.class).create(100);
            factories.label("ada", members.get(50));
        });
        assertThat(rowsAfterStart("member")).isEqualTo(100);
        jdbc.update("delete from member where id <= 3");
        assertThat(rowsAfterStart("member")).isEqualTo(97);
        jdbc.update("delete from member where id <> 77");
        try (ConfigurableApplicationContext context = open()) {
            assertThat(rows("member")).isEqualTo(1);
            assertThatThrownBy(() -> context.getBean(Factories.class).labelled("ada", Member.class))
                    .hasMessageContaining("has been deleted");
        }
    }

    @Test
    void aScenarioThatOnlyInsertsRunsAgainAfterATruncation() {
        scenarios.put("members", factories -> factories.of(Member.class).insert(30));
        assertThat(rowsAfterStart("member")).isEqualTo(30);
        jdbc.execute("truncate table member");
        assertThat(rowsAfterStart("member")).isEqualTo(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"create", "insert"})
    void rowsOfAMigrationOrOfTheApplicationAreNotTakenForSeededOnes(String way) {
        seedNotes(way, 10);
        jdbc.update("insert into note (title) values ('reference'), ('reference')");
        assertThat(rowsAfterStart("note", NO_JPA)).isEqualTo(12);
        jdbc.update("insert into note (title) values ('own')");
        jdbc.update("delete from note where id between 3 and 12 and id <> 8");
        assertThat(rowsAfterStart("note", NO_JPA)).isEqualTo(4);
        jdbc.update("delete from note where id = 8");
        assertThat(rowsAfterStart("note", NO_JPA)).isEqualTo(13);
    }

    @Test
    void keysThatAreNoNumbersAreRecognisedToo() {
        scenarios.put(
                "tickets",
                factories -> factories
                        .of(Ticket.class)
                        .sequence("title", n -> "seeded " + n)
                        .create(400));
        try (ConfigurableApplicationContext context = open()) {
            context.getBean(Factories.class)
                    .of(Ticket.class)
                    .with("title", "own")
                    .create();
        }
        jdbc.update("delete from ticket where title not in ('own', 'seeded 399')");
        assertThat(rowsAfterStart("ticket")).isEqualTo(2);
        jdbc.update("delete from ticket where title <> 'own'");
        assertThat(rowsAfterStart("ticket")).isEqualTo(401);
    }

    @Test
    void aTableWithNoKeyIsSeededAgainOnceItIsEmpty() {
        scenarios.put(
                "log",
                factories -> factories
                        .table("audit_log")
                        .sequence("message", n -> "m" + n)
                        .create(5));
        assertThat(rowsAfterStart("audit_log", NO_JPA)).isEqualTo(5);
        jdbc.update("delete from audit_log where message <> 'm5'");
        jdbc.update("update audit_log set message = 'edited'");
        assertThat(rowsAfterStart("audit_log", NO_JPA)).isEqualTo(1);
        jdbc.update("delete from audit_log");
        assertThat(rowsAfterStart("audit_log", NO_JPA)).isEqualTo(5);
    }

    @Test
    void onlyTheScenarioWhoseTablesWereAllEmptiedRunsAgain() {
        seedNotes("create", 4);
        scenarios.put("both", factories -> {
            factories.table("note").create();
            factories.table("audit_log").insert(2);
        });
        assertThat(rowsAfterStart("note", NO_JPA)).isEqualTo(5);
        jdbc.update("delete from note");
        assertThat(rowsAfterStart("note", NO_JPA)).isEqualTo(4);
        assertThat(rows("audit_log")).isEqualTo(2);
    }

    @Test
    void aScenarioThatWritesItsOwnSqlRunsAgainOnlyInAnEmptySchema() {
        seedNotes("create", 2);
        scenarios.put("sql", factories -> jdbc.update("insert into audit_log values ('by hand')"));
        assertThat(rowsAfterStart("note", NO_JPA)).isEqualTo(2);
        jdbc.update("delete from note");
        assertThat(rowsAfterStart("audit_log", NO_JPA)).isEqualTo(1);
        jdbc.update("delete from note");
        jdbc.update("delete from audit_log");
        assertThat(rowsAfterStart("audit_log", NO_JPA)).isEqualTo(1);
        assertThat(rows("note")).isEqualTo(2);
    }

    @Test
    void aScenarioThatOnlyLabelsItsRowsRunsAgainOnceTheirTableIsEmpty() {
        scenarios.put("sql", factories -> {
            jdbc.update("insert into note (title) values ('first'), ('second')");
            factories.label(
                    "first", factories.table("note").with("title", "first").findOrCreate());
        });
        String committedRows = "spring.datasource.hikari.transaction-isolation=TRANSACTION_READ_COMMITTED";
        assertThat(rowsAfterStart("note", NO_JPA, committedRows)).isEqualTo(2);
        jdbc.update("delete from note where title = 'first'");
        assertThat(rowsAfterStart("note", NO_JPA, committedRows)).isEqualTo(1);
        jdbc.update("delete from note");
        assertThat(rowsAfterStart("note", NO_JPA, committedRows)).isEqualTo(2);
    }

    @Test
    void tablesThatHibernateDoesNotDropAreNotSeededAgain() {
        seedNotes("create", 2);
        scenarios.put("members", factories -> factories.create(Member.class));
        open("spring.jpa.hibernate.ddl-auto=create-drop").close();
        assertThat(rowsAfterStart(
                        "note",
                        "spring.jpa.hibernate.ddl-auto=create",
                        "spring.jpa.properties.hibernate.hbm2ddl.halt_on_error=false"))
                .isEqualTo(2);
        assertThat(rows("member")).isEqualTo(1);
    }

    @Test
    void rowsThatTheMappingHidesAreNotTakenForGone() {
        scenarios.put(
                "drafts",
                factories -> factories.of(Draft.class).with("title", "hidden").create());
        assertThat(rowsAfterStart("draft")).isEqualTo(1);
        assertThat(rowsAfterStart("draft")).isEqualTo(1);
    }

    @Test
    void rowsThatMayHaveTakenOverTheSeededIdsAreReported(CapturedOutput output) {
        scenarios.put(
                "notes",
                factories -> factories.label(
                        "first", factories.table("note").create(3).get(0)));
        open(NO_JPA).close();
        try (ConfigurableApplicationContext context = open(NO_JPA)) {
            context.getBean(Factories.class).labelled("first", Map.class);
        }
        assertThat(output).doesNotContain("no longer look");
        truncateNotesAndRestartIds();
        jdbc.update("insert into note (title) values ('own')");
        try (ConfigurableApplicationContext context = open(NO_JPA)) {
            assertThat(rows("note")).isEqualTo(1);
            assertThat(output).contains("The rows with the ids that scenario notes made no longer look");
            context.getBean(Factories.class).labelled("first", Map.class);
        }
        assertThat(output).contains("The label \"first\" of scenario notes", "another row has its id");
    }

    @Test
    void keysAreKeptAsRunsInAnyOrder() {
        KeySet keys = KeySet.of(List.of("7", "-2..1", "5", "6", "2", "20..30", "25..40", "" + Long.MAX_VALUE));
        assertThat(keys.words()).containsExactly("-2..2", "5..7", "20..40", "" + Long.MAX_VALUE);
        assertThat(List.of("-3", "-2", "3", "40", "41", "#other"))
                .filteredOn(KeySet.of(keys.words())::mayHold)
                .containsExactly("-2", "40", "#other");
    }
}
