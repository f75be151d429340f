package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.FactoryException;
import dev.factories.Scenario;
import dev.factories.support.Applications;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostUpdate;
import java.sql.SQLTransactionRollbackException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.dao.CannotAcquireLockException;

/** Work that owns its transaction starts over when the database ends it as a deadlock's victim. */
class DeadlockTests extends JpaTest {
    /** How many of the next writes are refused as a database refuses a victim's. */
    private static final AtomicInteger victims = new AtomicInteger();

    @Entity(name = "Dock")
    static class Dock extends Row {
        int visits;
    }

    @Entity(name = "Barge")
    static class Barge extends Row {
        @ManyToOne
        Dock dock;

        String name;

        @PostPersist
        @PostUpdate
        void written() {
            if (victims.getAndDecrement() > 0) {
                throw new CannotAcquireLockException(
                        "Deadlock", new SQLTransactionRollbackException("Deadlock found", "40001"));
            }
        }
    }

    @TestConfiguration
    static class Beans {
        @Bean
        Scenario harbour() {
            return (factories, params) -> {
                factories.of(Dock.class).insert(2);
                factories.label("barge", factories.create(Barge.class));
            };
        }
    }

    @AfterEach
    void noMoreVictims() {
        victims.set(0);
    }

    private Map<String, Long> addedAfterTwoDeadlocks(Runnable work) {
        victims.set(2);
        Map<String, Long> added = added(work);
        assertThat(victims).hasNegativeValue();
        return added;
    }

    @Test
    void twoCallsThatLockRowsInOppositeOrderBothSucceed() {
        List<Dock> docks = factories.of(Dock.class).create(2);
        Phaser bothHoldOne = new Phaser(2);
        AtomicInteger attempts = new AtomicInteger();
        assertThat(added(() -> {
                    CompletableFuture<Void> other =
                            CompletableFuture.runAsync(() -> visit(docks.get(1), docks.get(0), bothHoldOne, attempts));
                    visit(docks.get(0), docks.get(1), bothHoldOne, attempts);
                    other.join();
                }))
                .isEqualTo(Map.of("barge", 2L));
        assertThat(attempts).hasValueGreaterThan(2);
        assertThat(docks)
                .allSatisfy(dock -> assertThat(factories.reload(dock).visits).isEqualTo(dock.visits + 2));
    }

    private void visit(Dock first, Dock second, Phaser bothHoldOne, AtomicInteger attempts) {
        AtomicBoolean waited = new AtomicBoolean();
        factories
                .of(Barge.class)
                .afterCreate((barge, c) -> {
                    attempts.incrementAndGet();
                    jdbc.update("update dock set visits = visits + 1 where id = ?", first.id);
                    if (!waited.getAndSet(true)) {
                        bothHoldOne.arriveAndAwaitAdvance();
                    }
                    jdbc.update("update dock set visits = visits + 1 where id = ?", second.id);
                })
                .create();
    }

    @Test
    void insertRepeatsOnlyTheChunk() {
        assertThat(addedAfterTwoDeadlocks(() -> factories.of(Barge.class).insert(50)))
                .isEqualTo(Map.of("barge", 50L));
    }

    @Test
    void findOrCreateStartsOver() {
        assertThat(addedAfterTwoDeadlocks(
                        () -> factories.of(Barge.class).with("name", "Ada").findOrCreate()))
                .isEqualTo(Map.of("barge", 1L));
    }

    @Test
    void linkStartsOver() {
        Barge barge = factories.create(Barge.class);
        Dock dock = factories.create(Dock.class);
        addedAfterTwoDeadlocks(() -> factories.link(barge, dock));
        assertThat(factories.reload(barge).dock.id).isEqualTo(barge.dock.id).isEqualTo(dock.id);
    }

    @Test
    void aLinkThatFailsIsNotShown() {
        Barge barge = factories.create(Barge.class);
        Dock dock = factories.create(Dock.class);
        victims.set(1000);
        assertThatThrownBy(() -> factories.link(barge, dock)).hasMessageContaining("Deadlock found");
        assertThat(barge.dock).isNull();
    }

    @Test
    void aScenarioStartsOverAsAWhole() {
        assertThat(addedAfterTwoDeadlocks(() -> factories.run("harbour"))).isEqualTo(Map.of("dock", 2L, "barge", 1L));
        assertThat(factories.reload(factories.labelled("barge", Barge.class))).isNotNull();
    }

    @Test
    void aSeededScenarioStartsOver() {
        Runnable start = () -> Applications.of(getClass(), url)
                .properties(
                        "spring.jpa.hibernate.ddl-auto=none",
                        "factories.seeding.profiles=local",
                        "spring.profiles.active=local")
                .run()
                .close();
        long docks = jdbc.queryForObject("select count(*) from dock", Long.class);
        victims.set(2);
        start.run();
        assertThat(victims).hasNegativeValue();
        assertThat(jdbc.queryForObject("select count(*) from dock", Long.class)).isEqualTo(docks + 2);
    }

    @Test
    void itGivesUpAfterTenAttempts() {
        victims.set(100);
        assertThatThrownBy(() -> factories.create(Barge.class))
                .isInstanceOf(FactoryException.class)
                .hasMessageContaining("Deadlock found");
        assertThat(victims).hasValue(90);
    }

    @Test
    void nothingIsRepeatedInTheCallersTransaction() {
        for (Runnable work : List.<Runnable>of(() -> factories.create(Barge.class), () -> factories.run("harbour"))) {
            victims.set(5);
            assertThatThrownBy(() -> inTransaction(work)).hasMessageContaining("Deadlock found");
            assertThat(victims).hasValue(4);
        }
    }
}
