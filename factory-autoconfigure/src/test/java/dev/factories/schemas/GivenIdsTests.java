package dev.factories.schemas;

import static dev.factories.support.Database.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factories;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.seeds.SeedFiles;
import dev.factories.support.Applications;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.*;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Version;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.repository.CrudRepository;

/** Rows with ids that were given, and the rows that the application inserts after them. */
@ExtendWith(OutputCaptureExtension.class)
class GivenIdsTests extends JpaTest {
    @Entity(name = "Keeper")
    static class Keeper extends Row {
        String name;
        boolean greeted;

        @Version
        Long version;

        @org.hibernate.annotations.CreationTimestamp
        Instant since;

        @ManyToOne
        Keeper mentor;

        @ElementCollection
        Set<String> skills = new HashSet<>();

        @OneToMany(mappedBy = "keeper", cascade = CascadeType.ALL)
        List<Animal> animals = new ArrayList<>();

        @PrePersist
        void greet() {
            greeted = true;
        }
    }

    @Entity(name = "Animal")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Animal extends Row {
        String name;

        @ManyToOne(optional = false)
        Keeper keeper;
    }

    @Entity(name = "Bird")
    static class Bird extends Animal {
        int wings;
    }

    @Entity(name = "Cage")
    static class Cage {
        @Id
        @GeneratedValue(generator = "shared")
        @SequenceGenerator(name = "shared", sequenceName = "shared_ids")
        Long id;
    }

