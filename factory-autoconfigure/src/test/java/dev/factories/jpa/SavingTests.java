package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.InvalidObjectException;
import dev.factories.spi.PersistenceStrategy;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotNull;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.domain.DomainEvents;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

class SavingTests extends JpaTest {
    static final Instant NOW = Instant.parse("2001-02-03T04:05:06Z");

    @Entity(name = "Author")
    @EntityListeners(AuditingEntityListener.class)
    static class Author extends Row {
        @NotNull
        @Email
        String email;

        @Column(length = 10)
        String nickname;

        @NotNull
        @CreatedDate
        Instant createdAt;

        @NotNull
        LocalDate joinedOn;

        @Version
        Long version;

        Instant deletedAt;
        String resetToken;
        int failedLogins;

        @DomainEvents
        List<Object> events() {
            return List.of(new Saved(this));
        }
    }

    @Entity(name = "Booking")
    static class Booking extends Row {
        @ManyToOne(optional = false)
        Author author;

        int guests;
        int beds;

        @AssertTrue
        boolean isRoomy() {
            return beds >= guests;
        }
    }

    @Entity(name = "Country")
    static class Country {
        @Id
        @Column(length = 2)
        String code;

        String name;

        @jakarta.persistence.Transient
        String memo;

        @DomainEvents
        List<Object> events() {
            return List.of(new Saved(this));
        }
    }

    @Entity(name = "Coupon")
    static class Coupon {
        @Id
        String code;

        @Version
        int version;
    }

    @Entity(name = "Memo")
    static class Memo extends Row {
        String title;
    }

    record Saved(Object entity) {}

    record Letter(Long id, String title, String resetToken) {}

    interface Authors extends JpaRepository<Author, Long> {}

    interface Countries extends JpaRepository<Country, String> {}

    interface Coupons extends JpaRepository<Coupon, String> {}

    static class Outbox implements PersistenceStrategy {
        final List<Object> saved = new ArrayList<>();

        @Override
        public boolean supports(Class<?> type) {
            return type == Memo.class || type == Letter.class;
        }

        @Override
        public <T> T save(T object) {
            saved.add(object);
            return object;
        }

        @Override
        public void delete(Object object) {
            saved.remove(object);
        }
    }

    @TestConfiguration
    @EnableJpaAuditing
    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*\\.SavingTests\\$.*"))
    static class Beans {
        final List<Object> events = new ArrayList<>();

        @org.springframework.context.event.EventListener
        void on(Saved event) {
            events.add(event.entity());
        }

        @Bean
        Outbox outbox() {
            return new Outbox();
        }

        @Bean
        Clock clock() {
            return Clock.fixed(NOW, ZoneOffset.UTC);
        }
    }

    @Test
    void requiredAndHarmlessValuesAreInferredAndNothingElse() {
        Author author = factories.reload(factories.create(Author.class));
        assertThat(author.email).endsWith("@example.com");
        assertThat(author.nickname).isNotBlank();
        assertThat(author).extracting("deletedAt", "resetToken", "failedLogins").containsExactly(null, null, 0);
    }

    @Test
    void aGivenAuditFieldIsKept() {
        Instant then = Instant.parse("2020-01-01T00:00:00Z");
        assertThat(factories.reload(factories
                                .of(Author.class)
                                .with("createdAt", then)
                                .create())
                        .createdAt)
                .isEqualTo(then);
    }

    @Test
    void filledInfersTheOptionalValuesToo() {
        assertThat(factories.of(Author.class).filled().create())
                .extracting("deletedAt", "resetToken")
                .doesNotContainNull();
    }

    @Test
    void whatSavingFillsIsLeftToItAndNotHeldAgainstTheObject() {
        assertThat(factories.of(Author.class).validated().build())
                .extracting("id", "createdAt", "version")
                .containsOnlyNulls();
        assertThat(factories.create(Author.class))
                .extracting("id", "createdAt", "version")
                .doesNotContainNull();
        assertThat(factories.stub(Author.class).version).isZero();
    }

    @Test
    void datesFollowTheClockBean() {
        assertThat(factories.build(Author.class).joinedOn)
                .isBetween(LocalDate.of(2000, 2, 1), LocalDate.of(2001, 2, 3));
    }

    @Test
    void repositoriesPublishTheirEventsOnce() {
        Author author = factories.create(Author.class);
        Country country = factories.create(Country.class);
        assertThat(context.getBean(Beans.class).events).containsOnlyOnce(author, country);
    }

    @Test
    void aStrategyBeanComesFirstAndIsUndoneOnFailure() {
        List<Object> outbox = context.getBean(Outbox.class).saved;
        assertThat(added(() ->
                        assertThat(outbox).contains(factories.create(Memo.class), factories.create(Letter.class))))
                .isEmpty();
        assertThat(outbox.get(1)).extracting("id", "resetToken").containsOnlyNulls();
        assertThatThrownBy(factories.of(Letter.class).afterCreate((letter, c) -> {
                    throw new IllegalStateException();
                })::create)
                .isInstanceOf(FactoryException.class);
        assertThat(outbox).hasSize(2);
    }

