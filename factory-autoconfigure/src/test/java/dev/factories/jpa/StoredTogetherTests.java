package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.Generators;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journals;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Features that each work alone, used together, on entities. */
@SuppressWarnings({"JavaUtilDate", "deprecation"}) // Applications still map that type.
class StoredTogetherTests extends JpaTest {

    @Entity(name = "Client")
    static class Client extends Row {
        String name;
    }

    @Entity(name = "Label")
    static class Label extends Row {
        String name;
    }

    @Entity(name = "Deal")
    static class Deal extends Row {
        @ManyToOne
        Client buyer;

        @ManyToOne
        Client seller;

        @ManyToMany
        List<Label> labels = new ArrayList<>();
    }

    private void inTest(Runnable work) {
        Journals journals = context.getBean(Engine.class).journals();
        journals.within(journals.application().owningChild(), () -> {
            work.run();
            return journals;
        });
    }

    @Test
    void aPathIntoAGivenObjectIsRefusedUnlessItNamesAnotherRow() {
        List<Client> clients = factories.of(Client.class).create(2);
        Factory<Deal> deals = factories.of(Deal.class).with("buyer", clients.get(0));

        assertThatThrownBy(deals.with("buyer.name", "X")::create).hasMessageContainingAll("Deal.buyer", "passed in");
        assertThat(deals.with("buyer.id", clients.get(1).id).create().buyer.id).isEqualTo(clients.get(1).id);
        assertThat(deals.one("buyer", buyer -> buyer.with("name", "X")).create().buyer.name)
                .isEqualTo("X");
    }

    @Test
    void theDefaultRecordOutlivesTheDefinitionOfAnotherType() {
        inTest(() -> {
            Long first = factories.the(Client.class).id;
            factories.define(Label.class, label -> label.with("name", "own"));

            assertThat(factories.the(Client.class).id).isEqualTo(first);
            assertThat(factories
                            .of(Deal.class)
                            .generate("buyer", Generators.the(Client.class))
                            .create()
                            .buyer
                            .id)
                    .isEqualTo(first);
        });
    }

    @Test
    void linkFollowsATestsOwnDefinition() {
        inTest(() -> {
            factories.define(Deal.class, deal -> deal.linkBy("seller"));
            Deal deal = factories.create(Deal.class);
            factories.link(deal, factories.create(Client.class));

            assertThat(factories.reload(deal).seller).isNotNull();
        });
    }

    @Test
    void explainTellsOfReusedObjectsThatNothingTakes() {
        Factory<Deal> deals =
                factories.of(Deal.class).reusing(factories.of(Label.class).create(2), factories.create(Client.class));

        assertThat(deals.many("labels", 2).explain())
                .contains("reusing: 2 Label not used", "reusing: 1 Client not used");
        assertThat(factories.of(Deal.class).explain()).doesNotContain("reusing");
    }

    static final class Numbers {
        static final AtomicInteger LAST = new AtomicInteger();

        private Numbers() {}

        static int next() {
            return LAST.incrementAndGet();
        }
    }

    @Entity(name = "Slip")
    static class Slip extends Row {
        @Column(nullable = false)
        Integer serial;

        @PrePersist
        void number() {
            if (serial == null) {
                serial = Numbers.next();
            }
        }
    }

    @Test
    void aCallbackThatCountsElsewhereRunsOnceForEachRow() {
        Numbers.LAST.set(0);

        assertThat(factories.of(Slip.class).create(2)).map(slip -> slip.serial).containsExactly(1, 2);
        assertThat(Numbers.LAST).hasValue(2);
    }

    @Entity(name = "Stub")
    static class Stub extends Row {
        @Column(nullable = false)
        Integer front;

        @Column(nullable = false)
        Integer middle;

        @Column(nullable = false)
        Integer back;

        @PrePersist
        void number() {
            front = front != null ? front : Integer.valueOf(Numbers.next());
            middle = middle == null ? Integer.valueOf(Numbers.next()) : middle;
            back = java.util.Optional.ofNullable(back).orElseGet(Numbers::next);
        }
    }

    @Test
    void aDefaultIsSeenHoweverItIsSpelled() {
        Numbers.LAST.set(0);

        assertThat(factories.create(Stub.class))
                .extracting("front", "middle", "back")
                .containsExactly(1, 2, 3);
    }

    @Entity(name = "Voucher")
    static class Voucher extends Row {
        @ManyToOne
        Client client;

        String code;

        @PrePersist
        void number() {
            code = client.name + Numbers.next();
        }
    }

    @Test
    void aCallbackThatIsNotTriedStillGetsWhatItReads() {
        Numbers.LAST.set(0);

        assertThat(factories.create(Voucher.class).client).isNotNull();
        assertThat(Numbers.LAST).hasValue(1);
    }

    interface Stamp {
        String of(String text);
    }

    static final class UpperCase implements Stamp {
        @Override
        public String of(String text) {
            return text.toUpperCase(java.util.Locale.ROOT);
        }
    }

    @Entity(name = "Badge")
    static class Badge extends Row {
        @ManyToOne
        Client client;

        String code;

        @PrePersist
        void stamp() {
            if (client == null) {
                throw new RuntimeException("A badge needs a client.");
            }
            Stamp stamp = new UpperCase();
            code = stamp.of("badge");
        }
    }

    @Test
    void aCallbackThatOnlyComputesIsTriedAlsoThroughAnInterface() {
        assertThat(factories.create(Badge.class).client).isNotNull();
    }

    @Entity(name = "Tick")
    static class Tick extends Row {
        @Column(unique = true)
        Date moment;

        @Column(unique = true)
        @Temporal(TemporalType.DATE)
        Date born;
    }

    @Test
    void aUniqueDateIsComparedAsItsColumnKeepsIt() {
        long start = Instant.parse("2024-05-06T12:00:00Z").toEpochMilli();
        factories.rewind();
        List<Tick> ticks = factories
                .of(Tick.class)
                .sequence("moment", n -> new Date(start + 1000 * n))
                .without("born")
                .create(3);

        assertThat(ticks).map(tick -> tick.moment.getTime() - start).containsExactly(1000L, 2000L, 3000L);
        assertThat(factories
                        .of(Tick.class)
                        .without("moment")
                        .sequence("born", n -> new Date(start + 6 * 3_600_000 * n))
                        .create(3))
                .hasSize(3);
    }

    @Entity(name = "Locker")
    static class Locker extends Row {
        @Column(unique = true, nullable = false)
        @Min(1)
        @Max(5000)
        Integer place;
    }

    @Test
    void theLastFreeValuesOfARangeAreFound() {
        List<Integer> places =
                new ArrayList<>(IntStream.rangeClosed(1, 5000).boxed().toList());
        Collections.shuffle(places, new Random(1));
        inTransaction(() -> jdbc.batchUpdate(
                "insert into locker (place) values (?)",
                places.stream().skip(400).map(place -> new Object[] {place}).toList()));

        assertThat(factories.of(Locker.class).create(400))
                .map(locker -> locker.place)
                .containsExactlyInAnyOrderElementsOf(places.subList(0, 400));
        assertThatThrownBy(() -> factories.create(Locker.class)).hasMessageContaining("used up");
    }
}
