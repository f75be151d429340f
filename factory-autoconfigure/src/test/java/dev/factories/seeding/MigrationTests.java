package dev.factories.seeding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Scenario;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import liquibase.Liquibase;
import liquibase.exception.LiquibaseException;
import liquibase.integration.spring.SpringLiquibase;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Seeding beside the real Flyway and Liquibase. */
@ExtendWith(OutputCaptureExtension.class)
class MigrationTests {
    private static final String DEV = "spring.profiles.active=dev";
    private static final String NO_JPA = "spring.autoconfigure.exclude=" + Applications.JPA;
    private static final String NO_REPOSITORIES = "spring.data.jpa.repositories.enabled=false";
    private static final String FLYWAY = "spring.flyway.enabled=true";
    private static final String CHANGE_LOG = "classpath:seeding/changelog.sql";
    private static final String IDENTITY = Database.CURRENT.identity();

    @Entity(name = "Note")
    static class Note extends Row {
        String title;
    }

    @TestConfiguration
    static class Scenarios {
        @Bean
        Scenario notes() {
            return (factories, params) ->
                    factories.table("note").with("title", "seeded").create();
        }
    }

    private final String url = Database.CURRENT.emptySchema("migration");
    private final JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url));
    private final ExecutorService background = Executors.newSingleThreadExecutor();
    private final CountDownLatch release = new CountDownLatch(1);
    private final CompletableFuture<Void> stalled = new CompletableFuture<>();

    @AfterEach
    void endTheBackground() throws InterruptedException {
        release.countDown();
        background.shutdown();
        assertThat(background.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }

    private SpringApplicationBuilder application() {
        return Applications.of(MigrationTests.class, url)
                .properties(
                        NO_REPOSITORIES,
                        "spring.flyway.locations=classpath:seeding/flyway",
                        "spring.flyway.placeholders.identity=" + IDENTITY,
                        "spring.liquibase.change-log=" + CHANGE_LOG,
                        "spring.liquibase.parameters.identity=" + IDENTITY);
    }

    /** As arguments, because application.properties switches both tools off. */
    private static void start(SpringApplicationBuilder application, String... properties) {
        List<String> arguments = new ArrayList<>(List.of(properties));
        arguments.replaceAll("--"::concat);
        application.run(arguments.toArray(String[]::new)).close();
    }

    private List<String> titles() {
        return jdbc.queryForList("select title from note order by id", String.class);
    }

    private void inBackground(Callable<?> work) {
        assertThat(background.submit(work)).isNotNull();
    }

    private boolean holdFor(long millis) {
        try {
            return release.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {FLYWAY, "spring.liquibase.enabled=true"})
    void theMigrationRunsFirstUnderLazyInitialisation(String tool, CapturedOutput output) {
        for (int i = 0; i < 2; i++) {
            start(application(), DEV, NO_JPA, tool, "spring.main.lazy-initialization=true");
            assertThat(titles()).containsExactly("reference", "seeded");
        }
        assertThat(output).doesNotContain("Seeding waits", "may be incomplete");
    }

    @Test
    void createDropLeavesASchemaThatFlywayTakesFromOutside() {
        start(
                application(),
                DEV,
                "spring.jpa.hibernate.ddl-auto=create-drop",
                "spring.jpa.properties.hibernate.hbm2ddl.halt_on_error=false");
        flyway(jdbc.getDataSource()).migrate();
        start(application(), DEV, NO_JPA, FLYWAY);
        assertThat(titles()).containsExactly("reference", "seeded");
    }

    /** A process that is killed drops nothing, and neither did the first release. The user then drops the tables that they know. */
    @ParameterizedTest
    @ValueSource(strings = {DEV, "factories.seeding.enabled=false", "spring.flyway.baseline-on-migrate=true"})
    void aRecordThatOutlivedTheOtherTablesIsNotInFlywaysWay(String property) {
        jdbc.execute("create table note (id " + IDENTITY + ", title varchar(255))");
        start(application(), DEV, NO_JPA);
        jdbc.execute("drop table note");
        start(application(), NO_JPA, FLYWAY, property);
        assertThat(titles()).startsWith("reference");
        start(application(), DEV, NO_JPA, FLYWAY);
        assertThat(titles()).containsExactly("reference", "seeded");
    }

    @Test
    void theRecordStaysWhenFlywayTakesOverTablesThatHaveData() {
        jdbc.execute("create table note (id " + IDENTITY + ", title varchar(255))");
        start(application(), DEV, NO_JPA);
        start(application(), DEV, NO_JPA, FLYWAY, "spring.flyway.baseline-on-migrate=true");
        assertThat(titles()).containsExactly("seeded");
    }

    private static Flyway flyway(DataSource source) {
        return Flyway.configure()
                .dataSource(source)
                .locations("classpath:seeding/flyway")
                .placeholders(Map.of("identity", IDENTITY))
                .load();
    }

    @Test
    void seedingWaitsForFlywayInTheBackground(CapturedOutput output) {
        ApplicationContextInitializer<GenericApplicationContext> beans =
                context -> context.registerBean(Flyway.class, () -> {
                    Flyway flyway = flyway(context.getBean(DataSource.class));
                    inBackground(() -> holdUntil(output, "Seeding waits") && flyway.migrate().success);
                    return flyway;
                });
        start(application().initializers(beans), DEV, NO_JPA);
        assertThat(titles()).containsExactly("reference", "seeded");
    }

    private boolean holdUntil(CapturedOutput output, String text) {
        while (!output.getAll().contains(text)) {
            if (holdFor(20)) {
                return false;
            }
        }
        return true;
    }

    /** As JHipster runs it. It pauses before it begins, and again once it has its connection. */
    private SpringApplicationBuilder withLiquibaseInBackground(String identity, Runnable before, Runnable during) {
        SpringLiquibase liquibase = new SpringLiquibase() {
            @Override
            public void afterPropertiesSet() {
                inBackground(() -> {
                    before.run();
                    super.afterPropertiesSet();
                    return this;
                });
            }

            @Override
            protected void performUpdate(Liquibase update) throws LiquibaseException {
                during.run();
                super.performUpdate(update);
            }
        };
        liquibase.setChangeLog(CHANGE_LOG);
        liquibase.setChangeLogParameters(Map.of("identity", identity));
        ApplicationContextInitializer<GenericApplicationContext> beans =
                context -> context.registerBean("liquibase", SpringLiquibase.class, () -> {
                    liquibase.setDataSource(context.getBean(DataSource.class));
                    return liquibase;
                });
        return application().initializers(beans).properties(DEV, NO_JPA);
    }

    @Test
    void seedingWaitsForLiquibaseInTheBackground(CapturedOutput output) {
        start(withLiquibaseInBackground(IDENTITY, () -> holdUntil(output, "Seeding waits"), () -> holdFor(300)));
        assertThat(titles()).containsExactly("reference", "seeded");
    }

    @Test
    void liquibaseIsNamedWhenItOutlastsTheTimeout(CapturedOutput output) {
        assertTimesOut(withLiquibaseInBackground(IDENTITY, () -> {}, this::stall), "Liquibase (bean liquibase)");
        assertThat(output).contains("See to it that the migration ends").doesNotContain("Correct the scenario");
    }

    /** Boot's own Flyway, which the application starts itself. */
    @Test
    void flywayIsNamedWhenItOutlastsTheTimeout() {
        Callback slow = new BaseCallback() {
            @Override
            public void handle(Event event, Context context) {
                if (event == Event.BEFORE_EACH_MIGRATE) {
                    stall();
                }
            }
        };
        ApplicationContextInitializer<GenericApplicationContext> beans = context -> {
            context.registerBean("slow", Callback.class, () -> slow);
            context.addBeanFactoryPostProcessor(factory -> context.removeBeanDefinition("flywayInitializer"));
            context.addApplicationListener(event -> {
                if (event instanceof ContextRefreshedEvent) {
                    inBackground(context.getBean(Flyway.class)::migrate);
                }
            });
        };
        assertTimesOut(application().initializers(beans).properties(DEV, NO_JPA), "Flyway", FLYWAY);
    }

    private void stall() {
        stalled.complete(null);
        holdFor(60_000);
    }

    private void assertTimesOut(SpringApplicationBuilder application, String tool, String... properties) {
        application.properties("factories.seeding.migration-timeout=200ms").listeners(event -> {
            if (event instanceof ApplicationStartedEvent) {
                stalled.orTimeout(1, TimeUnit.MINUTES).join();
            }
        });
        assertThatThrownBy(() -> start(application, properties))
                .hasMessageContainingAll(
                        "Nothing was seeded", tool + " is still migrating", "factories.seeding.migration-timeout");
    }

    @Test
    void aMigrationThatFailedInTheBackgroundIsNamed() {
        assertThatThrownBy(() -> start(withLiquibaseInBackground("no such type", () -> {}, () -> {})))
                .hasMessageContainingAll("Liquibase (bean liquibase) failed at", "notes", "Scenario notes failed");
    }

    @Test
    void aFailureBeforeAnyChangeSetIsPointedTo() {
        Runnable failing = () -> {
            throw new IllegalStateException("The change log is invalid");
        };
        assertThatThrownBy(() -> start(withLiquibaseInBackground(IDENTITY, () -> {}, failing)))
                .hasMessageContainingAll("Scenario notes failed", "Liquibase (bean liquibase) ran in the background");
    }

    @Test
    void aMigrationThatNeverBeginsDoesNotStopTheSeeding(CapturedOutput output) {
        jdbc.execute("create table note (id " + IDENTITY + ", title varchar(255))");
        start(
                withLiquibaseInBackground(IDENTITY, () -> holdFor(60_000), () -> {}),
                "factories.seeding.migration-timeout=0");
        assertThat(titles()).containsExactly("seeded");
        assertThat(output).contains("Liquibase (bean liquibase) has not begun to migrate");
    }
}
