package dev.factories.seeding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Scenario;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.JdbcTemplate;

@ExtendWith(OutputCaptureExtension.class)
class SeedingTests {
    private static final String DEV = "spring.profiles.active=dev";
    private static final String KEPT = "spring.jpa.hibernate.ddl-auto=none";

    @Entity(name = "Book")
    static class Book extends Row {
        String title;
        LocalDate addedOn;

        @ManyToOne
        Book sequelOf;
    }

    @TestConfiguration
    static class Scenarios {
        @Bean
        @Order(2)
        Scenario later(@Value("${fail:false}") boolean fail) {
            return (factories, params) -> {
                Factory<Book> books = factories.of(Book.class).with("title", "later");
                books.with("sequelOf", factories.labelled("firsts[0]", Book.class))
                        .create();
                books.withTraits(fail ? new String[] {"missing"} : new String[0])
                        .create();
            };
        }

        @Bean
        @Order(1)
        Scenario earlier(@Value("${pause:0}") long pause) {
            return (factories, params) -> {
                factories.label(
                        "firsts",
                        factories.of(Book.class).with("title", "earlier").create(1));
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
            };
        }
    }

    private final String url = Database.CURRENT.emptySchema("seeding");
    private final JdbcTemplate jdbc =
            new JdbcTemplate(new org.springframework.jdbc.datasource.DriverManagerDataSource(url));

    private void start(String... properties) {
        Applications.of(SeedingTests.class, url).properties(properties).run().close();
    }

    private List<String> titles() {
        return jdbc.queryForList("select title from book order by id", String.class);
    }

    @Test
    void scenariosRunInOrderAndOnlyOnce(CapturedOutput output) {
        start(DEV);
        assertThat(output)
                .containsPattern("Seeded scenario later in \\d+ ms: 2 book")
                .containsPattern("Seeding done in \\d+ ms: 3 book");
        jdbc.update("update book set title = 'edited' where title = 'earlier'");
        jdbc.update("delete from book where title = 'later'");
        start(DEV, KEPT);
        assertThat(titles()).containsExactly("edited");
    }

    @Test
    void onePropertyMakesAllSeedingVariedAndNothingElse() {
        try (ConfigurableApplicationContext context = Applications.of(SeedingTests.class, url)
                .properties(DEV, "factories.seeding.varied=true")
                .run()) {
            assertThat(context.getBean(Factories.class).create(Book.class).addedOn)
                    .isNull();
        }
        assertThat(jdbc.queryForList("select title from book where added_on is not null order by id", String.class))
                .containsExactly("earlier", "later", "later");
    }

    @Test
    void aNewScenarioRunsAloneAndSeesEarlierLabels() {
        start(
                "spring.profiles.active=local",
                "factories.seeding.profiles=local",
                "factories.seeding.scenarios=earlier");
        assertThat(titles()).containsExactly("earlier");
        start(DEV, KEPT);
        assertThat(titles()).containsExactly("earlier", "later", "later");
        assertThat(jdbc.queryForObject("select count(sequel_of_id) from book", Long.class))
                .isEqualTo(1);
    }

    @Test
    void itSeedsAgainOnceTheSchemaWasMadeAnewOrEmptied() {
        start(DEV);
        start(
                DEV,
                "spring.jpa.hibernate.ddl-auto=create",
                "spring.jpa.properties.hibernate.hbm2ddl.import_files=seeding/book.sql");
        assertThat(titles()).containsExactly("imported", "earlier", "later", "later");
        jdbc.update("update book set sequel_of_id = null");
        jdbc.update("delete from book");
        start(DEV, KEPT);
        assertThat(titles()).containsExactly("earlier", "later", "later");
    }

    @Test
    void twoInstancesThatStartTogetherSeedOnce() {
        start();
        // One JVM cannot set up logging twice at once, so the second starts when the first is about to seed.
        CompletableFuture<Void> started = new CompletableFuture<>();
        ApplicationListener<org.springframework.boot.context.event.ApplicationStartedEvent> signal =
                new ApplicationListener<>() {
                    @Override
                    public void onApplicationEvent(
                            org.springframework.boot.context.event.ApplicationStartedEvent event) {
                        started.complete(null);
                    }
                };
        CompletableFuture<Void> other = CompletableFuture.runAsync(() -> Applications.of(SeedingTests.class, url)
                .properties(DEV, KEPT, "pause=3500")
                .listeners(signal)
                .run()
                .close());
        CompletableFuture.anyOf(started, other).join();
        start(DEV, KEPT);
        other.join();
        assertThat(titles()).containsExactly("earlier", "later", "later");
    }

    @Test
    void format1OpensAndALaterOneIsRefused() {
        start();
        jdbc.execute(
                "create table factories_seeding (scenario varchar(190) not null, line_no integer not null, format_version integer not null, seeded_at numeric(19) not null, label_name varchar(255), factory_name varchar(255), row_id varchar(2000), primary key (scenario, line_no))");
        jdbc.update("insert into book (id, title) values (700, 'kept')");
        jdbc.update(
                "insert into factories_seeding values ('earlier', 0, 1, 5, null, null, null), ('earlier', 1, 1, 5, 'firsts[0]', 'book', '{\"id\":700}'), ('earlier', 2, 1, 5, null, 'book', '{\"id\":700}')");
        start(DEV, KEPT);
        assertThat(titles()).containsExactlyInAnyOrder("kept", "later", "later");
        assertThat(jdbc.queryForObject("select max(sequel_of_id) from book", Long.class))
                .isEqualTo(700);
        jdbc.update("update factories_seeding set format_version = 3");
        assertThatThrownBy(() -> start(DEV, KEPT)).hasMessageContaining("written in format 3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spring.profiles.active=test",
                "spring.profiles.active=dev,Production;factories.seeding.enabled=true",
                "spring.profiles.active=prod;factories.seeding.exit=true",
                "spring.profiles.active=dev;factories.seeding.enabled=false"
            })
    void nothingIsSeededUnlessAllowed(String properties) {
        start(properties.split(";", -1));
        assertThat(titles()).isEmpty();
    }

    @Test
    void aFailingScenarioRollsBackStopsTheStartAndRunsNextTime(CapturedOutput output) {
        assertThatThrownBy(() -> start(DEV, "fail=true")).isInstanceOf(FactoryException.class);
        assertThat(titles()).containsExactly("earlier");
        assertThat(output)
                .contains("Scenario later failed", "has no trait \"missing\"", "factories.seeding.enabled=false");
        start(DEV, KEPT);
        assertThat(titles()).containsExactly("earlier", "later", "later");
    }

    @Test
    void aLongRunShowsItsProgress(CapturedOutput output) {
        AtomicLong now = new AtomicLong();
        ProgressLog progress = new ProgressLog("big", now::get);
        progress.accept(10);
        now.set(TimeUnit.SECONDS.toNanos(6));
        progress.accept(5);
        progress.accept(5);
        assertThat(output).containsOnlyOnce("Seeding scenario big").contains("15 records after 6 s");
    }

    /** An application that would otherwise never end. */
    public static void main(String[] arguments) throws InterruptedException {
        Applications.of(SeedingTests.class, arguments[0])
                .properties("factories.seeding.exit=true")
                .run();
        Thread.currentThread().join();
    }

    @Test
    void aPropertyMakesTheApplicationSeedAndExit() throws Exception {
        assertThat(Applications.process(SeedingTests.class, url).join()).contains("Seeding done");
    }
}
