package dev.factories.varied;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Varied classes and records that no store knows. */
class VariedClassesTests {
    private final Factories factories = StandaloneFactories.of();

    enum Plan {
        FREE,
        TEAM,
        ENTERPRISE
    }

    enum Status {
        OPEN,
        PAID,
        CANCELLED
    }

    static class Account {
        Long id;
        String name;
        Plan plan = Plan.FREE;
        boolean newsletter = true;
        boolean enabled;
        boolean activated;
        boolean accountNonLocked = true;
        boolean credentialsNonExpired;
        boolean archived;

        @AssertFalse
        boolean trial;

        @Nullable
        String nickname;

        @Nullable
        Instant deletedAt;

        Instant createdAt;
        Date lastLoginAt;
    }

    record Line(int quantity, BigDecimal unitPrice, BigDecimal total) {}

    record Bill(
            Account account,
            Status status,
            Instant createdAt,
            @Nullable Instant paidAt,
            Optional<Instant> cancelledAt,
            Optional<String> note,
            List<Line> lines,
            BigDecimal subtotal,
            BigDecimal tax,
            BigDecimal total) {}

    record Stay(LocalDate checkIn, LocalDate checkOut, Plan plan, boolean breakfast) {
        Stay {
            if (!checkOut.isAfter(checkIn) || (plan == Plan.FREE && breakfast)) {
                throw new IllegalArgumentException("No such stay");
            }
        }
    }

    record Pass(
            @NotNull @Past LocalDate birthDate,
            OffsetDateTime issuedAt,
            @NotNull @Future LocalDateTime startsAt,
            LocalDateTime endsAt,
            LocalDate expiresOn) {}

    record Basket(long subtotalCents, long taxCents, long discountCents, long totalCents) {}

    @Test
    void choicesAreSpreadPastInitialValues() {
        List<Account> accounts = factories.of(Account.class).varied().build(200);

        assertThat(accounts).extracting("plan").containsOnly((Object[]) Plan.values());
        assertThat(accounts).extracting("newsletter").contains(true, false);
        assertThat(accounts).extracting("trial").containsOnly(false);
        assertThat(accounts).filteredOnNull("nickname").hasSizeBetween(15, 70);
    }

    @Test
    void mostUsersCanLogInAndTheFirstAlwaysCan() {
        List<Account> accounts = factories.of(Account.class).varied().build(200);

        assertThat(accounts)
                .allMatch(account -> account.accountNonLocked && account.credentialsNonExpired)
                .allMatch(account -> !account.archived && account.deletedAt == null)
                .filteredOn(account -> account.enabled && account.activated)
                .hasSizeBetween(150, 199);
        for (int seed = 0; seed < 30; seed++) {
            assertThat(StandaloneFactories.of()
                            .of(Account.class)
                            .randomSeed(seed)
                            .varied()
                            .build())
                    .matches(first -> first.enabled && first.activated);
        }
    }

    @Test
    void aRecordsTimesAndSumsAgree() {
        List<Bill> bills = factories.of(Bill.class).varied().many("lines", 2).build(100);

        assertThat(bills).extracting(Bill::status).containsOnly(Status.values());
        assertThat(bills).extracting(bill -> bill.note().isPresent()).contains(true, false);
        assertThat(bills).allSatisfy(bill -> {
            assertThat(bill.paidAt() != null).isEqualTo(bill.status() == Status.PAID);
            assertThat(bill.cancelledAt().isPresent()).isEqualTo(bill.status() == Status.CANCELLED);
            assertThat(Stream.of(
                                    bill.account().createdAt,
                                    bill.createdAt(),
                                    bill.paidAt(),
                                    bill.cancelledAt().orElse(null),
                                    Instant.now())
                            .filter(Objects::nonNull))
                    .isSorted();
            assertThat(bill.account().lastLoginAt).isAfterOrEqualTo(bill.account().createdAt);
            assertThat(bill.total()).isEqualByComparingTo(bill.subtotal().add(bill.tax()));
            assertThat(bill.subtotal())
                    .isEqualByComparingTo(bill.lines().stream()
                            .map(line -> line.unitPrice().multiply(BigDecimal.valueOf(line.quantity())))
                            .reduce(BigDecimal.ZERO, BigDecimal::add));
        });
        assertThat(factories.of(Basket.class).varied().build(50))
                .allMatch(basket ->
                        basket.totalCents() == basket.subtotalCents() + basket.taxCents() - basket.discountCents());
    }

