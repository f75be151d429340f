package dev.factories.varied;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.InvalidObjectException;
import dev.factories.Scenario;
import dev.factories.support.JpaTest;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Version;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;

/** Varied rows as the database has them. */
class VariedEntitiesTests extends JpaTest {

    private static final Instant LONG_AGO = Instant.parse("2020-03-01T10:00:00Z");

    @TestConfiguration
    @EnableJpaAuditing
    static class Beans {
        @Bean
        Scenario permits() {
            return (factories, params) -> {
                factories.of(Contact.class).varied().create(30);
                factories.of(Permit.class).varied().create(20);
            };
        }
    }

    enum Tier {
        FREE,
        PLUS,
        PRO,
        DELETED
    }

    enum Status {
        NEW,
        PAID,
        SHIPPED,
        DELIVERED,
        CANCELLED
    }

    @Entity(name = "Client")
    @EntityListeners(AuditingEntityListener.class)
    static class Client {
        @Id
        @GeneratedValue
        Long id;

        String name;
        String motto;

        @Enumerated(EnumType.STRING)
        Tier tier = Tier.FREE;

        boolean active;
        boolean locked;
        boolean verified;
        Instant verifiedAt;
        Instant deletedAt;
        String resetToken;
        Long referrerId;
        String settingsJson;
        LocalDate birthDate;

        @CreatedDate
        @Column(updatable = false)
        Instant createdAt;

        @LastModifiedDate
        Instant updatedAt;
    }

    @Entity(name = "Purchase")
    static class Purchase {
        @Id
        @GeneratedValue
        Long id;

        @Version
        Long version;

        @ManyToOne(optional = false)
        Client client;

        @Enumerated(EnumType.STRING)
        @NotNull
        Status status = Status.NEW;

        @UpdateTimestamp
        Instant updatedAt;

        Instant deliveredAt;
        Instant shippedAt;
        Instant paidAt;
        Instant cancelledAt;
        String cancellationReason;

        @NotNull
        Instant placedAt;

        @CreationTimestamp
        Instant createdAt;

        @NotNull
        BigDecimal total;

        BigDecimal subtotal;
        BigDecimal tax;
        BigDecimal shippingCost;
        BigDecimal discount;

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn(name = "purchase_id")
        List<PurchaseLine> lines = new ArrayList<>();
    }

    @Entity(name = "PurchaseLine")
    static class PurchaseLine {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Positive
        int quantity;

        BigDecimal unitPrice;
        BigDecimal lineTotal;
        Instant createdAt;

        @PrePersist
        void stamp() {
            createdAt = Instant.now();
        }
    }

    enum Channel {
        MAIL,
        PHONE,
        POST,
        SECRET
    }

    @Entity(name = "Contact")
    @SQLRestriction("channel <> 'SECRET'")
    static class Contact {
        @Id
        @GeneratedValue
        Long id;

        @Enumerated(EnumType.STRING)
        @NotNull
        Channel channel;

        String fax;
        String extension;

        @Column(unique = true, length = 1)
        String badge;

        @AssertTrue
        boolean isReachable() {
            return channel != Channel.PHONE || extension != null;
        }
    }

    @Entity(name = "Permit")
    static class Permit {
        @Id
        @GeneratedValue
        Long id;

        boolean waived;

        @PrePersist
        void check() {
            if (waived) {
                throw new IllegalStateException("A permit is not waived from the start");
            }
        }
    }

    @Embeddable
    static class Audit {
        @CreatedDate
        Instant createdAt;

        @LastModifiedDate
        Instant updatedAt;
    }

    @Entity(name = "Article")
    @EntityListeners(AuditingEntityListener.class)
    static class Article {
        @Id
        @GeneratedValue
        Long id;

        @Embedded
        Audit audit = new Audit();

        Instant publishedAt;
    }

    @Entity(name = "Reply")
    static class Reply {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(optional = false)
        Article article;

        Instant createdAt;
    }

    @Override
    protected String[] properties() {
        return new String[] {
            "spring.jpa.properties.hibernate.generate_statistics=true", "factories.seeding.locations=classpath:varied"
        };
    }

    private <T> List<T> stored(Class<T> type, Runnable work) {
        String query = "select e from " + type.getSimpleName() + " e";
        List<?> before = entityManager
                .createQuery("select e.id from " + type.getSimpleName() + " e", Long.class)
                .getResultList();
        work.run();
        return entityManager.createQuery(query, type).getResultList().stream()
                .filter(row -> !before.contains(entityManager
                        .getEntityManagerFactory()
                        .getPersistenceUnitUtil()
                        .getIdentifier(row)))
                .toList();
    }

