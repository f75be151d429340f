package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Basic;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each way of changing an entity that Hibernate manages. {@link EnhancedTests} runs these on enhanced classes. */
class EnhancedWrites extends JpaTest {
    @Embeddable
    static class Port {
        String city;
    }

    @Entity(name = "Ship")
    static class Ship extends Row {
        @OneToMany(mappedBy = "ship")
        List<Sailor> crew = new ArrayList<>();

        @ManyToOne(fetch = FetchType.LAZY)
        Sailor captain;

        @ManyToMany
        Set<Pennant> pennants = new HashSet<>();

        @Basic(fetch = FetchType.LAZY)
        String story;

        @Embedded
        Port port;

        @UpdateTimestamp
        Instant changedAt;
    }

    @Entity(name = "Sailor")
    static class Sailor extends Row {
        @ManyToOne(fetch = FetchType.LAZY)
        Ship ship;

        String motto;

        Long badge;

        @Version
        long version;
    }

    @Entity(name = "Pennant")
    static class Pennant extends Row {}

    @BeforeEach
    void theEntitiesAreEnhanced() {
        assertThat(new Ship()).isInstanceOf(SelfDirtinessTracker.class);
    }

    private Long stored(String column, String table, Row row) {
        return jdbc.queryForObject("select " + column + " from " + table + " where id = ?", Long.class, row.getId());
    }

    @Test
    void linkingDetachedRowsWritesTheKeyAndKeepsTheVersion() {
        Sailor sailor = factories.create(Sailor.class);
        Ship ship = factories.create(Ship.class);
        factories.linkBy("ship", sailor, ship);
        assertThat(stored("ship_id", "sailor", sailor)).isEqualTo(ship.getId());
        assertThat(stored("version", "sailor", sailor))
                .isEqualTo(sailor.version)
                .isOne();
        assertThat(ship.crew).containsExactly(sailor);
    }

    @Test
    void linkingManagedRowsWritesTheKey() {
        rolledBack(() -> {
            Sailor sailor = factories.create(Sailor.class);
            Ship ship = factories.create(Ship.class);
            factories.linkBy("ship", sailor, ship);
            assertThat(stored("ship_id", "sailor", sailor)).isEqualTo(ship.getId());
            assertThat(ship.crew).containsExactly(sailor);
        });
    }

    @Test
    void linkingAddsToACollectionThatIsNotLoaded() {
        Ship ship = factories.of(Ship.class).many("pennants", 2).create();
        factories.link(ship, factories.create(Pennant.class));
        assertThat(jdbc.queryForObject(
                        "select count(*) from ship_pennants where ship_id = ?", Long.class, ship.getId()))
                .isEqualTo(3);
    }

    @Test
    void savedChildrenGoToANewParent() {
        List<Sailor> crew = factories.of(Sailor.class).create(2);
        Ship ship = factories.of(Ship.class).with("crew", crew).create();
        assertThat(crew)
                .allSatisfy(sailor ->
                        assertThat(stored("ship_id", "sailor", sailor)).isEqualTo(ship.getId()));
        assertThat(ship.crew).hasSize(2);
    }

    @Test
    void aCycleIsClosed() {
        Ship ship = factories
                .of(Ship.class)
                .many("crew", 1)
                .afterBuild((made, c) -> made.captain = made.crew.get(0))
                .create();
        assertThat(stored("captain_id", "ship", ship))
                .isEqualTo(ship.captain.getId())
                .isNotNull();
        assertThat(stored("ship_id", "sailor", ship.captain)).isEqualTo(ship.getId());
        assertThat(ship.crew).hasSize(1);
    }

    @Test
    void aValueThatWaitsForAnIdIsWritten() {
        Sailor sailor = factories
                .of(Sailor.class)
                .one("ship", ship -> ship)
                .generate("badge", c -> c.get("ship.id", Long.class))
                .create();
        assertThat(stored("badge", "sailor", sailor)).isEqualTo(sailor.ship.getId());
    }

    @Test
    void aLaterChangeToAnEmbeddableIsWritten() {
        Ship ship = factories
                .of(Ship.class)
                .with("port.city", "Oslo")
                .afterCreate((made, c) -> made.port.city = "Bergen")
                .create();
        assertThat(jdbc.queryForObject("select city from ship where id = ?", String.class, ship.getId()))
                .isEqualTo("Bergen");
    }

    @Test
    void aGivenTimestampStays() {
        Instant then = Instant.parse("2020-01-01T00:00:00Z");
        Ship ship = factories.of(Ship.class).with("changedAt", then).create();
        assertThat(factories.reload(ship).changedAt).isEqualTo(ship.changedAt).isEqualTo(then);
    }

    @Test
    void whatIsLazyIsLoadedWhenAGeneratorReadsIt() {
        Long id = factories.of(Ship.class).with("story", "Sank twice").create().getId();
        rolledBack(() -> assertThat(factories
                        .of(Sailor.class)
                        .with("ship", entityManager.getReference(Ship.class, id))
                        .generate("motto", c -> c.get("ship.story", String.class))
                        .create()
                        .motto)
                .isEqualTo("Sank twice"));
    }

    @Test
    void buildLeavesAGivenParentAlone() {
        Ship ship = factories.create(Ship.class);
        assertThat(factories.of(Sailor.class).with("ship", ship).build().ship).isSameAs(ship);
        assertThat(ship.crew).isEmpty();
    }
}
