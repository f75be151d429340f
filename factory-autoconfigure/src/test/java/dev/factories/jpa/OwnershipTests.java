package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factory;
import dev.factories.Generators;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** A key alone does not prove that a row is ours. */
@ExtendWith(OutputCaptureExtension.class)
class OwnershipTests extends JpaTest {

    @Entity(name = "Memo")
    static class Memo extends Row {
        String title;

        @Column(nullable = false)
        String body;

        String state;
    }

    @Entity(name = "Country")
    static class Country {
        @Id
        String code;

        String name;
    }

    /** Nothing is drawn for it. */
    @Entity(name = "Flag")
    static class Flag extends Row {
        boolean raised;

        @ManyToOne
        Memo memo;
    }

    @Entity(name = "Vessel")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Vessel extends Row {}

    @Entity(name = "Ferry")
    static class Ferry extends Vessel {
        String title;
    }

    @Entity(name = "Token")
    static class Token {
        @Id
        @GeneratedValue
        UUID id;

        String title;
    }

    @BeforeAll
    void tables() {
        Database.execute(
                url,
                "create table hit (page varchar(20) not null, memo_id bigint, weight int default 1, foreign key (memo_id) references memo (id))",
                "create table slip (id " + Database.CURRENT.identity() + ", title varchar(80), email varchar(80))");
    }

    @AfterEach
    void empty() {
        factories.cleanUpWithDependents();
        Stream.of("hit", "slip", "flag", "memo", "country", "ferry", "vessel", "token")
                .forEach(table -> jdbc.update("delete from " + table));
    }

    private List<String> all(String column, String table) {
        return jdbc.queryForList("select " + column + " from " + table + " order by 1", String.class);
    }

    private void truncate(String table) {
        Database.CURRENT.truncate(url, table);
    }

    @Test
    void rowsThatTookOurIdsAfterATruncationStay(CapturedOutput output) {
        Stream.of("memo", "slip").forEach(this::truncate);
        factories.of(Memo.class).create(2);
        factories.table("slip").create(2);
        Stream.of("memo", "slip").forEach(this::truncate);
        jdbc.update("insert into memo (body) values ('a'), ('b'), ('c')");
        jdbc.update("insert into slip (title) values ('a'), ('b'), ('c')");

        factories.cleanUp();

        assertThat(all("body", "memo")).containsExactly("a", "b", "c");
        assertThat(all("title", "slip")).containsExactly("a", "b", "c");
        assertThat(output).contains("The clean-up kept rows", "2 memo: a row", "2 slip: a row");
    }

    @Test
    void aValueFromAShortListProvesNothing() {
        truncate("memo");
        factories
                .of(Memo.class)
                .generate("state", Generators.oneOf("waiting for review"))
                .create();
        truncate("memo");
        jdbc.update("insert into memo (body, state) values ('real', 'waiting for review')");

        factories.cleanUp();

        assertThat(all("body", "memo")).containsExactly("real");
    }

    @Test
    void aSubclassIsRecognisedInItsOwnTable() {
        Stream.of("ferry", "vessel").forEach(this::truncate);
        factories.create(Ferry.class);
        Stream.of("ferry", "vessel").forEach(this::truncate);
        jdbc.update("insert into vessel (id) values (1)");
        jdbc.update("insert into ferry (id, title) values (1, 'real')");

        factories.cleanUp();

        assertThat(all("title", "ferry")).containsExactly("real");
    }

    @Test
    void aRowThatTookOurAssignedKeyStays() {
        factories.of(Country.class).with("code", "NO").create();
        factories.of(Country.class).with("code", "SE").with("name", "Sweden").create();
        jdbc.update("delete from country where code = 'NO'");
        jdbc.update("insert into country (code, name) values ('NO', 'Real')");

        factories.cleanUp();

        assertThat(all("code", "country")).containsExactly("NO");
    }

    @Test
    void aScriptsRowWithOurGeneratedIdStays() {
        Memo ours = factories.create(Memo.class);
        jdbc.update("delete from memo");
        jdbc.update("insert into memo (id, body) values (?, 'real')", ours.id);

        factories.cleanUp();

        assertThat(all("body", "memo")).containsExactly("real");
    }

