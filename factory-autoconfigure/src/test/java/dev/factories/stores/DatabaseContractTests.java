package dev.factories.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Scenario;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.spi.FailureKind;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.dao.DataAccessException;

/** What is promised on every database, for entities and for plain tables. */
@ExtendWith(OutputCaptureExtension.class)
class DatabaseContractTests extends JpaTest {
    @Entity(name = "Keeper")
    static class Keeper extends Row {
        String name;
    }

    @Entity(name = "Animal")
    static class Animal extends Row {
        String name;
        int legs;

        @ManyToOne(optional = false)
        Keeper keeper;
    }

    /** Two tables of the same shape, with entities and without. */
    enum Way {
        JPA("keeper", "animal"),
        PLAIN("person", "pet");

        final String parent;
        final String child;

        Way(String parent, String child) {
            this.parent = parent;
            this.child = child;
        }
    }

    @TestConfiguration
    static class Seeds {
        @Bean
        Scenario zoo() {
            return (factories, params) -> {
                factories.label(
                        "animal",
                        factories.of(Animal.class).with("name", "Seeded").create());
                factories.label(
                        "pet", factories.table("pet").with("name", "Seeded").create());
            };
        }
    }

    @Override
    protected String[] properties() {
        return new String[] {"spring.profiles.active=dev", "spring.data.jpa.repositories.enabled=false"};
    }

    @Override
    protected List<String> schema() {
        String id = "id " + Database.CURRENT.identity();
        List<String> tables = new ArrayList<>();
        for (Way way : Way.values()) {
            tables.add("create table " + way.parent + " (" + id + ", name varchar(40) not null unique)");
            tables.add("create table " + way.child + " (" + id
                    + ", name varchar(40) not null, legs int not null, keeper_id bigint not null,"
                    + " foreign key (keeper_id) references " + way.parent + " (id))");
        }
        tables.add("create table ticket (" + id + ", state varchar(9) default 'open' not null)");
        tables.add("create table token (id varchar(36) default "
                + switch (Database.CURRENT) {
                    case H2 -> "random_uuid()";
                    case POSTGRESQL -> "gen_random_uuid()";
                    case MARIADB, MYSQL -> "(uuid())";
                    case SQLITE -> "(hex(randomblob(16)))";
                }
                + " not null primary key)");
        tables.add("create table visit (page varchar(9) default 'home' not null, seconds double precision)");
        tables.add("create table root (id int primary key, parent_id int not null, person_id bigint not null,"
                + " foreign key (parent_id) references root (id), foreign key (person_id) references person (id))");
        return tables;
    }

    @AfterEach
    void cleanUp() {
        factories.cleanUpWithDependents();
    }

    private Factory<?> factory(Way way, String table) {
        return way == Way.JPA ? factories.of(table) : factories.table(table);
    }

    private Factory<?> children(Way way) {
        return factory(way, way.child);
    }

    private Factory<?> parents(Way way) {
        return factory(way, way.parent);
    }

    private List<String> all(String column, String rows) {
        return jdbc.queryForList("select " + column + " from " + rows + " order by 1", String.class);
    }

