package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.support.Applications;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** With one connection, a thread that waited for it under a lock would stall the thread that has it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SmallPoolTests extends JpaTest {
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @Entity(name = "Topic")
    static class Topic extends Row {}

    @Entity(name = "Forum")
    static class Forum extends Row {}

    @Entity(name = "Board")
    static class Board extends Row {}

    @FactoryDefinition("reading")
    static class Reading implements Definition<Board> {
        private final JdbcTemplate jdbc;

        Reading(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
        }

        @Override
        public Factory<Board> define(Factory<Board> boards) {
            return boards.param("topics", jdbc.queryForObject("select count(*) from topic", Long.class));
        }
    }

    @Override
    protected String[] properties() {
        return new String[] {
            "spring.datasource.hikari.maximum-pool-size=1", "spring.datasource.hikari.connection-timeout=8000"
        };
    }

    @AfterAll
    void stopThreads() {
        threads.shutdownNow();
    }

    /** Does the work on a thread that has to wait for the connection, and meanwhile on the one that has it. */
    private <T> List<T> onBoth(Supplier<T> work) {
        List<T> results = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> started = new CompletableFuture<>();
        CompletableFuture<Void> waiting = started.thenRunAsync(() -> results.add(work.get()), threads);
        inTransaction(() -> {
            started.complete(null);
            await().until(() -> context.getBean(HikariDataSource.class)
                            .getHikariPoolMXBean()
                            .getThreadsAwaitingConnection()
                    == 1);
            results.add(work.get());
        });
        waiting.join();
        return results;
    }

    @Test
    void theFirstRememberedRecordIsMadeByWhoeverHasTheConnection() {
        factories.build(Topic.class);
        List<Long> ids = onBoth(() -> factories.the(Topic.class).id);
        assertThat(ids).hasSize(2).containsOnly(ids.get(0));
    }

    @Test
    void manyThreadsGetOneRememberedRecord() {
        try (ConfigurableApplicationContext roomy = Applications.of(getClass(), url)
                .properties("spring.jpa.hibernate.ddl-auto=none", "spring.datasource.hikari.maximum-pool-size=4")
                .run()) {
            Phaser start = new Phaser(8);
            List<CompletableFuture<Long>> ids = IntStream.range(0, 8)
                    .mapToObj(i -> CompletableFuture.supplyAsync(
                            () -> {
                                start.arriveAndAwaitAdvance();
                                return roomy.getBean(Factories.class).the(Forum.class).id;
                            },
                            threads))
                    .toList();
            assertThat(ids.stream().map(CompletableFuture::join).distinct()).hasSize(1);
        }
    }

    @Test
    void aDefinitionThatReadsTheDatabaseKeepsNoOtherThreadWaiting() {
        factories.build(Board.class);
        assertThat(onBoth(() -> factories.of("reading").build())).hasSize(2);
    }

    @Test
    void storedRowsAreReadWithoutALock() {
        factories.create(Board.class);
        List<Board> boards = factories.of(Board.class).stored();
        assertThat(boards.size()).isPositive();
        List<Board> read = onBoth(() -> boards.get(0));
        assertThat(read.get(0)).isSameAs(read.get(1));
    }

    /** Last, because it runs every definition. */
    @Test
    @Order(Integer.MAX_VALUE)
    void lintNeedsOneConnectionAndLeavesNoRow() {
        assertThat(added(() -> factories.lint(true))).isEmpty();
    }
}
