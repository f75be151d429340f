package dev.factories.jpa;

import static dev.factories.Generators.stored;
import static dev.factories.Generators.the;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.Generator;
import dev.factories.Pick;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Finding rows, picking among them, and the default record. */
class FindingTests extends JpaTest {
    @Embeddable
    record Place(String city, String floor) {}

    @Entity(name = "Team")
    static class Team extends Row {
        @Column(unique = true)
        String name;

        String league;
        Place place;

        @Lob
        String history;

        @ElementCollection
        Set<String> colours = new HashSet<>();

        String getName() {
            return name;
        }
    }

    @Entity(name = "Player")
    static class Player extends Row {
        @ManyToOne(optional = false)
        Team team;

        String formerTeam;
    }

    @FactoryDefinition("hosts")
    static class Hosts implements Definition<Team> {
        @Override
        public Factory<Team> define(Factory<Team> team) {
            return team.with("name", "Hosts").findBy(Team::getName).trait("top", top -> top.with("league", "top"));
        }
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
        List.of("player", "team_colours", "team").forEach(table -> jdbc.update("delete from " + table));
    }

    private Factory<Team> teams() {
        return factories.of(Team.class);
    }

    @Test
    void findOrCreateMatchesEveryConstantAndTakesTheLowestId() {
        Factory<Team> wanted = teams().with("league", "a")
                .with("place.city", "Oslo")
                .with("history", null)
                .sequence("name", n -> "t" + n);
        teams().with("league", "a").with("place.city", "Rome").create();
        assertThat(wanted.find()).isEmpty();
        Team first = wanted.findOrCreate();
        wanted.create();
        assertThat(added(() -> assertThat(wanted.findOrCreate().id).isEqualTo(first.id)))
                .isEmpty();
    }

    @Test
    void itMatchesRelationsEmbeddedObjectsCollectionsAndLobs() {
        Factory<Team> wanted = teams().with("place", new Place("Oslo", null))
                .with("colours", Set.of("red"))
                .with("history", "long");
        wanted.with("colours", Set.of("red", "blue")).create();
        wanted.with("history", "short").create();
        Team team = wanted.create();
        assertThat(wanted.find().orElseThrow().id).isEqualTo(team.id);

        Factory<Player> players = factories.of(Player.class);
        players.create();
        Player player = players.with("team", team).findOrCreate();
        assertThat(List.of(
                        players.with("team", team),
                        players.with("team.id", team.id),
                        players.with("team.name", team.name)))
                .allMatch(same -> same.findOrCreate().id.equals(player.id));
        assertThat(players.with("team", teams().build()).find()).isEmpty();
    }

    @Test
    void aDefinitionChoosesWhatToFindBy() {
        Factory<Team> hosts = factories.of("hosts", Team.class);
        teams().with("league", "top").create();
        Team team = hosts.findOrCreate();
        assertThat(team.name).isEqualTo("Hosts");
        assertThat(hosts.withTraits("top").findOrCreate().id).isEqualTo(team.id);
        assertThat(hosts.findWith(c -> c.get(Team::getName).equals("Hosts") ? Optional.of(team) : Optional.empty())
                        .findOrCreate())
                .isSameAs(team);
    }

    @Test
    void threadsThatRaceToCreateAllGetOneRow() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(6);
        Callable<Long> find = () -> teams().with("name", "raced").findOrCreate().id;
        Set<Long> ids = new HashSet<>();
        for (var id : threads.invokeAll(Collections.nCopies(6, find))) {
            ids.add(id.get());
        }
        threads.shutdown();
        assertThat(ids).hasSize(1);
    }

    @Test
    void aRelationPicksAmongStoredRows() {
        teams().create(2);
        List<Long> ids =
                teams().with("league", "b").create(3).stream().map(Row::getId).toList();
        Pick<Team, Team> league = stored(Team.class).where("league", "b");
        assertThat(teamsOf(league.first(), 2)).containsOnly(ids.get(0));
        assertThat(teamsOf(league.last(), 2)).containsOnly(ids.get(2));
        assertThat(teamsOf(league.random(), 40)).hasSameElementsAs(ids);
        List<Long> spread = teamsOf(league.evenly(), 9);
        assertThat(ids).allMatch(id -> Collections.frequency(spread, id) == 3);
    }

    private List<Long> teamsOf(Generator<Team> pick, int players) {
        return factories.of(Player.class).generate("team", pick).create(players).stream()
                .map(player -> player.team.id)
                .toList();
    }

    @Test
    void aPickLoadsOnlyWhatItTakes() {
        List<Team> teams = teams().create(500);
        Statistics statistics = context.getBean(EntityManagerFactory.class)
                .unwrap(SessionFactory.class)
                .getStatistics();
        statistics.clear();
        Player player = factories
                .of(Player.class)
                .generate("team", stored(Team.class).random())
                .generate("formerTeam", stored(Team.class).value(Team::getName).last())
                .create();
        assertThat(player.formerTeam).isEqualTo(teams.get(499).name);
        assertThat(statistics.getEntityLoadCount()).isEqualTo(2);
        assertThat(teams().stored())
                .extracting("name")
                .isEqualTo(teams.stream().map(Team::getName).toList());
    }

    @Test
    void withNothingToPickItFailsOrMakesOneAndBuildReadsNothing() {
        Pick<Team, Team> none = stored(Team.class).where("league", "z");
        assertThatThrownBy(() -> teamsOf(none.first(), 1))
                .hasMessageContainingAll("Cannot create player", "team", "no matching Team", "orMake()");
        assertThat(added(() -> teamsOf(none.orMake().first(), 3))).containsEntry("team", 1L);
        assertThat(factories.of(Player.class).generate("team", none.first()).build().team)
                .extracting("id", "league")
                .containsExactly(null, "z");
    }

    @Test
    void theDefaultRecordIsMadeOnceAndAgainWhenItHasGone() {
        rolledBack(() -> assertThat(factories.the(Team.class)).isSameAs(factories.the(Team.class)));
        assertThat(added(() -> teamsOf(the(Team.class), 3))).containsEntry("team", 1L);
        assertThat(added(() -> factories.the(Team.class))).isEmpty();
        assertThat(factories.the("hosts", Team.class).name).isEqualTo("Hosts");
        empty();
        assertThat(added(() -> factories.the(Team.class))).containsEntry("team", 1L);
        factories.rewind();
        assertThat(added(() -> factories.the(Team.class))).containsEntry("team", 1L);
    }
}