    private void unchanged(Runnable work) {
        assertThat(added(work)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aRowIsCreatedWithItsParentAndReloaded(Way way) {
        Object made = children(way).with("name", "O'Größe").create();
        jdbc.update("update " + way.child + " set legs = 3 where name = ?", "O'Größe");

        assertThat(made).extracting("id").isNotNull();
        assertThat(factories.reload(made)).extracting("name", "legs").containsExactly("O'Größe", 3);
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of(way.parent, 1L, way.child, 1L));
    }

    @ParameterizedTest
    @EnumSource
    void rowsAreFoundInTheOrderOfTheirIds(Way way) {
        Factory<?> wanted = children(way).with("name", "Wanted");
        children(way).with("name", "Other").create();

        assertThat(added(wanted::findOrCreate)).containsEntry(way.child, 1L);
        jdbc.update("update " + way.child + " set legs = 0 where name = 'Wanted'");
        wanted.generate("legs", c -> (int) c.index() + 1).create(3);

        unchanged(() -> assertThat(wanted.findOrCreate()).extracting("legs").isEqualTo(0));
        assertThat(wanted.stored()).extracting("legs").containsExactly(0, 1, 2, 3);
        assertThat(wanted.stored().get(2)).extracting("legs").isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void manyRowsAreInsertedWithDistinctValuesAndTrackedOnRequest(Way way) {
        assertThat(added(() -> parents(way).tracked().insert(1100))).isEqualTo(Map.of(way.parent, 1100L));
        factories.rewind();
        assertThat(added(() -> children(way).tracked().insert(30))).containsEntry(way.child, 30L);

        factories.cleanUp();

        assertThat(all("id", way.parent)).hasSize(1);
        assertThat(all("name", way.child)).containsExactly("Seeded");
    }

    @ParameterizedTest
    @EnumSource
    void aRefusedCallLeavesNoRowAndSaysWhy(Way way) {
        parents(way).with("name", "Taken").create();
        Object gone = parents(way).with("name", "Gone").create();
        jdbc.update("delete from " + way.parent + " where name = 'Gone'");

        Map.of(
                        StoreRefusal.DUPLICATE,
                        parents(way).with("name", "Taken"),
                        StoreRefusal.CONSTRAINT,
                        children(way).with("keeper", gone))
                .forEach((refusal, factory) -> unchanged(() -> assertThatThrownBy(factory::create)
                        .isInstanceOfSatisfying(FactoryException.class, failure -> {
                            assertThat(failure.getKind()).isEqualTo(FailureKind.CONFLICT);
                            assertThat(StoreRefusal.of(failure)).isEqualTo(refusal);
                        })));
    }

    @ParameterizedTest
    @EnumSource
    void theCallersRollbackTakesTheRowsBack(Way way) {
        unchanged(() -> rolledBack(() -> children(way).create(2)));
        assertThat(factories.cleanUpWithDependents()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void threadsWaitForEachOther(Way way) {
        Runnable work = () -> IntStream.range(0, 5).forEach(i -> {
            children(way).create();
            inTransaction(children(way)::create);
        });
        ExecutorService threads = Executors.newFixedThreadPool(4);
        Map<String, Long> added = added(() -> Stream.generate(() -> threads.submit(work))
                .limit(4)
                .toList()
                .forEach(done -> assertThat(done).succeedsWithin(Duration.ofMinutes(1))));
        threads.shutdown();

        assertThat(added).isEqualTo(Map.of(way.parent, 40L, way.child, 40L));
    }

    @ParameterizedTest
    @EnumSource
    void cleanUpRefusesWhileAnotherRowRefersToOurs(Way way) {
        parents(way).with("name", "Ours").create();
        jdbc.update("insert into " + way.child + " (name, legs, keeper_id) select 'Real', 4, id from " + way.parent
                + " where name = 'Ours'");

        unchanged(() -> assertThatThrownBy(factories::cleanUp).hasMessageContaining("1 row of table " + way.child));
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of(way.parent, 1L, way.child, 1L));
    }

    @ParameterizedTest
    @EnumSource
    void cleanUpTakesAnUpdatedRowButNotOneThatTookItsKey(Way way) {
        parents(way).create(2);
        List<Long> ids = jdbc.queryForList("select id from " + way.parent + " order by id desc", Long.class);
        jdbc.update("delete from " + way.parent + " where id = ?", ids.get(0));
        jdbc.update("insert into " + way.parent + " (id, name) values (?, 'Real')", ids.get(0));
        children(way).with("keeper.id", ids.get(1)).create();
        jdbc.update("update " + way.child + " set legs = 77 where keeper_id = ?", ids.get(1));

        factories.cleanUp();

        assertThat(all("name", way.child)).containsExactly("Seeded");
        assertThat(all("id", way.parent + " where id = " + ids.get(1))).isEmpty();
        assertThat(jdbc.update("delete from " + way.parent + " where name = 'Real'"))
                .isOne();
    }

    @Test
    void aSecondStartSeedsNothingAndKnowsTheLabels() {
        unchanged(() -> {
            try (ConfigurableApplicationContext second = application(false)) {
                for (Way way : Way.values()) {
                    assertThat(all("name", way.child)).containsOnlyOnce("Seeded");
                    assertThat(second.getBean(Factories.class).labelled(way.child, Object.class))
                            .extracting("name")
                            .isEqualTo("Seeded");
                }
            }
        });
    }

    @Test
    void rowsOfDefaultsGetTheirKeys() {
        assertThat(factories.table("ticket").create())
                .containsEntry("state", "open")
                .extractingByKey("id")
                .isNotNull();
        assertThat(added(() -> factories.table("ticket").tracked().insert(3))).isEqualTo(Map.of("ticket", 3L));
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("ticket", 4L));
    }

    @Test
    void aKeyWithAComputedDefaultIsKnown() {
        List<String> ids = factories.table("token").create(2).stream()
                .map(row -> (String) row.get("id"))
                .toList();
        factories.table("token").tracked().insert(3);

        assertThat(all("id", "token")).hasSize(5).containsAll(ids);
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("token", 5L));
    }

    @Test
    void ofRowsWithNoKeyNoMoreGoThanWereMade() {
        jdbc.update("insert into visit (page) values ('home'), ('real')");
        factories.table("visit").create(2);
        factories
                .table("visit")
                .with("seconds", 5.0)
                .afterCreate((row, c) -> jdbc.update("insert into visit (page) values ('callback')"))
                .create();
        factories.table("visit").with("page", "bulk").tracked().insert(3);

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("visit", 6L));
        assertThat(all("page", "visit")).containsExactly("callback", "home", "real");
    }

