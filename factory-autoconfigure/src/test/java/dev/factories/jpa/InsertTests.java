package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.Generators;
import dev.factories.Progress;
import dev.factories.support.Applications;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PrePersist;
import jakarta.validation.constraints.Positive;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;

class InsertTests extends JpaTest {
    @Entity(name = "Depot")
    static class Depot extends Row {
        @OneToMany(mappedBy = "depot", cascade = CascadeType.ALL)
        List<Crate> crates = new ArrayList<>();
    }

    @Entity(name = "Crate")
    static class Crate {
        @Id
        @GeneratedValue
        Long id;

        @Column(unique = true)
        String code;

        @Positive
        int weight;

        int packed;
        String stamp;

        @ManyToOne(cascade = CascadeType.ALL)
        Depot depot;

        @OneToMany(mappedBy = "crate", cascade = CascadeType.ALL)
        List<Item> items = new ArrayList<>();

        @PrePersist
        void count() {
            packed = items.size();
        }

        @PostPersist
        void stamp() {
            stamp = weight == 7 ? "S" + id : null;
        }
    }

    @Entity(name = "Item")
    static class Item {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(optional = false)
        Crate crate;
    }

    @Override
    protected String[] properties() {
        return new String[] {
            "spring.jpa.properties.hibernate.generate_statistics=true",
            "spring.jpa.properties.hibernate.session.events.log=false"
        };
    }

    @AfterEach
    void empty() {
        List.of("item", "crate", "depot").forEach(table -> jdbc.update("delete from " + table));
    }

    private static Factory<Crate> crates(Factories factories) {
        return factories.of(Crate.class).sequence("code", n -> "c" + n).with("weight", 1);
    }

    private long count(String from) {
        return jdbc.queryForObject("select count(*) from " + from, Long.class);
    }

    private Statistics statistics() {
        Statistics statistics = context.getBean(EntityManagerFactory.class)
                .unwrap(SessionFactory.class)
                .getStatistics();
        statistics.clear();
        return statistics;
    }

    @Test
    void itKeepsRelationsAndCallbacksAndBatches() {
        crates(factories).with("code", "c900").create();
        factories.rewind();
        List<Progress> progress = new ArrayList<>();
        AtomicInteger callbacks = new AtomicInteger();
        Statistics statistics = statistics();
        assertThat(crates(factories)
                        .many("items", 2)
                        .afterCreate((crate, c) -> callbacks.incrementAndGet())
                        .insert(1500, progress::add))
                .isEqualTo(1500);
        assertThat(List.of(count("crate where packed = 2"), count("item"), callbacks.longValue()))
                .containsExactly(1500L, 3000L, 1500L);
        assertThat(statistics.getPrepareStatementCount()).isLessThan(200);
        assertThat(progress)
                .hasSizeGreaterThan(1)
                .last()
                .extracting(Progress::done, Progress::remaining)
                .containsExactly(1500L, Duration.ZERO);
    }

    @Test
    void aFailureSaysHowManyRowsWereCommitted() {
        assertThatThrownBy(() -> crates(factories)
                        .generate("weight", c -> c.index() < 100 ? 1 : -1)
                        .insert(200))
                .satisfies(failure -> assertThat(failure)
                        .hasMessageContainingAll(count("crate") + " of 200 were committed", "must be greater than 0"));
        assertThat(count("crate")).isPositive();
    }

    @Test
    void whatCallbacksChangeOrSaveIsStillValidated() {
        assertThatThrownBy(() -> crates(factories)
                        .afterCreate((crate, c) -> crate.weight = -1)
                        .insert(2))
                .hasStackTraceContaining("must be greater than 0");
        assertThatThrownBy(() -> crates(factories)
                        .afterCreate((crate, c) -> entityManager.persist(new Crate()))
                        .insert(2))
                .hasStackTraceContaining("must be greater than 0");
        assertThat(count("crate")).isZero();
    }

    @Test
    void inATransactionItJoinsAndKeepsOnlyTheCallersObjects() {
        assertThat(added(() -> rolledBack(() -> {
                    Depot depot = factories.create(Depot.class);
                    crates(factories).with("depot", depot).many("items", 1).insert(1200);
                    assertThat(entityManager.contains(depot)).isTrue();
                    entityManager.flush();
                    assertThat(entityManager
                                    .unwrap(org.hibernate.Session.class)
                                    .getStatistics()
                                    .getEntityCount())
                            .isEqualTo(1);
                    assertThat(count("crate where depot_id = " + depot.id)).isEqualTo(1200);
                })))
                .isEmpty();
    }

    @Test
    void aCreateFlushesOnlyWhenMoreThanRowsArePending() {
        rolledBack(() -> {
            Statistics statistics = statistics();
            crates(factories).many("items", 1).create();
            assertThat(List.of(count("item"), statistics.getFlushCount())).containsExactly(1L, 0L);
            crates(factories).with("weight", 7).create();
            assertThat(count("crate where stamp is not null")).isEqualTo(1);
        });
    }

    @Test
    void shardsAreDisjointAndRepeat() {
        IntFunction<List<Object>> values = shard -> {
            factories.rewind();
            return crates(factories)
                    .generate(
                            "stamp",
                            Generators.unique(Generators.between(1, 60)).map(Object::toString))
                    .shard(shard, 3)
                    .build(5)
                    .stream()
                    .flatMap(crate -> Stream.<Object>of(crate.code, crate.stamp))
                    .toList();
        };
        assertThat(IntStream.range(0, 3).mapToObj(values).flatMap(List::stream)).doesNotHaveDuplicates();
        assertThat(values.apply(1)).isEqualTo(values.apply(1)).contains("c2", "c5");
        assertThatThrownBy(() -> crates(factories).shard(3, 3)).hasMessageContaining("counted from 0");
    }

    public static void main(String[] arguments) {
        try (ConfigurableApplicationContext process = Applications.of(InsertTests.class, arguments[0])
                .properties("spring.jpa.hibernate.ddl-auto=none", "factories.shard=" + arguments[1])
                .run()) {
            Factory<Crate> crates = crates(process.getBean(Factories.class));
            crates.insert(2002);
            // With no shards at all, the same sequence must not collide either.
            IntStream.range(0, 25)
                    .forEach(i -> crates.shard(0, 1)
                            .sequence("code", n -> "raced" + n)
                            .create());
        }
    }

    @Test
    @org.junit.jupiter.api.condition.EnabledIfSystemProperty(named = "database", matches = "postgresql")
    void fourProcessesShareOneLoad() throws IOException {
        List<CompletableFuture<String>> processes = new ArrayList<>();
        for (int shard = 0; shard < 4; shard++) {
            processes.add(Applications.process(InsertTests.class, url, shard + "/4"));
        }
        processes.forEach(CompletableFuture::join);
        assertThat(jdbc.queryForList("select code from crate where code like 'c%'", String.class))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(1, 2002).mapToObj(n -> "c" + n).toList());
        assertThat(count("crate where code like 'raced%'")).isEqualTo(100);
    }
}
