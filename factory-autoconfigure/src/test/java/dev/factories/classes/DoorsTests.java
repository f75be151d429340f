package dev.factories.classes;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.InvalidObjectException;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import lombok.AccessLevel;
import lombok.AllArgsConstructor;
import lombok.Builder;
import lombok.NoArgsConstructor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.Assert;

/** Classes that keep their empty constructor for frameworks are made through the ways in that their authors wrote. */
@ExtendWith(OutputCaptureExtension.class)
class DoorsTests extends JpaTest {
    @Embeddable
    public static class Pin {
        String digits;

        protected Pin() {}

        public Pin(String digits) {
            if (!digits.matches("\\d{4}")) {
                throw new IllegalArgumentException("A PIN has four digits");
            }
            this.digits = digits;
        }
    }

    @Embeddable
    public static class Keypad {
        @Embedded
        Pin pin;

        int tries;

        protected Keypad() {}

        public Keypad(Pin pin, int tries) {
            this.pin = requireNonNull(pin);
            Assert.isTrue(tries >= 200 && tries <= 205 && pin.digits.length() == 4, "Odd number of tries");
            this.tries = tries;
        }
    }

    @Entity(name = "Gate")
    public static class Gate extends Row {
        @Embedded
        Keypad keypad;

        int issued;

        @OneToMany(mappedBy = "gate", cascade = CascadeType.ALL)
        List<Ticket> tickets = new ArrayList<>();

        protected Gate() {}

        public static Gate of(Keypad keypad) {
            Gate gate = new Gate();
            gate.keypad = requireNonNull(keypad);
            return gate;
        }
    }

    enum State {
        LOST,
        ISSUED
    }

    @Entity(name = "Ticket")
    public static class Ticket extends Row {
        private static final Pattern REFERENCE = Pattern.compile("T-[A-Z]{2}\\d{5}");

        @ManyToOne
        Gate gate;

        @ManyToOne
        Seller seller;

        @Column(unique = true)
        String reference;

        @Column(nullable = false)
        State state;

        String remark;
        int place;

        protected Ticket() {}

        public Ticket(Gate gate, String ref, Seller seller, String remark) {
            if (gate == null || ref == null) {
                throw new IllegalArgumentException("A ticket needs a gate and a reference");
            }
            check(ref);
            this.gate = gate;
            this.reference = ref;
            this.seller = seller;
            this.remark = remark;
            this.state = State.ISSUED;
            gate.tickets.add(this);
            gate.issued++;
            this.place = gate.tickets.size();
        }

        private static void check(String text) {
            Assert.isTrue(REFERENCE.matcher(text).matches(), "Not a reference");
        }
    }

    @Entity(name = "Seller")
    public static class Seller extends Row {
        @Column(nullable = false)
        String passwordHash;

        @Column(unique = true, nullable = false)
        String handle;

        protected Seller() {}

        public Seller(String name, String rawPassword) {
            this.handle = "@" + name.toLowerCase(Locale.ROOT).charAt(0);
            this.passwordHash = "hash:" + rawPassword.length();
        }
    }

    @Entity(name = "Basket")
    public static class Basket extends Row {
        @OneToMany(cascade = CascadeType.ALL)
        final List<Fruit> fruits = new ArrayList<>();

        int total;

        protected Basket() {}

        public Basket(Fruit... fruits) {
            Assert.notEmpty(fruits, "An empty basket");
            this.fruits.addAll(List.of(fruits));
            this.total = fruits.length;
        }
    }

    @Entity(name = "Fruit")
    public static class Fruit extends Row {}

    @Entity(name = "Album")
    @Builder
    @AllArgsConstructor(access = AccessLevel.PRIVATE)
    @NoArgsConstructor(access = AccessLevel.PROTECTED)
    public static class Album extends Row {
        @lombok.NonNull
        String label;

        @Builder.Default
        State state = State.ISSUED;

        Instant deletedAt;

        @OneToMany(mappedBy = "album")
        List<Track> tracks;
    }

    @Entity(name = "Track")
    public static class Track extends Row {
        @ManyToOne
        Album album;

        protected Track() {}

