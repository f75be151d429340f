package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.Population;
import dev.factories.Progress;
import dev.factories.Scenario;
import dev.factories.support.Applications;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PostPersist;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.persistence.Version;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotBlank;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

class PopulationTests extends JpaTest {
    @Entity(name = "Country")
    static class Country extends Row {
        @Column(nullable = false, unique = true)
        String name;
    }

    @Entity(name = "Amenity")
    static class Amenity extends Row {
        String name;
    }

    @Entity(name = "Hotel")
    static class Hotel extends Row {
        @NotBlank
        String name;

        int stars;

        @Version
        int version;

        @ManyToOne(optional = false)
        Country country;

        @ManyToOne
        Employee manager;

        @ManyToMany
        @JoinTable(name = "hotel_amenity")
        Set<Amenity> amenities = new HashSet<>();
    }

    @Entity(name = "Employee")
    static class Employee extends Row {
        String email;

        @ManyToOne(optional = false)
        Hotel hotel;

        @ManyToOne
        Employee mentor;

        @ManyToOne
        Employee deletedBy;
    }

    @Entity(name = "Room")
    static class Room extends Row {
        int beds;

        @ManyToOne(optional = false, fetch = FetchType.LAZY)
        Hotel hotel;
    }

    @Entity(name = "Address")
    static class Address extends Row {
        String city;
    }

    @Entity(name = "Guest")
    static class Guest extends Row {
        @Column(unique = true)
        String email;

        String note;

        @OneToOne(cascade = CascadeType.ALL)
        Address address;

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn(name = "guest_id")
        List<Pet> pets = new ArrayList<>();
    }

    @Entity(name = "Pet")
    static class Pet extends Row {
        String name;

        @ManyToOne(optional = false)
        PetType type;
    }

    @Entity(name = "PetType")
    static class PetType extends Row {
        String name;
    }

    @Entity(name = "Card")
    static class Card extends Row {
        int points;

        @OneToOne(optional = false)
        Guest guest;
    }

    @Entity(name = "Stay")
    static class Stay extends Row {
        @ManyToOne(optional = false)
        Hotel hotel;

        @ManyToOne(optional = false)
        Room room;

        @ManyToOne(optional = false)
        Guest guest;

        @ManyToOne
        Employee host;

        @OneToMany(mappedBy = "stay")
        List<StayLine> lines = new ArrayList<>();
    }

    @Entity(name = "StayLine")
    static class StayLine extends Row {
        int quantity;

        @ManyToOne(optional = false)
        Stay stay;
    }

    @Entity(name = "Remark")
    static class StayComment extends Row {
        String body;

        @ManyToOne(optional = false)
        Stay stay;

        @ManyToOne(optional = false)
        Guest guest;
    }