    @Test
    void aCallbackMayRepairARuleBecauseValidationComesAfterIt() {
        assertThat(factories
                        .of(Booking.class)
                        .with("guests", 4)
                        .with("beds", 1)
                        .beforeSave((booking, c) -> booking.beds = booking.guests)
                        .create()
                        .id)
                .isNotNull();
    }

    @Test
    void anInvalidGraphWritesNothingAndLeavesTheTransactionUsable() {
        Factory<Booking> invalid = factories.of(Booking.class).with("guests", 4).with("beds", 1);
        Runnable refused = () -> assertThat(
                        added(() -> assertThatThrownBy(invalid::create).isInstanceOf(InvalidObjectException.class)))
                .isEmpty();
        refused.run();
        rolledBack(refused);
    }

    @Test
    void unvalidatedSuspendsHibernatesValidationForThatCallOnly() {
        assertThat(factories
                        .of(Booking.class)
                        .with("author.email", "nobody")
                        .unvalidated()
                        .create()
                        .author
                        .id)
                .isNotNull();
        Author invalid = factories.of(Author.class).with("email", "nobody").build();
        assertThatThrownBy(() -> inTransaction(() -> entityManager.persist(invalid)))
                .isInstanceOf(ConstraintViolationException.class);
    }

    @Test
    void aDatabaseErrorShowsAtTheCallAndLeavesNoRow() {
        Factory<Author> lastTooLong = factories.of(Author.class).generate("nickname", c -> "x".repeat(9 + c.index()));
        assertThat(added(() -> assertThatThrownBy(() -> lastTooLong.create(3))
                        .isInstanceOf(FactoryException.class)
                        .hasMessageContaining("Cannot create author: saving failed")))
                .isEmpty();
    }

    @Test
    void whatCallbacksCreateBelongsToTheSameTransaction() {
        Factory<Author> failing = factories
                .of(Author.class)
                .afterCreate((author, c) -> c.factories().create(Coupon.class))
                .afterCreate((author, c) -> {
                    throw new IllegalStateException("late");
                });
        assertThat(added(() -> assertThatThrownBy(failing::create).hasMessageContaining("late")))
                .isEmpty();
    }

    @Test
    void aCallFlushesAtMostOnceAndIsVisibleToSql() {
        Statistics statistics = context.getBean(EntityManagerFactory.class)
                .unwrap(SessionFactory.class)
                .getStatistics();
        statistics.setStatisticsEnabled(true);
        rolledBack(() -> {
            statistics.clear();
            assertThat(added(() -> factories.of(Coupon.class).create(20))).containsEntry("coupon", 20L);
            assertThat(statistics.getFlushCount()).isLessThanOrEqualTo(1);
        });
    }

    @Test
    void whatAfterCreateChangesIsVisibleToSql() {
        rolledBack(() -> {
            Author author = factories
                    .of(Author.class)
                    .afterCreate((made, c) -> made.nickname = "id" + made.id)
                    .create();
            assertThat(jdbc.queryForObject("select nickname from author where id = ?", String.class, author.id))
                    .isEqualTo("id" + author.id);
        });
    }

    @Test
    void anAssignedIdNeverOverwritesARow() {
        Country norway = factories
                .of(Country.class)
                .with("code", "NO")
                .with("name", "Norway")
                .with("memo", "kept")
                .create();
        assertThat(norway.memo).isEqualTo("kept");
        assertThatThrownBy(factories.of(Country.class).with("code", "NO").with("name", "Other")::create)
                .isInstanceOf(FactoryException.class);
        assertThat(factories.reload(norway).name).isEqualTo("Norway");
    }

    @Test
    void anAssignedIdWithAPrimitiveVersionGivesTheManagedInstance() {
        rolledBack(() -> {
            Coupon coupon = factories.of(Coupon.class).with("code", "ONCE").create();
            assertThat(entityManager.contains(coupon)).isTrue();
            assertThat(coupon.version).isZero();
        });
    }

    @Test
    void aValueForAGeneratedIdIsRefusedByName() {
        assertThatThrownBy(factories.of(Author.class).with("id", 5)::create)
                .hasMessageContaining("Author.id is generated");
        assertThat(factories.of(Author.class).with("id", 5).build().id).isEqualTo(5);
    }

    @Test
    void reloadReadsTheDatabaseRatherThanThePersistenceContext() {
        rolledBack(() -> {
            Author author = factories.create(Author.class);
            jdbc.update("update author set nickname = 'changed' where id = ?", author.id);
            assertThat(factories.reload(author).nickname).isEqualTo("changed");
            jdbc.update("delete from author where id = ?", author.id);
            assertThatThrownBy(() -> factories.reload(author)).hasMessageContaining("there is no row");
        });
        assertThatThrownBy(() -> factories.reload(factories.build(Author.class)))
                .hasMessageContaining("never saved");
    }

    @Test
    void everyEntityHasAName() {
        assertThat(factories.of("Booking").create()).isInstanceOf(Booking.class);
    }
}