        public Track(Album album) {
            this.album = requireNonNull(album);
        }
    }

    @Entity(name = "Vault")
    public static class Vault extends Row {
        @Column(nullable = false)
        String combination;

        protected Vault() {}

        public Vault(String combination) {
            Assert.isTrue(combination.hashCode() == 1_509_442, "Wrong combination");
            this.combination = combination;
        }
    }

    @Embeddable
    public static class Mail {
        @Column(unique = true)
        String address;

        protected Mail() {}

        public Mail(String address) {
            Assert.isTrue(address.contains("@"), "No address");
            this.address = address.toLowerCase(Locale.ROOT);
        }
    }

    @Entity(name = "Contact")
    public static class Contact extends Row {
        @Embedded
        Mail email;

        @Column(nullable = false)
        Long fruitId;

        Instant since;

        protected Contact() {}

        public Contact(String email, Fruit fruit, Clock clock) {
            this.email = new Mail(email);
            this.fruitId = fruit.id;
            this.since = clock.instant();
        }
    }

    @Entity(name = "Review")
    public static class Review extends Row {
        String body;
        int tries;

        protected Review() {}

        @Builder
        private Review(String content, int tries) {
            Assert.hasText(content, "No content");
            this.body = "> " + content;
            this.tries = tries;
        }

        public static class ReviewBuilder {
            private int tries = 3;
        }
    }

    @Entity(name = "Club")
    public static class Club extends Row {
        @OneToMany(mappedBy = "club", cascade = CascadeType.ALL)
        List<Fan> fans = new ArrayList<>();

        int funds;

        protected Club() {}

        public Club(Fruit mascot) {
            fans.add(new Fan(this, mascot));
        }
    }

    @Entity(name = "Fan")
    @jakarta.persistence.Table(
            uniqueConstraints = @jakarta.persistence.UniqueConstraint(columnNames = {"club_id", "fruit_id"}))
    public static class Fan extends Row {
        @ManyToOne(optional = false)
        Club club;

        @ManyToOne(optional = false)
        Fruit fruit;

        protected Fan() {}

        public Fan(Club club, Fruit fruit) {
            this.club = club;
            this.fruit = fruit;
        }
    }

    @Entity(name = "Debit")
    public static class Debit extends Row {
        @ManyToOne
        Club club;

        int units;

        protected Debit() {}

        public Debit(Club club, int units) {
            Assert.isTrue(units <= club.funds, "No funds");
            this.club = club;
            this.units = units;
        }
    }

    record Steps(int first, int second, int third, int fourth, int fifth, int sixth) {
        Steps {
            Assert.isTrue(
                    first < second && second < third && third < fourth && fourth < fifth && fifth < sixth,
                    "Out of order");
        }
    }

    record Stay(LocalDate leaves, LocalDate booked, LocalDate paid, LocalDate arrives) {
        Stay {
            Assert.isTrue(booked.isBefore(paid) && paid.isBefore(arrives) && arrives.isBefore(leaves), "Out of order");
        }
    }

    record Dial(int low, long high, double ratio, String mode) {
        private static final Set<String> MODES = Set.of("FAST", "SLOW");

        Dial {
            Assert.isTrue(low < -40 && low > -50, "Low");
            Assert.isTrue(high >= 5_000_000_000L, "High");
            Assert.isTrue(ratio > 0 && ratio < 0.25 && MODES.contains(mode), "Ratio or mode");
        }
    }

    record Barcode(String digits) {
        Barcode {
            Assert.isTrue(
                    digits.length() == 13
                            && digits.chars().allMatch(Character::isDigit)
                            && Long.parseLong(digits) % 97 == 1,
                    "Check digits");
        }
    }

    record Sum(BigDecimal amount, String unit) {
        Sum {
            Assert.isTrue(unit.matches("[A-Z]{3}"), "Unit");
        }
    }

    record Band(Sum from, Sum to) {
        Band {
            Assert.isTrue(from.unit.equals(to.unit) && from.amount.compareTo(to.amount) < 0, "Band");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Steps.class, Stay.class, Dial.class, Barcode.class, Band.class})
    void valuesAreFoundThatTheGuardsAccept(Class<?> type) {
        assertThat(Set.copyOf(factories.of(type).build(20))).hasSizeGreaterThan(1);
    }