    @Entity(name = "Wish")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"guest_id", "hotel_id"}))
    static class Wish extends Row {
        @ManyToOne(optional = false)
        Guest guest;

        @ManyToOne(optional = false)
        Hotel hotel;
    }

    @Entity(name = "Payment")
    abstract static class Payment extends Row {
        @ManyToOne(optional = false)
        Guest guest;
    }

    @Entity(name = "Cash")
    static class Cash extends Payment {}

    @Entity(name = "Cheque")
    static class Cheque extends Payment {}

    @Entity(name = "Menu")
    static class Menu extends Row {
        String title;

        @OneToMany(mappedBy = "menu", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Course> courses = new ArrayList<>();
    }

    @Entity(name = "Course")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"menu_id", "recipe_id"}))
    static class Course extends Row {
        @ManyToOne(optional = false, fetch = FetchType.LAZY)
        Menu menu;

        @ManyToOne(optional = false)
        Recipe recipe;

        /** Keeps it in the session. */
        @PostPersist
        void served() {}
    }

    @Entity(name = "Recipe")
    static class Recipe extends Row {
        String title;
    }

    @FactoryDefinition
    static class MenuFactory implements Definition<Menu> {
        @Override
        public Factory<Menu> define(Factory<Menu> menu) {
            return menu.many("courses", 1);
        }
    }

    enum Season {
        SUMMER,
        WINTER
    }

    @Entity(name = "Tariff")
    static class Tariff extends Row {
        @Column(unique = true, nullable = false)
        @Enumerated(EnumType.STRING)
        Season season;

        int price;
    }

    @Entity(name = "Riddle")
    static class Riddle extends Row {
        String text;

        @AssertTrue
        boolean isSolved() {
            return false;
        }
    }

    @Entity(name = "Clue")
    static class Clue extends Row {
        @ManyToOne(optional = false)
        Riddle riddle;
    }

    /** Fails as it is written, which spoils a transaction of Hibernate's. */
    @Entity(name = "Fuse")
    static class Fuse extends Row {
        int amperes;

        @PostPersist
        void blow() {
            throw new IllegalStateException("The fuse has blown");
        }
    }

    @FactoryDefinition
    static class GuestFactory implements Definition<Guest> {
        @Override
        public Factory<Guest> define(Factory<Guest> guest) {
            return guest.with("note", "defined");
        }
    }

    @FactoryDefinition("regular")
    static class RegularFactory implements Definition<Guest> {
        @Override
        public Factory<Guest> define(Factory<Guest> guest) {
            return guest.with("note", "regular");
        }
    }

    @FactoryDefinition(referenceData = true)
    static class PetTypeFactory implements Definition<PetType> {
        @Override
        public Factory<PetType> define(Factory<PetType> type) {
            return type;
        }
    }

    @TestConfiguration
    static class Beans {
        @Bean
        Clock clock() {
            return Clock.fixed(Instant.parse("2030-06-01T12:00:00Z"), ZoneOffset.UTC);
        }

        @Bean
        Scenario demo() {
            return (factories, params) ->
                    factories.population().rows(4).only("fuse", "card").insert();
        }
    }

    @AfterEach
    void empty() {
        jdbc.update("update hotel set manager_id = null");
        jdbc.update("update employee set mentor_id = null");
        Stream.of(
                        "course",
                        "menu",
                        "recipe",
                        "remark",
                        "stay_line",
                        "stay",
                        "wish",
                        "payment",
                        "card",
                        "pet",
                        "pet_type",
                        "guest",
                        "address",
                        "room",
                        "employee",
                        "hotel_amenity",
                        "hotel",
                        "amenity",
                        "country",
                        "tariff")
                .forEach(table -> jdbc.update("delete from " + table));
    }

    private long count(String rows) {
        return jdbc.queryForObject("select count(*) from " + rows, Long.class);
    }

    @Test
    void fillsTheWholeModel() {
        List<Progress> heard = new ArrayList<>();
        Population.Result result = factories.population().rows(30).insert(heard::add);

        assertThat(result.created())
                .containsEntry("country", 6L)
                .containsEntry("pet-type", 6L)
                .containsEntry("amenity", 6L)
                .containsEntry("hotel", 30L)
                .containsEntry("guest", 30L)
                .containsEntry("card", 30L)
                .containsEntry("room", 90L)
                .containsEntry("stay", 270L)
                .containsEntry("cash", 45L)
                .containsEntry("cheque", 45L)
                .containsEntry("tariff", 2L)
                .containsEntry("pet", count("pet"))
                .containsEntry("stay-line", count("stay_line"))
                .containsEntry("address", count("address"));
        assertThat(result.skipped()).containsOnlyKeys("riddle", "clue", "fuse", "tariff");
        assertThat(result.skipped().get("riddle")).contains("solved");
        assertThat(result.skipped().get("clue")).contains("Clue.riddle requires riddle, which was skipped");
        assertThat(result.skipped().get("fuse")).contains("The fuse has blown");
        assertThat(result.skipped().get("tariff")).contains("Only 2 of 30", "used up");
        assertThat(count("guest where note = 'defined'")).isEqualTo(30);

        assertThat(count("guest g where not exists (select 1 from stay where guest_id = g.id)"))
                .isPositive();
        assertThat(count("guest g where 15 < (select count(*) from stay where guest_id = g.id)"))
                .isPositive();
        assertThat(count("stay s join room r on r.id = s.room_id where r.hotel_id <> s.hotel_id"))
                .isZero();
        assertThat(count("stay s join employee e on e.id = s.host_id where e.hotel_id <> s.hotel_id"))
                .isZero();
        assertThat(count("stay where host_id is not null")).isBetween(150L, 269L);
        assertThat(count("remark c join stay s on s.id = c.stay_id where s.guest_id <> c.guest_id"))
                .isGreaterThan(count("remark") / 2);
        assertThat(count("stay s where not exists (select 1 from stay_line where stay_id = s.id)"))
                .isZero();
        assertThat(count("hotel_amenity")).isBetween(30L, 90L);
        assertThat(count("pet where guest_id is not null"))
                .isEqualTo(count("pet"))
                .isBetween(70L, 110L);
        assertThat(count("guest where address_id is not null"))
                .isEqualTo(count("address"))
                .isGreaterThan(20);
        assertThat(count("employee e join employee m on m.id = e.mentor_id where m.hotel_id = e.hotel_id"))
                .isEqualTo(count("employee where mentor_id is not null"))
                .isPositive();
        assertThat(count("employee where deleted_by_id is not null")).isZero();
        assertThat(count("hotel h join employee e on e.id = h.manager_id where e.hotel_id = h.id"))
                .isEqualTo(count("hotel where manager_id is not null"))
                .isGreaterThan(10);

        assertThat(heard).extracting(Progress::done).isSorted();
        assertThat(heard.get(heard.size() - 1).done())
                .isEqualTo(heard.get(heard.size() - 1).total());
    }

    @Test
    void makesExactCountsAndWhatTheyRequire() {
        Population.Result result = factories
                .population()
                .rows(5)
                .only("wish")
                .rows(Guest.class, 6)
                .rows("hotel", 5)
                .rows("wish", 30)
                .rows(Pet.class, 11)
                .rows(Payment.class, 3)
                .rows("regular", 0)
                .insert();

        assertThat(result.skipped()).isEmpty();
        assertThat(result.created())
                .isEqualTo(Map.of(
                        "country",
                        5L,
                        "hotel",
                        5L,
                        "guest",
                        6L,
                        "wish",
                        30L,
                        "pet",
                        11L,
                        "pet-type",
                        5L,
                        "cash",
                        2L,
                        "cheque",
                        1L));
        assertThat(count("pet where guest_id is not null")).isEqualTo(11);
    }

    @Test
    void whatADefinitionMakesGetsParentsThatExist() {
        rolledBack(
                () -> assertThat(factories.population().rows(12).only("course").insert())
                        .isEqualTo(new Population.Result(Map.of("recipe", 12L, "menu", 12L, "course", 36L), Map.of())));
    }

    @Test
    void aNamedFactoryComesOnTopOfItsType() {
        assertThat(factories
                        .population()
                        .only("guest")
                        .rows(3)
                        .rows("regular", 2)
                        .insert()
                        .created())
                .containsEntry("regular", 2L);
        assertThat(count("guest where note = 'regular'")).isEqualTo(2);
        assertThat(count("guest where note = 'defined'")).isEqualTo(3);
    }

    @Test
    void aUniqueKeyOverRelationsGetsParentsEnoughOrSaysThatItHasNot() {
        assertThat(factories
                        .population()
                        .rows(2)
                        .only("card")
                        .rows("card", 9)
                        .insert()
                        .created())
                .containsEntry("guest", 9L)
                .containsEntry("card", 9L);
        Population.Result result = factories
                .population()
                .only("card")
                .rows("guest", 3)
                .rows("card", 5)
                .insert();
        assertThat(result.created()).containsEntry("guest", 3L).containsEntry("card", 3L);
        assertThat(result.skipped().get("card")).contains("3 were made, not 5", "too few parents");
    }

    @Test
    void goesToTheRowsThatAreThereAndLeavesThemAsTheyAre() {
        factories.population().rows(4).only("room", "guest").insert();
        List<Map<String, Object>> hotels = jdbc.queryForList("select * from hotel order by id");

        Population.Result result = factories
                .population()
                .rows(4)
                .only("stay", "country", "employee")
                .insert();

        assertThat(result.created()).containsOnlyKeys("stay", "employee");
        assertThat(count("stay s join room r on r.id = s.room_id where r.hotel_id = s.hotel_id"))
                .isEqualTo(count("stay"))
                .isPositive();
        assertThat(jdbc.queryForList("select * from hotel order by id")).isEqualTo(hotels);
    }

    @Test
    void whatRequiresATypeThatIsLeftOutIsSkipped() {
        Population.Result result = factories
                .population()
                .rows(3)
                .except("hotel", "fuse", "riddle", "tariff")
                .insert();

        assertThat(result.skipped())
                .containsOnlyKeys("room", "employee", "stay", "stay-line", "stay-comment", "wish", "clue");
        assertThat(result.skipped().get("room")).contains("requires hotel, which is left out");
        assertThat(count("hotel")).isZero();
        assertThat(count("card")).isEqualTo(3);
    }

    @Test
    void explainsWithoutWriting() {
        assertThat(added(() -> assertThat(factories
                                .population()
                                .rows(10)
                                .only("room", "guest", "pet")
                                .explain())
                        .isEqualTo("""
            A population of about 92 rows, in this order:
              country          6  look-up
              pet-type         6  look-up
              guest           10
              hotel           10  refers to country
              pet             30  made with each guest; refers to pet-type
              room            30  refers to hotel
            """)))
                .isEmpty();
    }

    @Test
    void theSameSeedGivesTheSameData() {
        String query =
                "select g.email, h.name, r.beds from stay s join guest g on g.id = s.guest_id join hotel h on h.id = s.hotel_id join room r on r.id = s.room_id order by s.id";
        List<List<Map<String, Object>>> runs = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            empty();
            factories.rewind();
            factories.population().rows(5).only("stay").insert();
            runs.add(jdbc.queryForList(query));
        }
        assertThat(runs.get(0)).hasSize(45).isEqualTo(runs.get(1));
    }

    @Test
    void joinsTheCallersTransaction() {
        assertThat(added(() -> rolledBack(() -> {
                    assertThat(factories
                                    .population()
                                    .rows(4)
                                    .except("fuse")
                                    .insert()
                                    .skipped())
                            .containsOnlyKeys("riddle", "clue", "tariff");
                    assertThat(count("stay")).isEqualTo(36);
                })))
                .isEmpty();
        assertThatThrownBy(() ->
                        inTransaction(() -> factories.population().only("fuse").insert()))
                .hasMessageContainingAll("spoilt the caller's transaction", "except(\"fuse\")", "The fuse has blown");
    }

    @Test
    void aScenarioStartsOverWithoutWhatSpoiltItsTransaction() {
        assertThat(added(() -> factories.run("demo"))).isEqualTo(Map.of("guest", 4L, "card", 4L));
    }

    @Test
    void shardsShareTheRows() {
        for (String shard : List.of("0/2", "1/2")) {
            try (ConfigurableApplicationContext other = Applications.of(getClass(), url)
                    .run("--spring.jpa.hibernate.ddl-auto=none", "--factories.shard=" + shard)) {
                assertThat(other.getBean(Factories.class)
                                .population()
                                .rows(10)
                                .only("wish", "hotel", "guest")
                                .rows("card", 7)
                                .insert()
                                .skipped())
                        .isEmpty();
            }
        }
        assertThat(Stream.of("country", "hotel", "guest", "card", "wish").map(this::count))
                .containsExactly(6L, 10L, 10L, 7L, 30L);
    }

    @Test
    void theCountOfASubtypeIsPartOfItsHierarchysCount() {
        Population few = factories.population().rows(2).only("payment");

        assertThat(few.rows(Payment.class, 7).rows(Cash.class, 1).insert().created())
                .containsEntry("cash", 1L)
                .containsEntry("cheque", 6L);
        assertThat(few.rows(Cash.class, 9)
                        .rows(Cash.class, 1)
                        .rows(Payment.class, 7)
                        .insert()
                        .created())
                .containsEntry("cash", 1L)
                .containsEntry("cheque", 6L);
        assertThatThrownBy(() -> few.rows(Payment.class, 7).rows(Cash.class, 9).explain())
                .hasMessageContaining("payment: its count is 7, but the counts of its subtypes add up to 9");
    }

    @Test
    void refusesWhatItCannotMean() {
        Population population = factories.population();
        assertThatThrownBy(() -> population.only("hotle")).hasMessageContaining("Did you mean \"hotel\"?");
        assertThatThrownBy(() -> population.rows(-1)).hasMessageContaining("the size is -1");
        assertThatThrownBy(() -> population.rows(String.class, 1)).hasMessageContaining("String: it is no entity");
        assertThatThrownBy(() -> population.rows("hotel", 2).except("hotel").insert())
                .hasMessageContaining("both asked for and left out");
    }

    @Test
    void referenceDataIsMadeOnlyWhereThereIsNone() {
        assertThat(added(() -> factories.of(Pet.class).create(3))).isEqualTo(Map.of("pet", 3L, "pet_type", 1L));
        assertThat(added(() -> factories.of(Guest.class).many("pets", 2).insert(2)))
                .isEqualTo(Map.of("guest", 2L, "pet", 4L));
        assertThat(added(() -> factories
                        .of(Pet.class)
                        .one("type", type -> type.with("name", "newt"))
                        .create()))
                .containsEntry("pet_type", 1L);
        assertThat(factories.of(Pet.class).varied().create(20))
                .extracting(pet -> pet.type.id)
                .containsAll(jdbc.queryForList("select id from pet_type", Long.class));
        assertThat(count("pet_type")).isEqualTo(2);
        assertThat(factories.build(Pet.class).type.id).isNull();
    }
}
