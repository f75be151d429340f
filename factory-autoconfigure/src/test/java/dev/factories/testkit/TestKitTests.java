package dev.factories.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.support.Row;
import dev.factories.test.AutoCleanUp;
import dev.factories.test.Built;
import dev.factories.test.Created;
import dev.factories.test.LintTests;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.io.File;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.transaction.annotation.Transactional;

/** Runs the nested suites as JUnit would, and looks at what they leave. */
@ExtendWith(OutputCaptureExtension.class)
class TestKitTests {
    @Entity(name = "Shelf")
    static class Shelf extends Row {
        String title;
    }

    @Entity(name = "Jar")
    static class Jar extends Row {
        @ManyToOne(optional = false)
        Shelf shelf;

        String title;
    }

    @FactoryDefinition
    static class Jars implements Definition<Jar> {
        @Override
        public Factory<Jar> define(Factory<Jar> jar) {
            return jar.trait("jam", t -> t.with("title", "jam"));
        }
    }

    private static final String URL = "jdbc:h2:mem:kit;DB_CLOSE_DELAY=-1;USER=sa";
    private static final Map<String, String> DRAWN = new ConcurrentHashMap<>();

    @EnableAutoConfiguration
    static class Application {
        @Bean
        PersistenceManagedTypes types() {
            return PersistenceManagedTypes.of(Shelf.class.getName(), Jar.class.getName());
        }
    }

    @SpringBootTest(
            classes = Application.class,
            webEnvironment = SpringBootTest.WebEnvironment.NONE,
            properties = {"spring.datasource.url=" + URL, "factories.profile=true"})
    @org.junit.jupiter.api.condition.EnabledIf("dev.factories.testkit.TestKitTests#isNested")
    @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
    @interface Suite {}

    static boolean isNested(ExtensionContext context) {
        return context.getConfigurationParameter("nested").isPresent();
    }