    @Test
    void anIdenticalRowThatTheApplicationPersistedStaysUnlessThatWasRolledBack() {
        Factory<Country> norway = factories.of(Country.class).with("code", "NO").with("name", "Norway");
        Runnable replace = () -> {
            jdbc.update("delete from country");
            entityManager.persist(norway.build());
            entityManager.flush();
        };
        norway.create();
        rolledBack(replace);
        factories.cleanUp();
        assertThat(all("code", "country")).isEmpty();

        norway.create();
        inTransaction(replace);
        factories.cleanUp();
        assertThat(all("code", "country")).containsExactly("NO");
    }

    @Test
    void theObjectsIdMayChangeAfterSaving() {
        jdbc.update("insert into memo (body) values ('real')");
        jdbc.update("insert into slip (title) values ('real')");
        factories.create(Memo.class).id = jdbc.queryForObject("select min(id) from memo", Long.class);
        factories.create(Memo.class).id = null;
        Long real = jdbc.queryForObject("select id from slip", Long.class);
        factories.table("slip").afterCreate((row, c) -> row.put("id", real)).create();

        factories.cleanUp();

        assertThat(all("body", "memo")).containsExactly("real");
        assertThat(all("title", "slip")).containsExactly("real");
    }

    @Test
    void aRowThatTheApplicationUpdatedGoes() {
        factories.create(Memo.class);
        factories.create(Token.class);
        factories.table("slip").create();
        factories.of(Country.class).with("code", "NO").with("name", "Norway").create();
        Flag flag = factories.create(Flag.class);
        Ferry ferry = factories.create(Ferry.class);
        jdbc.update("update memo set title = 'edited'");
        jdbc.update("update token set title = 'edited'");
        jdbc.update("update slip set title = 'edited'");
        for (String edit : List.of("one", "two", "three", "four", "five")) {
            inTransaction(() -> {
                entityManager.find(Country.class, "NO").name = edit;
                entityManager.find(Ferry.class, ferry.id).title = edit;
                entityManager.find(Flag.class, flag.id).raised ^= true;
            });
        }
        rolledBack(() -> {
            entityManager.find(Country.class, "NO").name = "never";
            entityManager.flush();
        });

        assertThat(factories.cleanUpWithDependents())
                .containsOnlyKeys("memo", "token", "slip", "country", "flag", "ferry");
    }

    @Test
    void aStrangerThatTheApplicationUpdatesDoesNotBecomeOurs() {
        factories.of(Country.class).with("code", "NO").create();
        jdbc.update("delete from country");
        jdbc.update("insert into country (code, name) values ('NO', 'Real')");
        inTransaction(() -> entityManager.find(Country.class, "NO").name = "Edited");

        factories.cleanUp();

        assertThat(all("name", "country")).containsExactly("Edited");
    }

    @Test
    void whereSqlOverwritesEveryValueOnlyTheDatabaseCanTell(CapturedOutput output) {
        Memo memo = factories.create(Memo.class);
        factories.of(Flag.class).with("memo", factories.create(Memo.class)).create();
        factories.of(Country.class).with("code", "NO").create();
        jdbc.update("update memo set title = 'x', body = 'x' where id = ?", memo.id);
        jdbc.update("update flag set raised = true");
        jdbc.update("update country set name = 'x'");

        factories.cleanUp();

        if (Database.CURRENT == Database.H2 || Database.CURRENT == Database.SQLITE) {
            assertThat(all("id", "memo")).hasSize(2);
            assertThat(output)
                    .contains(
                            "1 flag: a row that no longer has any value",
                            "1 memo: a row that another kept row refers to");
        } else {
            assertThat(Stream.of("memo", "flag", "country").flatMap(table -> all("1", table).stream()))
                    .isEmpty();
        }
    }

