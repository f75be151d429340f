package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.annotations.Immutable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mapping may show rows that are not the entity's own. */
class SharedTablesTests extends JpaTest {

    @Entity(name = "Person")
    static class Person extends Row {}

    @Entity(name = "Team")
    static class Team extends Row {
        @ManyToMany
        @JoinTable(
                name = "membership",
                joinColumns = @JoinColumn(name = "team_id"),
                inverseJoinColumns = @JoinColumn(name = "person_id"))
        Set<Person> members = new HashSet<>();

        @ManyToMany
        @JoinTable(
                name = "fan",
                joinColumns = @JoinColumn(name = "team_id", insertable = false, updatable = false),
                inverseJoinColumns = @JoinColumn(name = "person_id", insertable = false, updatable = false))
        Set<Person> fans = new HashSet<>();

        @Immutable
        @ElementCollection
        @CollectionTable(name = "visit", joinColumns = @JoinColumn(name = "team_id"))
        @Column(name = "person_id")
        Set<Long> visitors = new HashSet<>();
    }

    @Entity(name = "Membership")
    static class Membership extends Row {
        @ManyToOne
        Team team;

        @ManyToOne
        Person person;
    }

    @Entity(name = "Shop")
    static class Shop extends Row {}

    @Entity(name = "Takings")
    @Immutable
    static class Takings {
        @Id
        Long id;

        @ManyToOne
        Shop shop;
    }

    @Override
    protected List<String> schema() {
        String id = "id " + Database.CURRENT.identity();
        String link = "team_id bigint not null, person_id bigint not null";
        return List.of(
                "create table person (" + id + ")",
                "create table team (" + id + ")",
                "create table membership (" + id + ", " + link + ", foreign key (team_id) references team (id))",
                "create table fan (" + link + ")",
                "create table visit (" + link + ")",
                "create table shop (" + id + ")",
                "create view takings as select id, id as shop_id, count(*) as n from shop group by id");
    }

    @ParameterizedTest
    @ValueSource(strings = {"membership", "fan", "visit"})
    void theApplicationsRowsInSuchACollectionAreDependents(String table) {
        Team team = factories.create(Team.class);
        jdbc.update("insert into " + table + " (team_id, person_id) values (?, 77)", team.id);

        assertThatThrownBy(factories::cleanUp).hasMessageContaining("table " + table + " to team");
        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("team", 1L, table, 1L));
    }

    @Test
    void whatTheFactoriesPutThereGoes() {
        assertThat(added(() -> {
                    assertThat(added(() -> factories
                                    .of(Team.class)
                                    .many("members", 2)
                                    .many("visitors", 2)
                                    .create()))
                            .containsEntry("membership", 2L)
                            .containsEntry("visit", 2L);
                    factories.cleanUp();
                }))
                .isEmpty();
    }

    @Test
    void aRowThatTheApplicationAddsToOursIsNotTakenAlong() {
        Team team = factories.of(Team.class).many("members", 2).create();
        jdbc.update("insert into membership (team_id, person_id) values (?, 77)", team.id);

        assertThatThrownBy(factories::cleanUp).hasMessageContaining("table membership");
        assertThat(factories.cleanUpWithDependents()).containsEntry("membership", 3L);
    }

    @Test
    void aViewIsNoReferrer() {
        factories.create(Shop.class);
        factories.cleanUp();
        factories.create(Shop.class);

        assertThat(factories.cleanUpWithDependents()).isEqualTo(Map.of("shop", 1L));
    }
}