    @Test
    void choicesAreSpreadAndWhatHidesARowStaysQuiet() {
        List<Client> clients =
                stored(Client.class, () -> factories.of(Client.class).varied().insert(200));

        assertThat(clients).extracting("tier").containsOnly(Tier.FREE, Tier.PLUS, Tier.PRO);
        assertThat(clients).filteredOn("active", true).hasSizeBetween(140, 195);
        assertThat(clients).filteredOnNull("motto").hasSizeBetween(15, 70);
        assertThat(clients).extracting("verified").contains(true, false);
        assertThat(clients).allSatisfy(client -> {
            assertThat(client)
                    .extracting("deletedAt", "resetToken", "referrerId", "settingsJson")
                    .containsOnlyNulls();
            assertThat(client.locked).isFalse();
            assertThat(client.name).isNotBlank();
            assertThat(client.verifiedAt != null).isEqualTo(client.verified);
            assertInOrder(client.createdAt, client.verifiedAt, client.updatedAt, Instant.now());
        });
        assertThat(clients.stream()
                        .map(client -> Duration.between(client.createdAt, Instant.now())
                                .toDays()))
                .allMatch(days -> days <= 731)
                .anyMatch(days -> days > 650)
                .anyMatch(days -> days < 60);
    }

    @Test
    void plainCallsStayAsTheyWere() {
        assertThat(factories.of(Client.class).create(20)).allSatisfy(client -> {
            assertThat(client).extracting("tier", "active", "motto").containsExactly(Tier.FREE, false, null);
            assertThat(client.createdAt).isAfter(Instant.now().minusSeconds(600));
        });
    }

    @Test
    void timesFollowTheStatusAndTheParent() {
        List<Purchase> purchases = stored(
                Purchase.class, () -> factories.of(Purchase.class).varied().insert(150));

        assertThat(purchases).extracting("status").containsOnly((Object[]) Status.values());
        assertThat(purchases)
                .allSatisfy(VariedEntitiesTests::assertConsistent)
                .extracting("version")
                .containsOnly(0L);
    }

    @Test
    void whatCreateReturnsIsAsConsistentAsItsRows() {
        List<Purchase> purchases = factories.of(Purchase.class).varied().create(50);

        assertThat(purchases).allSatisfy(VariedEntitiesTests::assertConsistent);
    }

    @Test
    void aGivenTimeDecidesTheStatusAndTheTimesAroundIt() {
        List<Purchase> purchases = factories
                .of(Purchase.class)
                .varied()
                .with("shippedAt", LONG_AGO)
                .create(30);

        assertThat(purchases)
                .allSatisfy(VariedEntitiesTests::assertConsistent)
                .extracting("status")
                .containsOnly(Status.SHIPPED, Status.DELIVERED);
        assertThat(factories
                        .of(Purchase.class)
                        .varied()
                        .with("status", Status.CANCELLED)
                        .create(10))
                .allSatisfy(VariedEntitiesTests::assertConsistent)
                .extracting("cancelledAt")
                .doesNotContainNull();
    }

    @Test
    void aChildIsNoOlderThanAParentThatExists() {
        Client recent = factories
                .of(Client.class)
                .with("createdAt", Instant.now().minus(Duration.ofDays(9)).truncatedTo(ChronoUnit.SECONDS))
                .create();

        assertThat(stored(
                        Purchase.class,
                        () -> factories
                                .of(Purchase.class)
                                .varied()
                                .with("client", recent)
                                .insert(30)))
                .hasSize(30)
                .allSatisfy(VariedEntitiesTests::assertConsistent);
    }

    @Test
    void embeddedAuditFieldsTakePart() {
        List<Reply> replies =
                stored(Reply.class, () -> factories.of(Reply.class).varied().create(20));

        assertThat(replies).allSatisfy(reply -> {
            Audit audit = reply.article.audit;
            assertThat(audit.createdAt).isBeforeOrEqualTo(reply.createdAt).isBeforeOrEqualTo(audit.updatedAt);
            assertInOrder(audit.createdAt, reply.article.publishedAt);
        });
    }

    @Test
    void linesAddUpToTheirPurchaseAlsoWhenItsTotalIsGiven() {
        Factory<Purchase> lined = factories.of(Purchase.class).varied().many("lines", 3);
        List<Purchase> purchases = new ArrayList<>(lined.create(15));
        purchases.addAll(lined.with("total", new BigDecimal("99.99")).create(15));
        purchases.addAll(lined.with("tax", new BigDecimal("1.50")).create(5));

        inTransaction(() -> assertThat(
                        purchases.stream().map(purchase -> entityManager.find(Purchase.class, purchase.id)))
                .allSatisfy(purchase -> {
                    assertConsistent(purchase);
                    assertThat(purchase.lines).hasSize(3).allSatisfy(line -> {
                        assertThat(line.lineTotal)
                                .isPositive()
                                .isEqualByComparingTo(line.unitPrice.multiply(BigDecimal.valueOf(line.quantity)));
                        assertInOrder(
                                purchase.createdAt,
                                line.createdAt,
                                Instant.now().minusSeconds(1));
                    });
                    assertThat(purchase.subtotal)
                            .isEqualByComparingTo(purchase.lines.stream()
                                    .map(line -> line.lineTotal)
                                    .reduce(BigDecimal.ZERO, BigDecimal::add));
                }));
        assertThat(purchases.subList(15, 30)).extracting("total").containsOnly(new BigDecimal("99.99"));
    }