    @Test
    void ofRowsWithNoKeyNoMoreGoThanWereMade() {
        jdbc.update("insert into hit (page, weight) values ('home', 2), ('home', 3), ('HOME', 1), ('twin', 1)");
        factories.table("hit").with("page", "home").create();
        factories.table("hit").with("page", "twin").create(2);
        factories.table("hit").with("page", "bulk").tracked().insert(30);

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("hit", 33L));
        assertThat(all("concat(page, weight)", "hit")).containsExactlyInAnyOrder("home2", "home3", "HOME1", "twin1");
    }

    @Test
    void aRealTwinOfARowWithNoKeyIsADependent() {
        Memo memo = factories.create(Memo.class);
        factories.table("hit").with("page", "home").with("memo_id", memo.id).create();
        jdbc.update("insert into hit (page, memo_id) values ('home', ?)", memo.id);

        assertThatThrownBy(factories::cleanUp).hasMessageContaining("table hit to memo");
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("hit", 2L, "memo", 1L));
    }

    @Test
    void aRowThatSaveWithFoundOrOverwroteStays(CapturedOutput output) {
        jdbc.update("insert into memo (body) values ('real')");
        jdbc.update("insert into country (code, name) values ('NO', 'Real')");
        factories
                .of(Memo.class)
                .saveWith((memo, c) -> factories.of(Memo.class).stored().get(0))
                .create();
        factories
                .of(Memo.class)
                .saveWith((memo, c) -> entityManager.merge(memo))
                .create();
        Factory<Country> merged = factories.of(Country.class).saveWith((country, c) -> entityManager.merge(country));
        merged.with("code", "NO").create();
        merged.with("code", "SE").create();

        factories.cleanUp();

        assertThat(all("body", "memo")).containsExactly("real");
        assertThat(all("code", "country")).containsExactly("NO");
        assertThat(output).contains("1 memo: a row that could not be shown to be new");
    }

    @Test
    void aTableThatHasGoneIsAnErrorOnce() {
        Database.execute(url, "create table fleeting (id " + Database.CURRENT.identity() + ", title varchar(80))");
        factories.table("fleeting").create();
        factories.create(Memo.class);
        Database.execute(url, "drop table fleeting");

        assertThatThrownBy(factories::cleanUp)
                .message()
                .containsIgnoringCase("fleeting")
                .contains("Nothing was deleted");
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("memo", 1L));
    }

    @Test
    void aRowThatIsNotCommittedYetIsLeftForTheNextCleanUp() {
        assumeTrue(!Database.CURRENT.isLikeMySql(), "There the clean-up waits for the row's lock");
        inTransaction(() -> {
            factories.create(Memo.class);
            assertThat(CompletableFuture.supplyAsync(factories::cleanUpWithDependents)
                            .join())
                    .isEmpty();
        });

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("memo", 1L));
    }

    @Test
    void aCleanUpThatIsRolledBackCanBeRepeated() {
        factories.create(Memo.class);
        rolledBack(factories::cleanUp);

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("memo", 1L));
    }

    @Test
    void ourRowInAPartitionIsNoStranger() {
        assumeTrue(Database.CURRENT == Database.POSTGRESQL);
        Database.execute(
                url,
                "create table station (id bigserial primary key, title text)",
                "create table reading (id bigserial, zone int not null, station_id bigint not null references station, primary key (id, zone)) partition by list (zone)",
                "create table reading_1 partition of reading for values in (1)",
                "create table reading_2 partition of reading default",
                "create table alarm (id bigserial primary key, reading_id bigint not null, zone int not null, foreign key (reading_id, zone) references reading)");
        Map<String, Object> reading = factories.table("reading").with("zone", 1).create();
        factories.table("reading_2").with("zone", 2).create();
        factories
                .table("alarm")
                .with("reading_id", reading.get("id"))
                .with("zone", 1)
                .create();
        factories.cleanUp();
        assertThat(all("id", "station")).isEmpty();

        jdbc.update(
                "insert into reading (zone, station_id) values (1, ?)",
                factories.table("station").create().get("id"));
        assertThatThrownBy(factories::cleanUp).hasMessageContaining("1 row of table reading to station");
    }

    @Test
    void aRowThatAPolicyHidesOrATriggerKeepsIsReported(CapturedOutput output) {
        assumeTrue(Database.CURRENT == Database.POSTGRESQL);
        Database.execute(
                url,
                "create table secret (id bigserial primary key, title text)",
                "create table sticky (id bigserial primary key, title text)",
                "create function refuse() returns trigger language plpgsql as 'begin return null; end'",
                "create trigger keep before delete on sticky for each row execute function refuse()");
        factories.table("secret").create();
        factories.table("sticky").create();
        Database.execute(url, "alter table secret enable row level security, force row level security");

        assertThat(factories.cleanUpWithDependents()).isEmpty();
        assertThat(output)
                .contains(
                        "1 secret: a row that row-level security", "1 sticky: a row that the database did not delete");
        Database.execute(url, "alter table secret disable row level security");
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("secret", 1L));
    }
}
