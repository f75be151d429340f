package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.Scenario;
import dev.factories.spi.PersistenceStrategy;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import dev.factories.support.Sneaky;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PostPersist;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Whatever the application's code throws, the call ends its transaction and leaves the thread clean. */
@SuppressWarnings("StaticAssignmentOfThrowable") // An entity's constructor can reach nothing else.
class ThrowingTests extends JpaTest {
    private static volatile String place = "";
    private static volatile Throwable thrown = new IOException();

    private static void at(String here) {
        if (place.equals(here)) {
            Sneaky.raise(thrown);
        }
    }

    @Entity(name = "Shelf")
    static class Shelf extends Row {}

    @Entity(name = "Jar")
    static class Jar extends Row {
        @ManyToOne(optional = false)
        Shelf shelf;

        String title;

        Jar() {
            at("constructor");
        }

        void setTitle(String title) {
            at("setter");
            this.title = title;
        }

        @PostPersist
        void saved() {
            at("entity listener");
        }
    }

    record Parcel(Shelf shelf) {}

    @TestConfiguration
    static class Beans {
        @Bean
        Scenario pantry() {
            return (factories, params) -> {
                factories.create(Jar.class);
                at("scenario");
            };
        }

        @Bean
        PersistenceStrategy parcels() {
            return new PersistenceStrategy() {
                @Override
                public boolean supports(Class<?> type) {
                    return type == Parcel.class;
                }

                @Override
                public <T> T save(T object) {
                    at("strategy");
                    return object;
                }
            };
        }
    }

    @AfterEach
    void stopThrowing() {
        place = "";
    }

    private Factory<Jar> jars() {
        return factories
                .of(Jar.class)
                .generate("title", c -> {
                    at("generator");
                    return "Jam";
                })
                .beforeConstruct((values, c) -> at("beforeConstruct"))
                .afterBuild((jar, c) -> at("afterBuild"))
                .beforeSave((jar, c) -> at("beforeSave"))
                .afterCreate((jar, c) -> {
                    TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                        @Override
                        public void beforeCommit(boolean readOnly) {
                            at("beforeCommit");
                        }

                        @Override
                        public void afterCommit() {
                            at("afterCommit");
                        }
                    });
                    at("afterCreate");
                });
    }

    private void call() {
        switch (place) {
            case "scenario" -> factories.run("pantry");
            case "strategy" ->
                factories.of(Parcel.class).one(Parcel::shelf, shelf -> shelf).create();
            case "constructWith" ->
                jars().constructWith(c -> Sneaky.raise(thrown)).create();
            case "saveWith" -> jars().saveWith((jar, c) -> Sneaky.raise(thrown)).create();
            case "findWith" -> jars().findWith(c -> Sneaky.raise(thrown)).findOrCreate();
            default -> jars().create();
        }
    }

    static Stream<Arguments> places() {
        return Stream.of(
                        "generator",
                        "beforeConstruct",
                        "constructor",
                        "constructWith",
                        "setter",
                        "afterBuild",
                        "beforeSave",
                        "saveWith",
                        "findWith",
                        "strategy",
                        "entity listener",
                        "afterCreate",
                        "beforeCommit",
                        "scenario")
                .flatMap(place -> Stream.of(
                        Arguments.of(place, new IOException("The disk is full")),
                        Arguments.of(place, new AssertionError("The disk is full"))));
    }

    @ParameterizedTest
    @MethodSource("places")
    void theCallRollsBackAndLaterCallsCommit(String where, Throwable failure) {
        jars().create();
        place = where;
        thrown = failure;
        assertThat(added(() -> {
                    Throwable caught = catchThrowable(this::call);
                    assertThat(caught).hasMessageContaining("The disk is full");
                    if (failure instanceof Exception) {
                        assertThat(caught)
                                .isInstanceOf(FactoryException.class)
                                .rootCause()
                                .isSameAs(failure);
                    }
                }))
                .isEmpty();
        assertThatLaterCallsCommit();
    }

    @Test
    void aFailureAfterTheCommitSaysThatTheRowsStay() {
        place = "afterCommit";
        thrown = new IOException("No mail server");
        assertThat(added(() -> assertThatThrownBy(this::call)
                        .isInstanceOf(FactoryException.class)
                        .hasMessageContainingAll("were committed", "No mail server")))
                .containsEntry("jar", 1L);
        assertThatLaterCallsCommit();
    }

    @Test
    void aProgressListenerEndsAnInsertBetweenChunks() {
        assertThat(added(() -> assertThatThrownBy(() -> factories
                                .of(Shelf.class)
                                .insert(100, progress -> Sneaky.raise(new IOException("Closed"))))
                        .isInstanceOf(FactoryException.class)
                        .hasMessageContainingAll("after 20 of 100", "Closed")))
                .containsEntry("shelf", 20L);
        assertThatLaterCallsCommit();
    }

    @Test
    void buildReportsACheckedExceptionWithItsPlace() {
        place = "generator";
        thrown = new IOException("No such file");
        assertThatThrownBy(jars()::build)
                .isInstanceOf(FactoryException.class)
                .hasMessageContainingAll("computing title", "No such file");
    }

    private void assertThatLaterCallsCommit() {
        place = "";
        assertThat(TransactionSynchronizationManager.getResourceMap()).isEmpty();
        assertThat(TransactionSynchronizationManager.isSynchronizationActive()).isFalse();
        assertThat(added(() -> jars().create())).isEqualTo(Map.of("jar", 1L, "shelf", 1L));
        assertThat(TransactionSynchronizationManager.isActualTransactionActive())
                .isFalse();
    }
}