    @Test
    void aConstructorsRulesHoldAndItsObjectsStillVary() {
        List<Stay> stays = factories.of(Stay.class).varied().build(200);

        assertThat(stays).extracting(Stay::plan).containsOnly(Plan.values());
        assertThat(stays).extracting(Stay::breakfast).contains(true, false);
    }

    @Test
    void timesSuitTheirConstraintsAndEachOther() {
        assertThat(factories.of(Pass.class).varied().validated().build(100)).allSatisfy(pass -> {
            assertThat(pass.birthDate()).isBefore(pass.issuedAt().toLocalDate());
            assertThat(pass.startsAt())
                    .isAfter(LocalDateTime.now(ZoneId.systemDefault()))
                    .isBefore(pass.endsAt());
            assertThat(pass.expiresOn()).isAfter(LocalDate.now(ZoneId.systemDefault()));
        });
    }

    @Test
    void layersWinAlsoWithNull() {
        assertThat(factories
                        .of(Account.class)
                        .with("plan", Plan.TEAM)
                        .varied()
                        .with("nickname", null)
                        .with("archived", true)
                        .generate("name", c -> "For " + c.get("plan", Plan.class))
                        .build(30))
                .allSatisfy(account -> assertThat(account)
                        .extracting("plan", "nickname", "archived", "name")
                        .containsExactly(Plan.TEAM, null, true, "For TEAM"));
    }

    @Test
    void aSeedRepeatsItsObjects() {
        assertThat(StandaloneFactories.of()
                        .of(Bill.class)
                        .randomSeed(7)
                        .varied()
                        .build(10))
                .usingRecursiveComparison()
                .isEqualTo(StandaloneFactories.of()
                        .of(Bill.class)
                        .randomSeed(7)
                        .varied()
                        .build(10));
    }

    @Test
    void theOtherStrategiesVaryToo() {
        Factory<Account> accounts = factories.of(Account.class).varied();

        assertThat(Stream.generate(accounts::stub).limit(40)).extracting("plan").contains(Plan.TEAM);
        assertThat(Stream.generate(accounts::attributes).limit(40))
                .extracting("plan")
                .contains(Plan.TEAM);
    }

    @Test
    void codeThatKnowsOnlyPlainValuesGetsThem() {
        Factory<Account> accounts = factories.of(Account.class).varied();
        Map<Object, String> names = Map.of(Plan.FREE, "free");

        assertThat(accounts.generate(
                                "name",
                                c -> names.get(c.get("plan", Plan.class)).strip())
                        .build(20))
                .extracting("name")
                .containsOnly("free");
        assertThat(accounts.afterBuild((account, c) ->
                                account.name = names.get(account.plan).strip())
                        .build(20))
                .hasSize(20);
        assertThatThrownBy(() -> accounts.generate(
                                "name", c -> names.get(Plan.TEAM).strip())
                        .build())
                .hasMessageContainingAll("computing name", "NullPointerException");
    }

    record Patron(String cardNumber, BigDecimal fineAmount) {}

    @Test
    void aLibraryCardIsNoCreditCardAndAFineIsSmall() {
        assertThat(StandaloneFactories.of().of(Patron.class).varied().build(20)).allSatisfy(patron -> {
            assertThat(patron.cardNumber()).matches("\\d{10}");
            assertThat(patron.fineAmount().doubleValue()).isLessThanOrEqualTo(25);
        });
    }
}