    @Test
    void anOrderIsKeptAroundAGivenValue() {
        assertThat(factories.of(Steps.class).with("fourth", 1000).build(5))
                .allSatisfy(steps -> assertThat(steps.fourth).isEqualTo(1000));
    }

    @Test
    void whatTheDoorSetsStaysAndWhatItDoesNotDemandIsLeftOut() {
        List<Ticket> made = new ArrayList<>();

        assertThat(added(() -> made.addAll(factories.of(Ticket.class).create(3))))
                .isEqualTo(Map.of("gate", 3L, "ticket", 3L));

        assertThat(made).allSatisfy(ticket -> {
            assertThat(ticket.reference).matches(Ticket.REFERENCE);
            assertThat(ticket.state).isEqualTo(State.ISSUED);
            assertThat(ticket.remark).isNull();
            assertThat(ticket.gate.keypad.pin.digits).matches("\\d{4}");
            assertThat(ticket.gate.keypad.tries).isBetween(200, 205);
            assertThat(ticket.gate.tickets).containsExactly(ticket);
        });
        assertThat(factories.of(Ticket.class).with("state", State.LOST).create().state)
                .isEqualTo(State.LOST);
        assertThat(factories.of(Ticket.class).explain()).contains("set by Ticket(");
    }

    @Test
    void childrenAreMadeWithTheirParent() {
        Gate gate = factories.of(Gate.class).many("tickets", 3).create();

        assertThat(gate.tickets).extracting(ticket -> ticket.place).containsExactly(1, 2, 3);
        assertThat(factories.reload(gate).issued).isEqualTo(3);
    }

    @Test
    void aGivenParentIsNotChangedByADoorOrByTrials() {
        Gate detached = factories.reload(factories.create(Gate.class));

        assertThat(added(() -> factories.of(Ticket.class).with("gate", detached).create(2)))
                .isEqualTo(Map.of("ticket", 2L));
        assertThat(added(() -> inTransaction(() -> {
                    Gate managed = entityManager.find(Gate.class, detached.id);
                    assertThat(managed.tickets).hasSize(2);
                    assertThat(factories.of(Ticket.class).with("gate", managed).create().place)
                            .isEqualTo(3);
                    assertThat(managed.tickets).hasSize(3);
                })))
                .isEqualTo(Map.of("ticket", 1L));
        assertThat(factories.reload(detached).issued).isZero();
    }

    @Test
    void aGivenValueThatTheDoorRejectsIsInvalidUnlessTheCallDoesNotValidate() {
        Factory<Gate> bad = factories.of(Gate.class).with("keypad.pin.digits", "12");

        assertThat(added(() -> assertThatThrownBy(bad::create)
                        .hasMessageContainingAll("A PIN has four digits", "unvalidated()")
                        .isInstanceOfSatisfying(
                                InvalidObjectException.class,
                                invalid -> assertThat(invalid.getViolations())
                                        .extracting(InvalidObjectException.Violation::path)
                                        .containsExactly("keypad.pin.digits"))))
                .isEmpty();
        assertThatThrownBy(factories.of(Ticket.class).with("reference", "x")::create)
                .isInstanceOf(InvalidObjectException.class);
        assertThat(factories
                        .of(Ticket.class)
                        .with("reference", "x")
                        .unvalidated()
                        .create()
                        .reference)
                .isEqualTo("x");
        assertThat(factories.of(Ticket.class).with("reference", "x").build().reference)
                .isEqualTo("x");
    }

    @Test
    void anArgumentThatIsNoFieldIsInferredOrGiven() {
        assertThat(factories.of(Seller.class).with("rawPassword", "secret").create().passwordHash)
                .isEqualTo("hash:6");
        assertThat(factories.of(Seller.class).with("passwordHash", "own").create().passwordHash)
                .isEqualTo("own");
    }