    @Test
    void rowsThatMustReferToThemselvesGoAsFarAsTheDatabaseAllows(CapturedOutput output) {
        Object person = factories.table("person").create();
        IntStream.rangeClosed(1, 3)
                .forEach(id -> factories
                        .table("root")
                        .with("id", id)
                        .with("parent_id", id)
                        .with("person", person)
                        .create());

        if (Database.CURRENT.isLikeMySql()) {
            assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("root", 2L));
            assertThat(output)
                    .contains("1 root: a row that refers to itself", "1 person: a row that another kept row refers to");
        }
        jdbc.update("insert into root select 9, 9, min(id) from person");

        assertThat(factories.cleanUpWithDependents())
                .isEqualTo(Map.of("root", Database.CURRENT.isLikeMySql() ? 1L : 3L, "person", 1L));
        assertThat(all("parent_id", "root")).containsExactly("9");
    }

    @ParameterizedTest
    @CsvSource({
        "late, deferrable initially deferred, deferrable initially deferred",
        "early, deferrable initially immediate, deferrable initially immediate",
        "half, on delete restrict, deferrable initially immediate",
        "cascading, on delete cascade deferrable, on delete cascade deferrable"
    })
    void rowsInARequiredCycleGoWhereItsKeysCanWait(String name, String first, String second) {
        boolean sqlite = Database.CURRENT == Database.SQLITE;
        assumeTrue(sqlite || Database.CURRENT == Database.POSTGRESQL, "No other defers a key.");
        String hen = name + "hen";
        String egg = name + "egg";
        String toEgg = "foreign key (egg_id) references " + egg + " (id) " + second;
        jdbc.execute("create table " + hen + " (id int primary key, egg_id int not null" + (sqlite ? ", " + toEgg : "")
                + ")");
        jdbc.execute("create table " + egg + " (id int primary key, hen_id int not null references " + hen + " (id) "
                + first + ")");
        if (!sqlite) {
            jdbc.execute("alter table " + hen + " add " + toEgg);
        }
        inTransaction(() -> {
            jdbc.execute(sqlite ? "pragma defer_foreign_keys = on" : "set constraints all deferred");
            jdbc.update("insert into " + hen + " values (9, 9)");
            jdbc.update("insert into " + egg + " values (9, 9)");
        });
        IntStream.rangeClosed(1, 3)
                .forEach(id -> factories
                        .table(hen)
                        .with("id", id)
                        .with("egg_id", 9)
                        .afterCreate((row, c) -> {
                            factories
                                    .table(egg)
                                    .with("id", id)
                                    .with("hen_id", id)
                                    .create();
                            jdbc.update("update " + hen + " set egg_id = id where id = ?", id);
                        })
                        .create());

        inTransaction(() -> {
            assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of(hen, 3L, egg, 3L));
            if (name.equals("early")) {
                jdbc.execute("savepoint checked");
                assertThatThrownBy(() -> jdbc.update("insert into " + hen + " values (4, 4)"))
                        .isInstanceOf(DataAccessException.class);
                jdbc.execute("rollback to savepoint checked");
            }
        });

        assertThat(all("id", hen)).isEqualTo(all("id", egg)).containsExactly("9");
    }
}
