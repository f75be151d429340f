package dev.factories.varied;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.test.StandaloneFactories;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What the names of statuses say of a varied row's other values. */
class VariedStatusesTests {
    enum Stay {
        PENDING,
        CONFIRMED,
        CHECKED_IN,
        CHECKED_OUT,
        NO_SHOW
    }

    record Booking(
            Stay status,
            int nights,
            @Nullable LocalDate checkIn,
            @Nullable LocalDate checkOut,
            @Nullable Instant confirmedAt,
            @Nullable Instant checkedInAt,
            @Nullable Instant checkedOutAt) {}

    enum Billing {
        DRAFT,
        SENT,
        PARTIALLY_PAID,
        PAID,
        OVERDUE
    }

    record Invoice(
            Billing status,
            @Nullable Instant sentAt,
            @Nullable LocalDate paidDate,
            BigDecimal total,
            BigDecimal amountPaid,
            BigDecimal balanceDue) {}

    enum Progress {
        PENDING_PAYMENT,
        READY_TO_SHIP,
        SHIPPED,
        OUT_FOR_DELIVERY
    }

    record Parcel(
            Progress status,
            @Nullable Instant paidAt,
            @Nullable Instant shippedAt,
            @Nullable Instant deliveredAt) {}

    enum Standing {
        TRIAL,
        ACTIVE,
        INACTIVE,
        EXPIRED
    }

    record Subscription(
            Standing status, boolean active, @Nullable Instant activatedAt, Instant createdAt, Instant expiresAt) {}

    record Employee(
            boolean active,
            LocalDate birthDate,
            int age,
            LocalDate hireDate,
            @Nullable LocalDate terminationDate) {}

    record Message(
            Long id,
            Instant sentAt,
            boolean edited,
            @Nullable Instant editedAt) {}

    record Reaction(Message message, Instant createdAt) {}

    private static <T> List<T> varied(Class<T> type) {
        return StandaloneFactories.of().of(type).varied().build(150);
    }

    @Test
    void plannedTimesAreThereBeforeTheyComeTrue() {
        assertThat(varied(Booking.class)).allSatisfy(booking -> {
            assertThat(booking.checkOut()).isEqualTo(booking.checkIn().plusDays(booking.nights()));
            assertThat(booking.confirmedAt() != null).isEqualTo(booking.status() != Stay.PENDING);
            assertThat(booking.checkedOutAt() != null).isEqualTo(booking.status() == Stay.CHECKED_OUT);
            if (EnumSet.of(Stay.CHECKED_IN, Stay.CHECKED_OUT).contains(booking.status())) {
                assertThat(LocalDate.ofInstant(booking.checkedInAt(), ZoneId.systemDefault()))
                        .isEqualTo(booking.checkIn());
            } else {
                assertThat(booking.checkedInAt()).isNull();
            }
        });
    }

    @Test
    void whatIsPaidAndWhatIsDueFollowTheStatus() {
        assertThat(varied(Invoice.class)).allSatisfy(invoice -> {
            assertThat(invoice.sentAt() != null).isEqualTo(invoice.status() != Billing.DRAFT);
            assertThat(invoice.paidDate() != null)
                    .isEqualTo(invoice.status() == Billing.PAID)
                    .isEqualTo(invoice.balanceDue().signum() == 0);
            assertThat(invoice.amountPaid().signum() > 0)
                    .isEqualTo(invoice.status().name().endsWith("PAID"));
            assertThat(invoice.amountPaid().add(invoice.balanceDue())).isEqualByComparingTo(invoice.total());
        });
    }

    @Test
    void aStatusThatWaitsForAStageHasNotReachedIt() {
        assertThat(varied(Parcel.class)).allSatisfy(parcel -> {
            assertThat(parcel.paidAt() != null).isEqualTo(parcel.status() != Progress.PENDING_PAYMENT);
            assertThat(parcel.shippedAt() != null).isEqualTo(parcel.status().compareTo(Progress.SHIPPED) >= 0);
            assertThat(parcel.deliveredAt()).isNull();
        });
    }

    @Test
    void justTheExpiredRowsArePastTheirExpiry() {
        assertThat(varied(Subscription.class)).allSatisfy(subscription -> {
            assertThat(subscription.expiresAt().isBefore(Instant.now()))
                    .isEqualTo(subscription.status() == Standing.EXPIRED);
            assertThat(subscription.expiresAt()).isAfterOrEqualTo(subscription.createdAt());
            assertThat(subscription.active()).isEqualTo(subscription.status() == Standing.ACTIVE);
            assertThat(subscription.activatedAt() != null || !subscription.active())
                    .isTrue();
        });
    }

    @Test
    void anAgeAndAWayOutAgreeWithTheRest() {
        assertThat(varied(Employee.class)).allSatisfy(employee -> {
            assertThat(employee.terminationDate() == null).isEqualTo(employee.active());
            assertThat(employee.age())
                    .isEqualTo(Period.between(employee.birthDate(), LocalDate.now(ZoneId.systemDefault()))
                            .getYears());
        });
    }

    @Test
    void aParentThatDoesNotSayWhenItWasMadeIsAsOldAsItsFirstTime() {
        Message sent = varied(Message.class).get(0);

        assertThat(StandaloneFactories.of()
                        .of(Reaction.class)
                        .varied()
                        .with("message", sent)
                        .build(50))
                .allSatisfy(reaction -> assertThat(reaction.createdAt()).isAfterOrEqualTo(sent.sentAt()));
        assertThat(varied(Message.class)).allMatch(message -> message.edited() == (message.editedAt() != null));
    }

    enum Lending {
        ACTIVE,
        RETURNED,
        OVERDUE,
        LOST
    }

    record Loan(Lending status, Instant createdAt, LocalDate borrowedOn, LocalDate dueDate) {}

    record Claim(Instant createdAt, LocalDate lodgedOn, LocalDate dueDate) {}

    enum Outcome {
        OPEN,
        WON,
        LOST
    }

    record Deal(
            Outcome status,
            @Nullable Instant wonAt,
            @Nullable Instant lostAt) {}

    @Test
    void aRowIsDueAfterItBegan() {
        assertThat(varied(Loan.class))
                .allSatisfy(loan -> assertThat(loan.dueDate()).isAfterOrEqualTo(loan.borrowedOn()));
        assertThat(varied(Claim.class))
                .allSatisfy(claim -> assertThat(claim.dueDate()).isAfter(claim.lodgedOn()));
    }

    @Test
    void ofTheOpenRowsJustTheOverdueOnesArePastTheirDueDate() {
        LocalDate today = LocalDate.now(ZoneId.systemDefault());

        assertThat(varied(Loan.class))
                .filteredOn(loan -> loan.status() == Lending.ACTIVE || loan.status() == Lending.OVERDUE)
                .isNotEmpty()
                .allSatisfy(loan -> {
                    assertThat(loan.dueDate().isBefore(today)).isEqualTo(loan.status() == Lending.OVERDUE);
                    assertThat(loan.dueDate()).isBefore(loan.borrowedOn().plusDays(60));
                });
    }

    @Test
    void whatIsLostWasNotWon() {
        assertThat(varied(Deal.class)).allSatisfy(deal -> {
            assertThat(deal.wonAt() != null).isEqualTo(deal.status() == Outcome.WON);
            assertThat(deal.lostAt() != null).isEqualTo(deal.status() == Outcome.LOST);
        });
    }
}