    @Test
    void aUniqueValueThatTheDoorDerivesNeverCollides() {
        assertThat(factories.of(Seller.class).create(40))
                .extracting(seller -> seller.handle)
                .doesNotHaveDuplicates();
    }

    @Test
    void aDoorThatLooksAtItsChildrenGetsThem() {
        assertThat(factories.create(Basket.class).total).isEqualTo(1);
        assertThat(added(() -> assertThat(
                                factories.of(Basket.class).many("fruits", 3).create().total)
                        .isEqualTo(3)))
                .containsEntry("fruit", 3L);
    }

    @Test
    void aBuilderKeepsItsDefaultsAndItsChildrenSeeTheirParent() {
        Album album = factories.of(Album.class).many("tracks", 2).create();

        assertThat(album.label).isNotNull();
        assertThat(album.state).isEqualTo(State.ISSUED);
        assertThat(album.deletedAt).isNull();
        assertThat(album.tracks)
                .hasSize(2)
                .allSatisfy(track -> assertThat(track.album).isSameAs(album));
    }

    @Test
    void withNoValuesThatPassTheEmptyConstructorIsUsedAndThatIsSaidOnce(CapturedOutput output) {
        factories.create(Vault.class);
        factories.create(Vault.class);

        assertThat(output.getAll())
                .containsOnlyOnce("Inference found no values that Vault(combination) accepts")
                .contains(".with(\"combination\"");
        assertThatThrownBy(factories::lint).hasMessageContainingAll("1 failure", "Wrong combination");
        assertThatThrownBy(() -> factories.lint(true)).hasMessageContainingAll("1 failure", "* vault");
        assertThat(factories.of(Vault.class).with("combination", "1234").create().combination)
                .isEqualTo("1234");
        assertThatThrownBy(factories.of(Vault.class).with("combination", "1")::create)
                .isInstanceOf(InvalidObjectException.class);
    }

    @Test
    void anArgumentFollowsTheValueObjectOrTheIdThatItBecomes() {
        List<Contact> contacts = factories.of(Contact.class).create(20);

        assertThat(contacts).allSatisfy(contact -> {
            assertThat(contact.email.address).matches(".+@.+");
            assertThat(contact.since).isNotNull();
            assertThat(jdbc.queryForList("select id from fruit", Long.class)).contains(contact.fruitId);
        });
    }

    @Test
    void findOrCreateLooksForWhatTheDoorMakesOfAValue() {
        Factory<Contact> shouting = factories.of(Contact.class).with("email.address", "ADA@example.com");

        assertThat(shouting.findOrCreate().id).isEqualTo(shouting.findOrCreate().id);
    }

    @Test
    void aBuilderMayTakeWhatIsNoFieldAndKeepsItsOwnNumbers() {
        assertThat(factories.create(Review.class))
                .satisfies(review -> assertThat(review.body).startsWith("> "))
                .returns(3, review -> review.tries);
        assertThat(factories.of(Review.class).with("content", "Fine").create().body)
                .isEqualTo("> Fine");
    }

    @Test
    void aChildThatADoorMadeKeepsItsPlaceInAUniqueKey() {
        assertThat(added(() -> factories.create(Fan.class)))
                .containsEntry("fan", 2L)
                .containsEntry("club", 1L);
    }

    @Test
    void aGivenValueIsNotBlamedForWhatWasInferredOrLeftOut() {
        assertThat(factories.of(Debit.class).with("units", 5).create().units).isEqualTo(5);
        assertThat(factories
                        .of(Ticket.class)
                        .without("reference")
                        .afterBuild((ticket, c) -> ticket.reference = "late")
                        .create()
                        .reference)
                .isEqualTo("late");
        assertThatThrownBy(factories.of(Ticket.class).with("reference", "x")::create)
                .hasMessageContaining("Not a reference");
    }

    @Test
    void doorsWorkWithInsertStubsAndAttributes() {
        assertThat(added(() -> factories.of(Ticket.class).insert(30))).containsEntry("ticket", 30L);
        assertThat(factories.stub(Ticket.class).gate.id).isNotNull();
        assertThat(factories.of(Seller.class).attributes()).doesNotContainKey("rawPassword");
    }
}