    @Test
    void stampsCostNoStatementForEachRow() {
        Statistics statistics = entityManager
                .getEntityManagerFactory()
                .unwrap(SessionFactory.class)
                .getStatistics();
        statistics.clear();
        factories.of(Purchase.class).varied().insert(200);

        assertThat(statistics.getPrepareStatementCount()).isLessThan(50);
    }

    @Test
    void everyRuleHoldsAndRowsStillVary() {
        List<Contact> contacts =
                stored(Contact.class, () -> factories.of(Contact.class).varied().insert(300));

        assertThat(contacts)
                .hasSize(300)
                .allMatch(Contact::isReachable)
                .extracting("channel")
                .containsOnly(Channel.MAIL, Channel.PHONE, Channel.POST);
        assertThat(contacts).anyMatch(contact -> contact.fax != null).anyMatch(contact -> contact.fax == null);
    }

    @Test
    void whatOnlySavingRejectsFallsBackToPlainValues() {
        assertThat(factories.of(Permit.class).varied().create(20))
                .extracting("waived")
                .containsOnly(false);
    }

    @Test
    void aScenarioStartsOverIfSavingRejectsVariedValues() {
        assertThat(added(() -> factories.run("permits")))
                .containsEntry("permit", 20L)
                .containsEntry("contact", 30L);
        assertThat(added(() -> factories.run("filed")))
                .containsEntry("permit", 20L)
                .containsEntry("contact", 5L);
    }

    @Test
    void aCallbacksOwnCallsFallBackWithIt() {
        assertThat(added(() -> factories
                        .of(Client.class)
                        .varied()
                        .afterCreate((client, c) -> factories.of(Permit.class).create(20))
                        .create()))
                .containsEntry("permit", 20L)
                .containsEntry("client", 1L);
    }

    @Test
    void aGeneratorThatKnowsOnlyPlainValuesLeavesTheCallersTransactionUsable() {
        rolledBack(() -> assertThat(factories
                        .of(Client.class)
                        .varied()
                        .generate(
                                "motto",
                                c -> Map.of(Tier.FREE, "free")
                                        .get(c.get("tier", Tier.class))
                                        .strip())
                        .create(20))
                .extracting("motto")
                .containsOnly("free"));
    }

    @Test
    void anInvalidGivenValueIsReportedAsEver() {
        assertThatThrownBy(() -> factories
                        .of(PurchaseLine.class)
                        .varied()
                        .with("quantity", 0)
                        .create())
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining("quantity = 0");
    }

    @Test
    void aParentThatIsSavedApartIsVariedToo() {
        List<Purchase> built = factories
                .of(Purchase.class)
                .varied()
                .one("client", factories.of(Client.class).saved())
                .build(20);

        assertThat(built)
                .allSatisfy(VariedEntitiesTests::assertConsistent)
                .extracting("client.tier")
                .contains(Tier.FREE, Tier.PRO);
    }

    private static void assertConsistent(Purchase purchase) {
        Status status = purchase.status;
        assertInOrder(
                purchase.client.createdAt,
                purchase.createdAt,
                purchase.placedAt,
                purchase.paidAt,
                purchase.shippedAt,
                purchase.deliveredAt,
                purchase.cancelledAt,
                purchase.updatedAt,
                Instant.now());
        assertThat(purchase.paidAt != null).isEqualTo(status != Status.NEW && status != Status.CANCELLED);
        assertThat(purchase.shippedAt != null).isEqualTo(status == Status.SHIPPED || status == Status.DELIVERED);
        assertThat(purchase.deliveredAt != null).isEqualTo(status == Status.DELIVERED);
        assertThat(purchase.cancelledAt != null)
                .isEqualTo(status == Status.CANCELLED)
                .isEqualTo(purchase.cancellationReason != null);
        assertThat(purchase.total)
                .isPositive()
                .isEqualByComparingTo(purchase.subtotal
                        .add(purchase.tax)
                        .add(purchase.shippingCost)
                        .subtract(purchase.discount));
    }

    private static void assertInOrder(Instant... times) {
        assertThat(Stream.of(times).filter(Objects::nonNull)).isSorted();
    }
}