    @Entity(name = "Pond")
    static class Pond {
        @Id
        @GeneratedValue(generator = "also")
        @SequenceGenerator(name = "also", sequenceName = "shared_ids")
        Long id;
    }

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        int id;
    }

    @Entity(name = "Badge")
    static class Badge {
        @Id
        @GeneratedValue
        UUID id;

        String name;
    }

    @Entity(name = "Gate")
    static class Gate extends Row {
        String name;
    }

    @Entity(name = "Zone")
    static class Zone extends Row {
        @ManyToOne(optional = false)
        Zone within;

        @ManyToMany
        Set<Keeper> keepers = new HashSet<>();
    }

    @Entity(name = "Stall")
    static class Stall {
        @Id
        @GeneratedValue
        Long id;

        String name;
    }

    static class Basket {
        @org.springframework.data.annotation.Id
        Long id;

        String name;
        Set<Apple> apples = new HashSet<>();
    }

    static class Apple {
        @org.springframework.data.annotation.Id
        Long id;

        String name;
    }

    interface Baskets extends CrudRepository<Basket, Long> {}

    static class Crate {
        @org.springframework.data.annotation.Id
        @org.springframework.data.relational.core.mapping.Sequence("crate_ids")
        Long id;

        String name;
    }

    interface Crates extends CrudRepository<Crate, Long> {}

    @EnableJdbcRepositories(
            considerNestedRepositories = true,
            includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*GivenIdsTests\\$.*"))
    static class Aggregates {}

    private static final boolean STANDARD = CURRENT == H2 || CURRENT == POSTGRESQL;
    private static final String ALWAYS =
            STANDARD ? "bigint generated always as identity primary key" : CURRENT.identity();

    private Path folder;

    @BeforeEach
    void folder(@TempDir Path empty) {
        folder = empty;
    }

    private void write(String file, String content) {
        try {
            Files.writeString(folder.resolve(file), content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void run(String scenario) {
        Engine engine = context.getBean(Engine.class);
        engine.journals()
                .within(
                        engine.journals().current().child(),
                        () -> engine.transactions().run(() -> {
                            new Scenarios(SeedFiles.in(
                                            engine,
                                            context,
                                            List.of(folder.toUri().toString()),
                                            null))
                                    .steps(List.of(scenario), Map.of())
                                    .forEach(engine.scenarios()::run);
                            return scenario;
                        }));
    }

    private void seed(String records) {
        write("records.yml", records);
        run("records");
    }

    private List<Long> ids(String table) {
        return jdbc.queryForList("select id from " + table + " order by id", Long.class);
    }

    private long persisted(Object entity) {
        inTransaction(() -> entityManager.persist(entity));
        return ((Number) entityManager
                        .getEntityManagerFactory()
                        .getPersistenceUnitUtil()
                        .getIdentifier(entity))
                .longValue();
    }

    static Stream<String> counted() {
        return switch (CURRENT) {
            case POSTGRESQL ->
                Stream.of(
                        CURRENT.identity(),
                        ALWAYS,
                        "serial primary key",
                        "serial",
                        "int default nextval('%s') primary key",
                        "int default nextval('%s'::text) primary key");
            case H2 -> Stream.of(CURRENT.identity(), ALWAYS, "int default next value for %s primary key");
            case MARIADB -> Stream.of(CURRENT.identity(), "int default nextval(%s) primary key");
            case MYSQL -> Stream.of(CURRENT.identity());
            case SQLITE -> Stream.of(CURRENT.identity(), "integer primary key");
        };
    }

    @ParameterizedTest
    @MethodSource("counted")
    void aTablesCounterMovesPastGivenIdsAndNeverBack(String type) {
        String table = "counted" + counted().toList().indexOf(type);
        if (type.contains("%s")) {
            jdbc.execute("create sequence " + table + "_ids");
        }
        jdbc.execute("create table " + table + " (id " + type.formatted(table + "_ids") + ", name varchar(40))");
        Runnable application = () -> jdbc.update("insert into " + table + " (name) values ('x')");

        seed("[{table: %s, with: {id: 1}}, {table: %1$s, with: {id: 2}}]".formatted(table));
        application.run();
        factories.table(table).generate("id", row -> 50_003 - row.index()).insert(3);
        factories.table(table).with("id", 7).create();
        factories.table(table).with("id", 0).create();
        application.run();

        assertThat(ids(table)).containsExactly(0L, 1L, 2L, 3L, 7L, 50_001L, 50_002L, 50_003L, 50_004L);
    }

    @Test
    void aSequenceKeepsItsStepItsDirectionAndItsLastValue() {
        assumeTrue(STANDARD || CURRENT == MARIADB);
        String next = CURRENT == POSTGRESQL ? "nextval('%s')" : "next value for %s";
        jdbc.execute("create sequence tens start with 10 increment by 10 maxvalue 1000");
        jdbc.execute("create sequence down start with -1 increment by -2");
        jdbc.execute("create table up_ten (id int default " + next.formatted("tens") + " primary key, n int)");
        jdbc.execute("create table down_two (id int default " + next.formatted("down") + " primary key, n int)");

        factories
                .table("up_ten")
                .generate("id", row -> List.of(35, 1000, 5000).get(row.index()))
                .create(3);
        factories
                .table("down_two")
                .generate("id", row -> List.of(8, -1, -5).get(row.index()))
                .create(3);
        jdbc.update("insert into up_ten (n) values (1)");
        jdbc.update("insert into down_two (n) values (1)");

        assertThat(ids("up_ten")).containsExactly(35L, 40L, 1000L, 5000L);
        assertThat(ids("down_two")).containsExactly(-7L, -5L, -1L, 8L);
    }

    @Test
    void aDomainsSequenceMovesAndACachedOneWarns(CapturedOutput output) {
        assumeTrue(CURRENT == POSTGRESQL);
        jdbc.execute("create sequence \"Held\" cache 20; create domain held as int default nextval('\"Held\"')");
        jdbc.execute("create table \"Holder\" (\"Id\" held primary key, n int)");

        inTransaction(() -> {
            jdbc.update("insert into \"Holder\" (n) values (1)");
            factories.table("Holder").with("Id", 2).create();
            jdbc.update("insert into \"Holder\" (n) values (1)");
        });

        assertThat(jdbc.queryForList("select \"Id\" from \"Holder\"", Long.class))
                .containsOnly(1L, 2L, 21L);
        assertThat(output.getAll()).contains("has a cache");
    }

    @Test
    void movingACounterCommitsNothing() {
        jdbc.execute("create table undone (id " + CURRENT.identity() + ", name varchar(40))");
        assertThat(added(() -> rolledBack(() -> {
                    factories.create(Keeper.class);
                    factories.table("undone").with("id", 90_000).create();
                    seed("[{factory: cage, with: {id: 700}}, {factory: keeper, with: {id: 90}}]");
                })))
                .isEmpty();
    }

    @Test
    void aCounterThatCannotBeMovedGivesOneWarning(CapturedOutput output) {
        assumeTrue(CURRENT == POSTGRESQL);
        jdbc.execute("create table locked (id serial primary key)");
        jdbc.execute("revoke all on sequence locked_id_seq from current_user");
        assumeFalse(jdbc.queryForObject("select has_sequence_privilege('locked_id_seq', 'usage')", Boolean.class));

        seed("[{table: locked, with: {id: 1}}, {table: locked, with: {id: 2}}]");

        assertThat(ids("locked")).containsExactly(1L, 2L);
        assertThat(output.getAll())
                .containsOnlyOnce("Cannot move the counter of locked.id")
                .contains("UPDATE privilege");
    }

    @Test
    void csvFilesGiveIdsAndReferToThemInAnyOrder() {
        write("bird.csv", "id;name;wings;keeper_id\n101;Kea;2;103\n102;Tui;2;101\n");
        write("keeper.csv", "id;name;mentor_id;skills\n101;Ada;103;feed|ring\n102;Bo;102;\n103;Cy;101;\n");

        run("bird");

        inTransaction(() -> {
            Keeper ada = entityManager.find(Keeper.class, 101L);
            assertThat(ada).extracting("name", "greeted", "mentor.name").containsExactly("Ada", true, "Cy");
            assertThat(ada.mentor.mentor.getId()).isEqualTo(101);
            assertThat(ada.version).isNotNull();
            assertThat(ada.since).isNotNull();
            assertThat(ada.skills).containsOnly("feed", "ring");
            assertThat(ada.animals)
                    .singleElement()
                    .isInstanceOf(Bird.class)
                    .extracting("id", "name")
                    .containsExactly(102L, "Tui");
            assertThat(entityManager.find(Keeper.class, 102L).mentor.getId()).isEqualTo(102);
        });
        assertThat(persisted(new Keeper())).isGreaterThan(103);
        assertThat(factories.create(Animal.class).id).isGreaterThan(102);
    }

    @Test
    void givenAndGeneratedIdsMixInCascades() {
        seed("""
                - {factory: keeper, with: {id: 2000, animals: 2}}
                - {factory: bird, with: {id: 2000, keeper: {name: Di}}}
                - {factory: bird, with: {keeper: 2000}}
                """);
        Runnable zero = () -> seed("[{factory: keeper, with: {id: 0, name: Zero}}]");
        if (CURRENT.isLikeMySql()) {
            assertThatThrownBy(zero::run).hasMessageContaining("plain table");
            seed("[{table: keeper, with: {id: 0, name: Zero}}]");
        } else {
            zero.run();
        }

        assertThat(jdbc.queryForObject("select count(*) from animal where keeper_id = 2000", Long.class))
                .isEqualTo(3);
        assertThat(jdbc.queryForObject(
                        "select k.name from animal a join keeper k on k.id = keeper_id where a.id = 2000",
                        String.class))
                .isEqualTo("Di");
        assertThat(jdbc.queryForList("select name from keeper where id = 0", String.class))
                .containsExactly("Zero");
    }

    @Test
    void aBlockOfIdsInMemoryAndTheBlocksAfterItAvoidGivenIds() {
        Map<String, Supplier<Object>> entities = Map.of("cage", Cage::new, "pond", Pond::new, "ticket", Ticket::new);
        entities.forEach((name, entity) -> {
            persisted(entity.get());
            long last = persisted(entity.get());
            for (long id : List.of(last + 1, last + 5, last + 60, last + 3000)) {
                seed("[{factory: %s, with: {id: %d}}]".formatted(name, id));
                assertThat(ids(name)).contains(id);
                assertThat(persisted(entity.get())).as(name).isGreaterThan(id);
            }
            factories.table(name).with("id", last + 9000).create();
            seed("[{factory: %s, with: {id: %d}}]".formatted(name, last + 2000));
            assertThat(persisted(entity.get())).as(name).isBetween(last + 9001, last + 9100);
        });
    }

    @Test
    void aRecordMayRequireItselfAndListLaterOnes() {
        seed("""
            - {factory: zone, with: {id: 2, within: 1, keepers: [61, 62]}}
            - {factory: zone, with: {id: 1, within: {id: 1}}}
            - {factory: keeper, with: {id: 61}}
            - {factory: keeper, with: {id: 62}}
            """);

        assertThat(jdbc.queryForList("select within_id from zone", Long.class)).containsExactly(1L, 1L);
        assertThat(jdbc.queryForList("select keepers_id from zone_keepers where zone_id = 2", Long.class))
                .containsOnly(61L, 62L);
    }

    @Test
    void filesThatNeedEachOthersIdsAreToldWhatToDo() {
        write("one.yml", "[{factory: zone, with: {id: 11, within: 12}}]");
        write("other.yml", "[{factory: zone, with: {id: 12, within: 11}}]");

        assertThatThrownBy(() -> run("one")).hasMessageContainingAll("one -> other -> one", "become one file");
    }

    @Test
    void aUuidCanBeGiven() {
        UUID id = UUID.fromString("0f8fad5b-d9cb-469f-a165-70867728950e");
        write("badge.json", "[{\"factory\": \"badge\", \"with\": {\"id\": \"" + id + "\", \"name\": \"gold\"}}]");

        run("badge");

        assertThat(entityManager.find(Badge.class, id).name).isEqualTo("gold");
        assertThatThrownBy(() -> run("badge")).hasMessageContaining("there is a row with that id already");
    }

    @Test
    void anIdentityThatIsAlwaysGeneratedTakesAnEntitysId() {
        jdbc.execute("drop table gate");
        jdbc.execute("create table gate (id " + ALWAYS + ", name varchar(255))");

        seed("[{factory: gate, with: {id: 5}}, {factory: gate}]");

        assertThat(ids("gate")).containsExactly(5L, 6L);
    }

    @Test
    void anAggregateAndItsPartsMoveTheirCounters() {
        assumeTrue(CURRENT != SQLITE);
        jdbc.execute("create table basket (id " + ALWAYS + ", name varchar(40))");
        jdbc.execute("create table apple (id " + CURRENT.identity() + ", basket bigint, name varchar(40))");

        try (ConfigurableApplicationContext withoutJpa = Applications.of(getClass(), url)
                .sources(Aggregates.class)
                .properties("spring.autoconfigure.exclude=" + Applications.JPA)
                .run("--spring.data.jdbc.repositories.enabled=true", "--spring.data.jpa.repositories.enabled=false")) {
            Factories aggregates = withoutJpa.getBean(Factories.class);
            aggregates
                    .of(Basket.class)
                    .with("id", 4L)
                    .many("apples", 1, apple -> apple.with("id", 9L))
                    .create();
            Basket next = new Basket();
            next.apples.add(new Apple());
            withoutJpa.getBean(Baskets.class).save(next);

            assertThat(ids("basket")).containsExactly(4L, 5L);
            assertThat(ids("apple")).containsExactly(9L, 10L);
            if (CURRENT != MYSQL) {
                jdbc.execute("create sequence " + (CURRENT == H2 ? "\"crate_ids\"" : "crate_ids"));
                jdbc.execute("create table crate (id bigint primary key, name varchar(40))");
                aggregates.of(Crate.class).with("id", 3L).create();
                assertThat(withoutJpa.getBean(Crates.class).save(new Crate()).id)
                        .isEqualTo(4);
            }
        }
    }

    @Test
    void cleanUpTakesNoGivenIdForProof() {
        Engine engine = context.getBean(Engine.class);
        engine.journals().within(engine.journals().application().owningChild(), () -> {
            Keeper counted = factories.create(Keeper.class);
            seed("[{factory: keeper, with: {id: 3001, name: Ours}}, {factory: keeper, with: {id: 3002, name: Ours}},"
                    + " {factory: badge, with: {id: 7c9e6679-7425-40de-944b-e07fc1f90ae7, name: Ours}}]");
            jdbc.update("delete from keeper where id = 3002");
            jdbc.update(
                    "insert into keeper (id, name, greeted, version, since) values (3002, 'Theirs', false, 0, current_timestamp)");
            Object badge = jdbc.queryForObject("select id from badge where name = 'Ours'", Object.class);
            jdbc.update("delete from badge where id = ?", badge);
            jdbc.update("insert into badge (id, name) values (?, 'Theirs')", badge);

            factories.cleanUp();

            assertThat(ids("keeper")).contains(3002L).doesNotContain(counted.id, 3001L);
            assertThat(jdbc.queryForList("select name from badge", String.class))
                    .contains("Theirs");
            return counted;
        });
    }

    @Test
    void anIdThatIsTakenOrMeansUnsavedIsRefused() {
        seed("[{factory: bird, with: {id: 50, name: First}}]");

        assertThat(added(() -> {
                    assertThatThrownBy(() ->
                                    seed("- {factory: keeper}\n- {factory: animal, with: {id: 50, name: Second}}"))
                            .hasMessageContainingAll(
                                    "records.yml", "line 2", "id = 50", "there is a row with that id already");
                    assertThatThrownBy(() -> seed("[{factory: keeper, count: 2, with: {id: 51}}]"))
                            .hasMessageContaining("the same id");
                    assertThatThrownBy(() -> seed("[{factory: ticket, with: {id: 0}}]"))
                            .hasMessageContaining("not saved yet");
                    assertThatThrownBy(() -> seed("[{factory: bird, with: {keeper: {id: 52, name: Ed}}}]"))
                            .hasMessageContaining("There is no Keeper with id 52");
                    assertThatThrownBy(() ->
                                    factories.of(Keeper.class).with("id", 53L).create())
                            .hasMessageContaining("a seed file");
                    seed("[{factory: bird, strategy: find-or-create, with: {id: 50, name: First}}]");
                }))
                .isEmpty();
        assertThat(entityManager.find(Animal.class, 50L).name).isEqualTo("First");
    }

    @Test
    void seedingTwiceMakesTheRowsOnce() {
        write("stall.csv", "id;name\n7;North\n8;South\n");
        for (int start = 0; start < 2; start++) {
            try (ConfigurableApplicationContext seeded = Applications.of(getClass(), url)
                    .properties(
                            "spring.jpa.hibernate.ddl-auto=none",
                            "spring.jpa.properties.hibernate.id.optimizer.pooled.preferred=pooled-lo",
                            "factories.seeding.enabled=true",
                            "factories.seeding.locations=" + folder.toUri())
                    .run()) {
                assertThat(ids("stall")).hasSize(2 + start).startsWith(7L, 8L);
                assertThat(seeded.getBean(Factories.class).create(Stall.class).id)
                        .isBetween(9L, 101L);
            }
        }
    }
}
