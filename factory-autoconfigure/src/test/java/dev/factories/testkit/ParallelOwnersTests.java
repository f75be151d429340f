package dev.factories.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.factories.Factories;
import dev.factories.support.Row;
import dev.factories.test.AutoCleanUp;
import jakarta.persistence.Entity;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.test.context.ContextConfiguration;

/** Rows belong to the test or class that made them. The nested suites meet at barriers, so that they really overlap. */
@ExtendWith(OutputCaptureExtension.class)
class ParallelOwnersTests {
    private static final String URL = "jdbc:h2:mem:owners;DB_CLOSE_DELAY=-1;USER=sa";
    private static final JdbcTemplate JDBC = new JdbcTemplate(new DriverManagerDataSource(URL));
    private static final CyclicBarrier BARRIER = new CyclicBarrier(2);
    private static volatile ExecutorService sharedPool;

    @Entity(name = "Peg")
    static class Peg extends Row {
        String title;
    }

    @EnableAutoConfiguration
    static class Application {
        @Bean
        PersistenceManagedTypes types() {
            return PersistenceManagedTypes.of(Peg.class.getName());
        }
    }

    @SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.NONE, properties = "spring.datasource.url=" + URL)
    @ContextConfiguration(classes = Application.class)
    @EnabledIf("dev.factories.testkit.TestKitTests#isNested")
    @Retention(RetentionPolicy.RUNTIME)
    @interface Suite {}

    private static void meet() throws Exception {
        BARRIER.await(60, TimeUnit.SECONDS);
    }

    private static Peg peg(Factories factories, String title) {
        return factories.of(Peg.class).with("title", title).create();
    }

    private static List<String> pegs() {
        return JDBC.queryForList("select title from peg order by title", String.class);
    }

    private static void run(boolean parallel, Class<?>... suites) {
        TestExecutionSummary summary = TestKitTests.run(
                parallel, Stream.of(suites).map(DiscoverySelectors::selectClass).toArray(DiscoverySelector[]::new));
        assertThat(summary.getFailures())
                .map(TestExecutionSummary.Failure::getException)
                .isEmpty();
        assertThat(summary.getTestsSucceededCount()).isGreaterThanOrEqualTo(suites.length);
    }

    @BeforeEach
    void startPool() {
        BARRIER.reset();
        sharedPool = Executors.newFixedThreadPool(1);
    }

    @AfterEach
    void empty() {
        sharedPool.shutdown();
        JDBC.update("delete from peg");
    }

    @Suite
    static class CleansAfterAll {
        @Test
        void makes(@Autowired Factories factories) {
            peg(factories, "a");
        }

        @AfterAll
        static void cleans(@Autowired Factories factories) throws Exception {
            meet();
            factories.cleanUp();
            meet();
        }
    }

    @Suite
    static class RunsMeanwhile {
        @Test
        void makes(@Autowired Factories factories) throws Exception {
            peg(factories, "b");
            meet();
            meet();
        }
    }

    @Test
    void aClassCleansItsOwnWhileAnothersTestRuns() {
        run(true, CleansAfterAll.class, RunsMeanwhile.class);
        assertThat(pegs()).containsExactly("b");
    }

    @Suite
    static class MakesBeforeAll {
        @BeforeAll
        static void makes(@Autowired Factories factories) throws Exception {
            meet();
            peg(factories, "for the class");
            meet();
        }

        @Test
        void runs() {
            assertThat(pegs()).contains("for the class");
        }
    }

    @Suite
    @AutoCleanUp
    static class CleansMeanwhile extends RunsMeanwhile {}

    @Test
    void aClassesSetUpIsNotAnotherTests() {
        run(true, MakesBeforeAll.class, CleansMeanwhile.class);
        assertThat(pegs()).containsExactly("for the class");
    }

    @Suite
    @AutoCleanUp
    static class StartsThreads {
        @Autowired
        Factories factories;

        @Test
        void cleansFirst() throws Exception {
            meet();
            assertTimeoutPreemptively(Duration.ofMinutes(1), () -> peg(factories, "first"));
            meet();
            factories.cleanUp();
            assertThat(pegs()).containsExactly("second", "second");
            meet();
        }

        @Test
        void cleansSecond() throws Exception {
            meet();
            assertTimeoutPreemptively(Duration.ofMinutes(1), () -> peg(factories, "second"));
            ExecutorService own = Executors.newSingleThreadExecutor();
            own.submit(() -> peg(factories, "second")).get();
            own.shutdown();
            meet();
            meet();
        }
    }

    @Test
    void threadsThatATestStartsWorkForIt() {
        run(true, StartsThreads.class);
        assertThat(pegs()).isEmpty();
    }

    @Suite
    @AutoCleanUp
    static class SharesAPool {
        @Autowired
        Factories factories;

        @Test
        void startsItsThread() throws Exception {
            sharedPool.submit(() -> {}).get();
            meet();
            meet();
        }

        @Test
        void usesItsThread() throws Exception {
            meet();
            sharedPool.submit(() -> peg(factories, "unclaimed")).get();
            assertThatThrownBy(sharedPool.submit(() -> factories.cleanUp())::get)
                    .hasMessageContaining("any of several tests");
            meet();
        }

        @AfterAll
        static void cleans(@Autowired Factories factories) {
            factories.cleanUp();
        }
    }

    @Test
    void rowsOfAThreadThatTestsShareStayWithAWarning(CapturedOutput output) {
        run(true, SharesAPool.class);
        assertThat(pegs()).containsExactly("unclaimed");
        assertThat(output).contains("No test's clean-up will delete them");
    }

    @Suite
    static class Alone {
        @BeforeAll
        static void makes(@Autowired Factories factories) {
            peg(factories, "for the class");
        }

        @Nested
        class Inner {
            @Test
            @AutoCleanUp
            void usesAnyThread(@Autowired Factories factories) throws Exception {
                sharedPool.submit(() -> peg(factories, "pooled")).get();
                CompletableFuture.runAsync(() -> peg(factories, "common")).get();
            }

            @Test
            void leavesARow(@Autowired Factories factories) {
                peg(factories, "left");
            }
        }

        @AfterAll
        static void cleans(@Autowired Factories factories) {
            assertThat(pegs()).containsExactly("for the class", "left");
            factories.cleanUp();
        }
    }

    @Test
    void aTestThatRunsAloneOwnsEveryThreadAndItsClassWhatItLeaves() {
        run(false, Alone.class);
        assertThat(pegs()).isEmpty();
    }
}
