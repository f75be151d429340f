package dev.factories.jpa;

import static dev.factories.Generators.between;
import static dev.factories.Generators.fromParent;
import static dev.factories.Generators.sameAs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Filling collections and maps, and values that come from elsewhere in the graph. */
class CollectionsTests extends JpaTest {
    enum Side {
        LEFT,
        RIGHT
    }

    @Entity(name = "Carrier")
    static class Carrier extends Row {}

    @Entity(name = "Shipment")
    static class Shipment extends Row {
        @ManyToOne
        Carrier carrier;

        String currency;

        @OneToMany(mappedBy = "shipment")
        List<Parcel> parcels = new ArrayList<>();

        @ElementCollection
        Set<String> notes = new HashSet<>();

        @ElementCollection
        Map<String, Integer> fees = new HashMap<>();

        @OneToMany(mappedBy = "shipment", cascade = CascadeType.ALL)
        @MapKey(name = "side")
        Map<Side, Seal> seals = new HashMap<>();

        @ManyToMany
        @MapKeyColumn(name = "duty")
        Map<String, Driver> drivers = new HashMap<>();

        @OneToMany
        @JoinColumn
        @MapKey
        Map<Long, Stamp> stamps = new HashMap<>();

        @OneToMany(mappedBy = "shipment")
        @OrderColumn
        List<Leg> legs = new ArrayList<>();

        List<Parcel> getParcels() {
            return parcels;
        }
    }

    @Entity(name = "Parcel")
    static class Parcel extends Row {
        @ManyToOne(optional = false)
        Shipment shipment;

        @ManyToOne
        Carrier carrier;

        String currency;
        int weight;
    }

    @Entity(name = "Seal")
    static class Seal extends Row {
        @ManyToOne(optional = false)
        Shipment shipment;

        Side side;
    }

    @Entity(name = "Leg")
    static class Leg extends Row {
        @ManyToOne(optional = false)
        Shipment shipment;
    }

    @Entity(name = "Stamp")
    static class Stamp extends Row {}

    @Entity(name = "Driver")
    static class Driver extends Row {
        @ManyToMany(mappedBy = "drivers")
        Set<Shipment> shipments = new HashSet<>();
    }

    @FactoryDefinition("heavy")
    static class Heavy implements Definition<Parcel> {
        @Override
        public Factory<Parcel> define(Factory<Parcel> parcel) {
            return parcel.with("weight", 99);
        }
    }

    private Factory<Shipment> shipments() {
        return factories.of(Shipment.class);
    }

    @Test
    void aCountCanBeARangeOrAParam() {
        assertThat(shipments().many(Shipment::getParcels, between(1, 3)).create(40).stream()
                        .map(made -> made.parcels.size())
                        .distinct())
                .containsExactlyInAnyOrder(1, 2, 3);
        assertThat(shipments()
                        .param("size", 1)
                        .many("notes", sameAs("size"))
                        .with("size", 4)
                        .create()
                        .notes)
                .hasSize(4);
        assertThatThrownBy(() -> shipments().many("parcels", c -> -1).build())
                .hasMessageContaining("must be 0 or more");
    }

    @Test
    void elementsChangeByIndex() {
        Factory<Shipment> three =
                shipments().many(Shipment::getParcels, 3, (parcel, i) -> parcel.with("weight", i + 1));
        assertThat(three.create().parcels).extracting("weight").containsExactly(1, 2, 3);
        assertThat(three.with("parcels[*].weight", 5)
                        .with("parcels[1].weight", 7)
                        .create()
                        .parcels)
                .extracting("weight")
                .containsExactly(5, 7, 5);
        assertThat(shipments().with("parcels[1].weight", 7).create().parcels)
                .extracting("weight")
                .containsExactly(0, 7);
        assertThatThrownBy(() -> shipments().with("carrier[0].id", 1)).hasMessageContaining("not a collection");
    }

    @Test
    void aLaterLayerCanAddToAnEarlierOne() {
        Shipment shipment = shipments()
                .many("parcels", 2)
                .with("notes", Set.of("a"))
                .with("fees", Map.of("fuel", 1))
                .adding(more -> more.many("parcels", 1, factories.of("heavy"))
                        .with("notes", Set.of("b"))
                        .with("fees", Map.of("toll", 2)))
                .create();
        rolledBack(() -> {
            Shipment stored = factories.reload(shipment);
            assertThat(stored.parcels).extracting("weight").containsExactlyInAnyOrder(0, 0, 99);
            assertThat(stored.notes).containsExactlyInAnyOrder("a", "b");
            assertThat(stored.fees).containsOnlyKeys("fuel", "toll");
        });
    }