    static TestExecutionSummary run(boolean parallel, org.junit.platform.engine.DiscoverySelector... selectors) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectors)
                                .configurationParameters(Map.of(
                                        "nested",
                                        "true",
                                        "junit.jupiter.execution.parallel.enabled",
                                        "" + parallel,
                                        "junit.jupiter.execution.parallel.mode.default",
                                        "concurrent",
                                        "junit.jupiter.execution.parallel.config.strategy",
                                        "fixed",
                                        "junit.jupiter.execution.parallel.config.fixed.parallelism",
                                        "4"))
                                .build(),
                        listener);
        return listener.getSummary();
    }

    private static void passes(boolean parallel, Class<?> suite, int tests) {
        TestExecutionSummary summary = run(parallel, DiscoverySelectors.selectClass(suite));
        assertThat(summary.getFailures())
                .map(TestExecutionSummary.Failure::getException)
                .isEmpty();
        assertThat(summary.getTestsSucceededCount()).isEqualTo(tests);
        assertThat(new JdbcTemplate(new org.springframework.jdbc.datasource.DriverManagerDataSource(URL))
                        .queryForObject("select count(*) from shelf", Long.class))
                .isZero();
    }

    @Suite
    @AutoCleanUp
    static class Committing {
        @Autowired
        Factories factories;

        private void draw(String test) {
            Jar jar = factories.create(Jar.class);
            DRAWN.put(test, jar.title + jar.shelf.title);
            LockSupport.parkNanos(50_000_000L * test.length());
            assertThat(factories.reload(jar).id).isEqualTo(jar.id);
        }

        @Test
        void a() {
            draw("a");
        }

        @Test
        void bb() {
            draw("bb");
        }

        @Test
        void ccc() {
            draw("ccc");
            factories.cleanUp();
            assertThat(factories.of(Jar.class).made()).isEmpty();
        }
    }

    @Test
    void parallelTestsCleanOnlyTheirOwnAndDrawAsTheyDoAlone() {
        passes(true, Committing.class, 3);
        Map<String, String> together = Map.copyOf(DRAWN);
        assertThat(together.values()).doesNotHaveDuplicates();
        DRAWN.clear();
        run(false, DiscoverySelectors.selectMethod(Committing.class, "bb"));
        assertThat(DRAWN).isEqualTo(Map.of("bb", together.get("bb")));
    }

    @Suite
    static class Repeating {
        @RepeatedTest(3)
        void draws(@Built Jar jar, RepetitionInfo repetition) {
            DRAWN.put("" + repetition.getCurrentRepetition(), jar.title + jar.shelf.title);
        }
    }

    @Test
    void eachRepetitionDrawsItsOwnValuesEveryTime() {
        DRAWN.clear();
        passes(false, Repeating.class, 3);
        Map<String, String> first = Map.copyOf(DRAWN);
        passes(true, Repeating.class, 3);

        assertThat(first.values()).hasSize(3).doesNotHaveDuplicates();
        assertThat(DRAWN).isEqualTo(first);
        DRAWN.clear();
    }

    @Suite
    static class Failing {
        @Test
        void fails(@Built Jar jar, @Autowired Factories factories) {
            factories.define("spare", Jar.class, spare -> spare.trait("never", t -> t));
            factories.build(Jar.class);
            assertThat(jar).isNull();
        }
    }

    @Test
    void aFailureTellsTheSeedAndTheRunEndsWithAProfile(CapturedOutput output) {
        passes(false, Committing.class, 3);
        assertThat(run(false, DiscoverySelectors.selectClass(Failing.class))
                        .getFailures()
                        .get(0)
                        .getException()
                        .getSuppressed()[0])
                .hasMessageContaining("-Dfactories.random-seed=20260101");
        assertThat(output).containsPattern("\nshelf +\\d+ +\\d+ +[1-9]").contains("Committing.ccc", "spare: never");
        assertThat(new File("target/factories-profile.html")).content().contains("title=\"shelf: ");
    }

    @Suite
    @Transactional
    @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
    static class Annotated {
        @Autowired
        Factories factories;

        @Created(oncePerClass = true)
        Shelf shared;

        @Built("jam")
        Jar built;

        @Test
        @Order(1)
        void first(@Created(value = "jam", count = 3) List<Jar> jars) {
            assertThat(jars).hasSize(3).allMatch(jar -> jar.id != null && jar.title.equals("jam"));
            assertThat(built).extracting("id", "title").containsExactly(null, "jam");
            shared.title = "changed";
            factories.define(
                    Shelf.class,
                    shelf ->
                            shelf.generate("title", c -> c.test(Annotated.class).orElseThrow().built.title));
            assertThat(factories.create(Jar.class).shelf.title).isEqualTo("jam");
        }

        @Test
        @Order(2)
        void second() {
            assertThat(factories.of(Shelf.class).stored()).containsExactly(shared);
            assertThat(shared.title).isNotEqualTo("changed");
            assertThat(factories.create(Jar.class).shelf.title).isNotEqualTo("jam");
        }
    }

    @Test
    void annotationsGiveRecordsAndADefinitionLastsForOneTest() {
        passes(false, Annotated.class, 2);
    }

    @Suite
    static class Dependents {
        @Autowired
        Factories factories;

        @Autowired
        JdbcTemplate jdbc;

        @Test
        void refusesUnlessAsked() {
            jdbc.update("insert into jar (shelf_id) values (?)", factories.create(Shelf.class).id);
            assertThatThrownBy(factories::cleanUp).hasMessageContainingAll("table jar", "cleanUpWithDependents()");
            assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("jar", 1L, "shelf", 1L));
        }

        @TestFactory
        Stream<DynamicTest> lint() {
            return LintTests.of(factories, true);
        }

        @Test
        @Transactional
        void lintReportsAllFailuresAndSparesTheCallersTransaction() {
            Shelf own = factories.create(Shelf.class);
            factories.define(
                    "cracked",
                    Jar.class,
                    jar -> jar.trait("floating", t -> t.with("shelf", null))
                            .trait("long", t -> t.with("title", "x".repeat(300))));
            assertThatThrownBy(factories::lint)
                    .hasMessageContainingAll("2 failures", "cracked with trait floating", "cracked with trait long");
            assertThat(factories.of(Shelf.class).stored()).containsExactly(own);
        }

        @Test
        void explainTouchesNothing() {
            Factory<Jar> jars = factories
                    .of(Jar.class)
                    .withTraits("jam")
                    .generate("shelf.title", c -> c.factories().create(Shelf.class).title);
            assertThat(jars.explain())
                    .containsPattern("title = \"jam\" +\\(from trait jam of Jars\\)")
                    .containsPattern("\n    id +\\(set on saving\\)")
                    .endsWith("2 rows\n");
            assertThat(jars.explainAsMermaid()).startsWith("flowchart LR").contains("n0 -->|\"shelf\"| n1");
        }
    }

    @Test
    void cleanUpLintAndExplainLeaveNoRow() {
        passes(false, Dependents.class, 5);
    }
}
