package dev.factories.seeding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factories;
import dev.factories.Generators;
import dev.factories.Scenario;
import dev.factories.internal.scenario.Reseeded;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.orm.jpa.SharedEntityManagerCreator;

/** Seeding again removes what seeding made, and nothing else. */
@ExtendWith(OutputCaptureExtension.class)
class AgainTests {
    private static final String AGAIN = "factories.seeding.again=true";
    private static final String NO_JPA = "spring.autoconfigure.exclude=" + Applications.JPA;

    @Entity(name = "Person")
    static class Person extends Row {
        String name;

        @Column(unique = true)
        String email;

        @ManyToOne
        Person mentor;

        @ElementCollection
        @CollectionTable(name = "nickname")
        Set<String> nicknames = new HashSet<>();
    }

    @Entity(name = "Club")
    static class Club extends Row {
        String name;

        @ManyToMany
        @JoinTable(name = "membership")
        Set<Person> members = new HashSet<>();
    }

    @TempDir
    Path folder;

    private final String url = Database.CURRENT.emptySchema("again");
    private final JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url));
    private final Map<String, Consumer<Factories>> scenarios = new LinkedHashMap<>();
    private volatile ConfigurableApplicationContext running;

    private ConfigurableApplicationContext start(String... properties) {
        ApplicationContextInitializer<GenericApplicationContext> beans = context -> {
            running = context;
            scenarios
                    .keySet()
                    .forEach(name -> context.registerBean(
                            name,
                            Scenario.class,
                            () -> (factories, params) -> scenarios.get(name).accept(factories)));
        };
        return Applications.of(AgainTests.class, url)
                .initializers(beans)
                .properties(
                        "spring.profiles.active=dev",
                        "spring.jpa.hibernate.ddl-auto=create-only",
                        "spring.data.jpa.repositories.enabled=false",
                        "factories.seeding.locations=" + folder.toUri())
                .properties(properties)
                .run();
    }

    private ConfigurableApplicationContext restart(String again) {
        return start("spring.jpa.hibernate.ddl-auto=none", again);
    }

    private void makeNotes() {
        jdbc.execute("create table note (id " + Database.CURRENT.identity()
                + ", title varchar(60) not null, parent_id bigint, foreign key (parent_id) references note (id))");
        jdbc.execute("create index note_parent on note (parent_id)");
    }

    private void seedNote(String scenario, String title) {
        scenarios.put(
                scenario,
                factories -> factories.table("note").with("title", title).create());
    }

    private List<String> column(String table, String column) {
        return jdbc.queryForList("select " + column + " from " + table + " order by 1", String.class);
    }

    private long rows(String table) {
        return jdbc.queryForObject("select count(*) from " + table, Long.class);
    }

    @Test
    void theDatabaseFollowsAnEditedFile(CapturedOutput output) throws IOException {
        String people = """
            - {factory: person, label: ada, with: {id: 1, name: Ada, email: ada@example.com, mentor: "@bob", nicknames: [countess]}}
            - {factory: person, label: bob, with: {id: 2, name: Bob, email: bob@example.com, mentor: "@ada"}}
            - {factory: club, with: {name: Chess, members: ["@ada", "@bob"]}}
            """;
        Path file = Files.writeString(folder.resolve("people.yaml"), people);
        start().close();
        jdbc.update("update person set name = 'Edited' where id = 1");
        jdbc.update("insert into person (name, email) values ('Own', 'own@example.com')");

        Files.writeString(file, people.replace("\n", "\r\n"));
        try (ConfigurableApplicationContext context = restart("factories.seeding.again=false")) {
            assertThat(output).doesNotContain("has changed");

            Files.writeString(file, people + "- {factory: person, with: {email: own@example.com}}\n");
            assertThatThrownBy(() -> context.getBean(Seeder.class).again(false))
                    .hasMessageContainingAll("the seeded rows stay as they were", "people.yaml");
            assertThat(column("person", "name")).containsExactly("Bob", "Edited", "Own");
            assertThat(context.getBean(Factories.class).labelled("ada", Person.class).name)
                    .isEqualTo("Edited");
        }

        Files.writeString(file, people.replace("Bob", "Robert"));
        try (ConfigurableApplicationContext context = restart(AGAIN)) {
            assertThat(column("person", "name")).containsExactly("Ada", "Own", "Robert");
            assertThat(List.of(rows("club"), rows("membership"), rows("nickname")))
                    .containsExactly(1L, 2L, 1L);
            assertThat(context.getBean(Factories.class).labelled("bob", Person.class).name)
                    .isEqualTo("Robert");
            assertThat(output)
                    .contains("Removed what seeding had made: 1 club, 2 person", "is meant for one start")
                    .doesNotContain("did not remove everything", "has changed");
        }
    }

    @Test
    void aStartSaysThatAFileHasChanged(CapturedOutput output) throws IOException {
        makeNotes();
        Files.writeString(folder.resolve("notes.yaml"), "- {table: note, with: {title: first}}");
        start(NO_JPA).close();
        Files.writeString(folder.resolve("notes.yaml"), "- {table: note, with: {title: second}}");
        start(NO_JPA).close();
        assertThat(output).containsPattern("The seed file notes.yaml has changed.*factories.seeding.again=true");
        assertThat(column("note", "title")).containsExactly("first");
    }

    @Test
    void entitiesFollowTheRulesOfACleanUp() {
        scenarios.put("people", factories -> {});
        try (ConfigurableApplicationContext context = start()) {
            Seeder seeder = context.getBean(Seeder.class);
            jdbc.update("insert into club (name) values ('Found')");
            scenarios.put("people", factories -> {
                Club found = factories.of(Club.class).with("name", "Found").findOrCreate();
                factories.link(found, factories.label("member", factories.create(Person.class)));
                factories.of(Person.class).insert(3);
                factories
                        .of(Person.class)
                        .saveWith((person, any) -> SharedEntityManagerCreator.createSharedEntityManager(
                                        running.getBean(EntityManagerFactory.class))
                                .merge(person))
                        .create();
            });
            assertThat(seeder.again(false).seeded()).isEqualTo(Map.of("person", 5L));
            assertThat(rows("membership")).isEqualTo(1);

            jdbc.update("update person set name = 'Edited'");
            jdbc.update("insert into person (name, mentor_id) select 'Pupil', min(id) from person");
            assertThatThrownBy(() -> seeder.again(false))
                    .hasMessageContainingAll("1 row of table person", "factories.seeding.again=with-dependents");
            assertThat(rows("person")).isEqualTo(6);

            jdbc.update("delete from person where name = 'Pupil'");
            assertThat(seeder.again(false))
                    .isEqualTo(new Reseeded(Map.of("person", 5L), Map.of(), List.of(), Map.of("person", 5L)));

            jdbc.update("insert into person (name, mentor_id) select 'Pupil', min(id) from person");
            scenarios.put("people", factories -> {});
            assertThat(seeder.again(true).removed()).isEqualTo(Map.of("person", 6L));
            assertThat(column("club", "name")).containsExactly("Found");
            assertThat(rows("person") + rows("membership")).isZero();
            assertThatThrownBy(() -> context.getBean(Factories.class).labelled("member", Person.class))
                    .hasMessageContaining("There is no label");
        }
    }

    @Test
    void aRowThatTookOverAKeyStaysAlsoIfItHasAValueThatAllWereGiven() {
        makeNotes();
        scenarios.put(
                "notes",
                factories ->
                        factories.table("note").with("title", "to be written").create(2));
        start(NO_JPA).close();
        Database.CURRENT.truncate(url, "note");
        jdbc.update("insert into note (title, parent_id) values ('to be written', 1)");

        try (ConfigurableApplicationContext context = start(NO_JPA)) {
            Reseeded result = context.getBean(Seeder.class).again(true);
            assertThat(result.removed()).isEmpty();
            assertThat(result.kept()).isEqualTo(Map.of("note", 1L));
            assertThat(result.reasons()).singleElement().asString().contains("another row may have taken its key");
        }
        assertThat(rows("note")).isEqualTo(3);
    }

    @Test
    void plainTablesWithAnyKeyOrNone() {
        jdbc.execute("create table visit (page varchar(40) not null)");
        jdbc.execute(
                "create table rate (code varchar(3) not null, since date not null, amount numeric(9, 2) not null, primary key (code, since))");
        jdbc.update("insert into visit values ('home')");
        scenarios.put("log", factories -> {
            factories.table("visit").with("page", "home").create(2);
            factories.table("visit").with("page", "home").insert(30);
            factories.table("rate").create(3);
        });
        scenarios.put(
                "sql", factories -> running.getBean(JdbcTemplate.class).update("insert into visit values ('sql')"));
        start(NO_JPA).close();

        try (ConfigurableApplicationContext context = start(NO_JPA)) {
            scenarios.replaceAll((name, work) -> factories -> {});
            Reseeded result = context.getBean(Seeder.class).again(false);
            assertThat(result.removed()).isEqualTo(Map.of("visit", 32L, "rate", 3L));
            assertThat(result.reasons()).singleElement().asString().contains("Scenario sql", "its own SQL");
        }
        assertThat(column("visit", "page")).containsExactly("home", "sql");
    }

    @Test
    void aLargeScenarioGoesInPiecesAndAllOrNothing() {
        makeNotes();
        scenarios.put("notes", factories -> {
            Map<String, Object> root = factories.table("note").create();
            factories
                    .table("note")
                    .with("parent_id", root.get("id"))
                    .generate("title", Generators.text(20))
                    .insert(11_500);
        });
        try (ConfigurableApplicationContext context = start(NO_JPA)) {
            Seeder seeder = context.getBean(Seeder.class);
            assertThat(rows("factories_seeding")).isLessThan(400);
            long newest = jdbc.queryForObject("select max(id) from note", Long.class);
            jdbc.update("update note set parent_id = ? where id = 2", newest);
            jdbc.update("insert into note (title, parent_id) values ('own', ?)", newest - 1);
            assertThatThrownBy(() -> seeder.again(false)).hasMessageContaining("1 row of table note");
            assertThat(rows("note")).isEqualTo(11_502);

            jdbc.update("update note set parent_id = null where title = 'own'");
            scenarios.put("notes", factories -> {});
            assertThat(seeder.again(false).removed()).isEqualTo(Map.of("note", 11_501L));
        }
        assertThat(column("note", "title")).containsExactly("own");
        assertThat(rows("factories_seeding")).isEqualTo(1);
    }

    @Test
    void scenariosThatAreGoneAreRemovedAndThoseNotChosenStay() {
        makeNotes();
        seedNote("old", "renamed 1");
        seedNote("other", "other 1");
        start(NO_JPA).close();

        scenarios.remove("old");
        seedNote("fresh", "renamed 2");
        seedNote("other", "other 2");
        start(NO_JPA, AGAIN, "factories.seeding.scenarios=fresh").close();
        assertThat(column("note", "title")).containsExactly("other 1", "renamed 2");
    }

    @Test
    void aShardRemovesItsOwnPartAndAStartWithoutOneRemovesAll() {
        makeNotes();
        seedNote("load", "first");
        start(NO_JPA, "factories.shard=0/2").close();
        try (ConfigurableApplicationContext context = start(NO_JPA, "factories.shard=1/2")) {
            seedNote("load", "second");
            context.getBean(Seeder.class).again(false);
        }
        assertThat(column("note", "title")).containsExactly("first", "second");

        seedNote("load", "third");
        start(NO_JPA, AGAIN).close();
        assertThat(column("note", "title")).containsExactly("third");
    }

    @Test
    void ofTwoInstancesOneSeedsAgain() throws Exception {
        makeNotes();
        seedNote("notes", "first");
        start(NO_JPA).close();

        AtomicInteger runs = new AtomicInteger();
        CountDownLatch seeding = new CountDownLatch(1);
        CompletableFuture<Boolean> rivalWaits = new CompletableFuture<>();
        scenarios.put("notes", factories -> {
            runs.incrementAndGet();
            factories.table("note").with("title", "second").create();
            seeding.countDown();
            rivalWaits.join();
        });
        CompletableFuture<Void> first =
                CompletableFuture.runAsync(() -> start(NO_JPA, AGAIN).close());
        assertThat(seeding.await(1, TimeUnit.MINUTES)).isTrue();
        FutureTask<Boolean> second = new FutureTask<>(() -> start(NO_JPA, AGAIN).close(), true);
        Thread rival = new Thread(second);
        rival.start();
        while (rival.isAlive()
                && Stream.of(rival.getStackTrace())
                        .noneMatch(frame -> frame.getMethodName().equals("reclaim"))) {
            rival.join(10);
        }
        rivalWaits.complete(true);
        first.get();
        second.get();
        assertThat(runs).hasValue(1);
        assertThat(column("note", "title")).containsExactly("second");
    }

    @Test
    void aDroppedColumnIsNoObstacleAndADroppedTableFailsOnce() {
        jdbc.execute("create table guest (id " + Database.CURRENT.identity()
                + ", city varchar(60) not null, email varchar(90) not null)");
        makeNotes();
        scenarios.put("guests", factories -> {
            factories.table("guest").with("city", "Oslo").create(2);
            factories.table("note").create();
        });
        start(NO_JPA).close();
        Database.execute(url, "alter table guest drop column city", "drop table note");
        try (ConfigurableApplicationContext context = start(NO_JPA)) {
            Seeder seeder = context.getBean(Seeder.class);
            scenarios.put("guests", factories -> {});
            assertThatThrownBy(() -> seeder.again(false))
                    .hasMessageMatching("(?is).*note, which has since been dropped.*");
            assertThat(rows("guest")).isEqualTo(2);

            Reseeded result = seeder.again(false);
            assertThat(result.removed()).isEqualTo(Map.of("guest", 2L));
            assertThat(result.kept()).isEqualTo(Map.of("note", 1L));
        }
    }

    @Test
    void aCopyOfTheSchemaDeletesNothingInTheOriginal() {
        assumeTrue(Database.CURRENT != Database.SQLITE, "It has no schemas");
        makeNotes();
        scenarios.put(
                "notes",
                factories ->
                        factories.table("note").with("title", "The first note").create());
        start(NO_JPA).close();
        String copy = Database.CURRENT == Database.H2
                ? url + ";SCHEMA=FACTORIES_AGAIN_COPY"
                : Database.CURRENT.emptySchema("again_copy");
        jdbc.execute("create schema if not exists factories_again_copy");
        List.of("note", "factories_seeding")
                .forEach(table ->
                        jdbc.execute("create table factories_again_copy." + table + " as select * from " + table));

        scenarios.put("notes", factories -> {});
        start(NO_JPA, AGAIN, "spring.datasource.url=" + copy).close();
        assertThat(List.of(rows("note"), rows("factories_again_copy.note"))).containsExactly(1L, 0L);
    }

    @Test
    void aDamagedRecordAForbiddenProfileAndAWrongValueRemoveNothing(CapturedOutput output) {
        makeNotes();
        seedNote("notes", "first");
        try (ConfigurableApplicationContext context = start(NO_JPA)) {
            jdbc.update("update factories_seeding set row_id = substr(row_id, 1, 40) where line_no < 0");
            assertThatThrownBy(() -> context.getBean(Seeder.class).again(true))
                    .hasMessageContaining("missing or damaged");
        }
        start(NO_JPA, AGAIN, "spring.profiles.active=dev,prod").close();
        assertThat(output).contains("factories.seeding.again is set, but nothing is removed");
        assertThatThrownBy(() -> Again.of("yes")).hasMessageContaining("must be true, with-dependents or false");
        assertThat(column("note", "title")).containsExactly("first");
    }

    @Test
    void aFileThatFormat1RecordedIsWatchedFromItsFirstStartOn(CapturedOutput output) throws IOException {
        makeNotes();
        Files.writeString(folder.resolve("notes.yaml"), "- {table: note, with: {title: first}}");
        start(NO_JPA).close();
        Database.execute(
                url,
                "delete from factories_seeding where line_no < 0 or factory_name in ('file:', 'receipts:')",
                "update factories_seeding set format_version = 1");
        start(NO_JPA).close();
        assertThat(output).doesNotContain("has changed");

        Files.writeString(folder.resolve("notes.yaml"), "- {table: note, with: {title: second}}");
        start(NO_JPA, AGAIN).close();
        assertThat(output).containsPattern("notes.yaml has changed.*factories.seeding.again cannot remove");
        assertThat(column("note", "title")).containsExactly("first");
        assertThat(column("factories_seeding", "format_version")).containsOnly("1");
    }

    @Test
    void receiptsThatAnotherProcessWroteInFormat2AreReadWhateverItsClockSaid() {
        assumeTrue(Database.CURRENT == Database.H2, "The dump is of H2");
        new ResourceDatabasePopulator(new ClassPathResource("seeding/dumps/format-2-h2.sql"))
                .execute(new DriverManagerDataSource(url));
        jdbc.update(
                "update factories_seeding set seeded_at = ?", System.currentTimeMillis() + TimeUnit.HOURS.toMillis(1));
        Database.execute(
                url,
                "update note set parent_id = null",
                "update note set parent_id = 2 where id = 1",
                "insert into note (title) values ('own')",
                "insert into visit values ('own')");

        start(NO_JPA, AGAIN).close();
        assertThat(List.of(column("note", "title"), column("visit", "page"))).containsOnly(List.of("own"));
        assertThat(rows("rate") + rows("factories_seeding")).isZero();
    }
}