    @Test
    void aMapIsKeyedAsItsMappingSays() {
        Shipment shipment = shipments()
                .many("seals", 2)
                .many("drivers", 2)
                .many("stamps", 2)
                .create();
        assertThat(shipment.seals)
                .hasSize(2)
                .allSatisfy((side, seal) -> assertThat(seal.side).isEqualTo(side));
        assertThat(shipment.stamps)
                .hasSize(2)
                .allSatisfy((id, stamp) -> assertThat(stamp.id).isEqualTo(id));
        rolledBack(() -> {
            Shipment stored = factories.reload(shipment);
            assertThat(List.<Map<?, ?>>of(stored.seals, stored.drivers, stored.stamps))
                    .allMatch(map -> map.size() == 2);
        });
        assertThatThrownBy(() -> shipments()
                        .many("seals", 2, seal -> seal.with("side", "left"))
                        .build())
                .hasMessageContaining("have the key LEFT");
    }

    @Test
    void aMapIsFilledFromTheOtherSide() {
        Seal seal = factories.of(Seal.class).with("side", "right").create();
        assertThat(seal.shipment.seals).containsExactly(Map.entry(Side.RIGHT, seal));
        assertThat(added(() -> factories.of(Driver.class).many("shipments", 2).create()))
                .containsEntry("shipment_drivers", 2L);
    }

    @Test
    void aRelationCanComeFromAPathAndAValueFromTheParent() {
        assertThat(added(() -> {
                    Parcel parcel = factories
                            .of(Parcel.class)
                            .one("shipment.carrier", carrier -> carrier)
                            .generate("carrier", sameAs("shipment.carrier"))
                            .create();
                    assertThat(parcel.carrier).isNotNull().isSameAs(parcel.shipment.carrier);
                }))
                .containsEntry("carrier", 1L);
        assertThat(shipments()
                        .with("currency", "NOK")
                        .many("parcels", 2, parcel -> parcel.generate("currency", fromParent("currency")))
                        .create()
                        .parcels)
                .extracting("currency")
                .containsOnly("NOK");
        assertThat(factories
                        .of(Parcel.class)
                        .with("currency", "SEK")
                        .generate("shipment.currency", fromParent("currency"))
                        .build()
                        .shipment
                        .currency)
                .isEqualTo("SEK");
    }

    @Test
    void aRelationCanBeSavedUnderBuild() {
        assertThat(added(() -> {
                    Parcel parcel = factories
                            .of(Parcel.class)
                            .one("shipment", Factory::saved)
                            .build();
                    assertThat(parcel.id).isNull();
                    assertThat(parcel.shipment.id).isNotNull();
                }))
                .isEqualTo(Map.of("shipment", 1L));
        assertThatThrownBy(() -> shipments().many("parcels", 1, Factory::saved).build())
                .hasMessageContaining("Parcel.shipment is required");
    }

    @Test
    void aRelationCanStayUnsavedUnderCreate() {
        Runnable create = () -> {
            Shipment shipment = shipments()
                    .one("carrier", Factory::unsaved)
                    .many("seals", 1, Factory::unsaved)
                    .create();
            assertThat(shipment.carrier.id).isNull();
            assertThat(shipment.seals).hasSize(1);
        };
        assertThat(added(create)).isEqualTo(Map.of("shipment", 1L));
        assertThat(added(() -> inTransaction(create))).isEqualTo(Map.of("shipment", 1L));
        assertThatThrownBy(() -> factories
                        .of(Parcel.class)
                        .one("shipment", Factory::unsaved)
                        .create())
                .hasMessageContaining("cannot stay unsaved");
    }

    @Test
    void aChildOfAnExistingParentGetsItsPosition() {
        Shipment shipment = shipments().many("legs", 2).create();
        Factory<Leg> legs = factories.of(Leg.class);
        Leg third = legs.with("shipment", shipment).create();
        legs.with("shipment.id", shipment.id).create();
        inTransaction(() -> legs.with("shipment", factories.reload(shipment)).create());
        legs.with("shipment", shipment).insert(20);
        rolledBack(() -> assertThat(factories.reload(shipment).legs)
                .hasSize(25)
                .element(2)
                .extracting(Row::getId)
                .isEqualTo(third.id));
    }

    @Test
    void aParentWithNoRowIsNamedAsTheCause() {
        assertThatThrownBy(() -> factories
                        .of(Parcel.class)
                        .with("carrier", factories.stub(Carrier.class))
                        .create())
                .hasMessageContainingAll("Parcel.carrier", "may have no row");
    }
}
