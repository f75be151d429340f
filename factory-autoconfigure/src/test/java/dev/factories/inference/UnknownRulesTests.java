package dev.factories.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.InvalidObjectException;
import dev.factories.autoconfigure.FactoriesAutoConfiguration;
import dev.factories.spi.ValueRule;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.constraints.AssertTrue;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** Rules that no metadata describes, and that inference can only try. */
class UnknownRulesTests {

    @Constraint(validatedBy = Judge.class)
    @Retention(RetentionPolicy.RUNTIME)
    @Repeatable(Rule.All.class)
    @interface Rule {
        Kind kind();

        String[] values() default {};

        String message() default "breaks a rule";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};

        @Retention(RetentionPolicy.RUNTIME)
        @interface All {
            Rule[] value();
        }
    }

    enum Kind {
        UPPER_CASE,
        LISTED,
        E164,
        EVEN,
        ADULT,
        IMPOSSIBLE,
        IN_ORDER,
        REACHABLE
    }

    public static class Judge implements ConstraintValidator<Rule, Object> {
        static final AtomicInteger ASKED = new AtomicInteger();
        private Rule rule;

        @Override
        public void initialize(Rule constraint) {
            rule = constraint;
        }

        @Override
        public boolean isValid(Object value, ConstraintValidatorContext context) {
            ASKED.incrementAndGet();
            return switch (rule.kind()) {
                case UPPER_CASE -> value.toString().matches("[A-Z]+");
                case LISTED -> Arrays.asList(rule.values()).contains(value.toString());
                case E164 -> value.toString().matches("\\+\\d{8,15}");
                case EVEN -> (Integer) value % 2 == 0;
                case ADULT ->
                    ((LocalDate) value).getYear() < Year.now(ZoneOffset.UTC).getValue() - 19;
                case IMPOSSIBLE -> value.equals("open sesame");
                case IN_ORDER -> ((Trip) value).outbound().isBefore(((Trip) value).homeward());
                case REACHABLE -> ((Contact) value).pager() != null || ((Contact) value).telex() != null;
            };
        }
    }

    record Applicant(
            @Rule(kind = Kind.UPPER_CASE) String initials,

            @Rule(
                    kind = Kind.LISTED,
                    values = {"tea", "coffee"})
            String drink,

            @Rule(kind = Kind.E164) String phone,
            @Rule(kind = Kind.EVEN) int shoes,
            @Rule(kind = Kind.ADULT) LocalDate since) {}

    record Initials(@Rule(kind = Kind.E164) String text) {}

    @Rule(kind = Kind.IN_ORDER)
    record Trip(LocalDate outbound, LocalDate homeward) {}

    @Rule(kind = Kind.REACHABLE)
    record Contact(@Nullable String pager, @Nullable String telex) {}

    record Slot(LocalDateTime startsAt, LocalDateTime endsAt) {
        Slot {
            if (!endsAt.isAfter(startsAt) || endsAt.isAfter(startsAt.plusMinutes(30))) {
                throw new IllegalArgumentException("a slot takes up to half an hour");
            }
        }
    }

    record Stay(LocalDate arrival, LocalDate departure) {
        @AssertTrue
        boolean isAWeekOrTwo() {
            return !departure.isBefore(arrival.plusDays(5)) && departure.isBefore(arrival.plusDays(15));
        }
    }

    record Cave(@Rule(kind = Kind.IMPOSSIBLE) String word) {}

    record Money(BigDecimal amount) {}

    record Treasure(
            Money worth,
            List<Money> coins,
            @Rule(kind = Kind.IMPOSSIBLE) String word) {}

    private final Factories factories = StandaloneFactories.of();

    @ParameterizedTest
    @org.junit.jupiter.params.provider.ValueSource(
            classes = {Applicant.class, Trip.class, Contact.class, Slot.class, Stay.class})
    void otherCandidatesAreTriedUntilOnePasses(Class<?> type) {
        assertThat(factories.of(type).validated().build(50)).hasSize(50);
    }

    @Test
    void noMoreIsFilledThanTheRuleNeeds() {
        assertThat(factories.of(Contact.class).validated().build())
                .extracting("pager", "telex")
                .containsOnlyOnce((Object) null);
    }

    @Test
    void aPlainBuildAsksNoValidatorAndOwesNothingToEarlierCalls() {
        Factory<Initials> seeded = factories.of(Initials.class).randomSeed(7);
        Judge.ASKED.set(0);
        Initials before = seeded.build();
        assertThat(Judge.ASKED).hasValue(0);
        assertThat(seeded.validated().build().text()).startsWith("+");
        assertThat(seeded.build()).isEqualTo(before);
    }

    @Test
    void givenValuesAreNeverAltered() {
        LocalDate far = LocalDate.of(2999, 1, 1);
        Factory<Trip> trips = factories.of(Trip.class).validated().with(Trip::outbound, far);
        assertThat(trips.build()).isEqualTo(new Trip(far, far.plusDays(1)));
        assertThatThrownBy(trips.with(Trip::homeward, far)::build).isInstanceOf(InvalidObjectException.class);
    }

    @Test
    void aRuleThatNothingPassesNamesTheLineToWrite() {
        assertThatThrownBy(factories.of(Cave.class).validated()::build)
                .hasMessageContainingAll("breaks a rule", "Definition<Cave>: .with(\"word\", ...)");
    }

    @Test
    void ruleBeansTeachATypeOrAConstraint() {
        Money ten = new Money(BigDecimal.TEN);
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(FactoriesAutoConfiguration.class))
                .withBean("money", ValueRule.class, () -> ValueRule.forType(Money.class, c -> ten))
                .withBean(
                        "word", ValueRule.class, () -> ValueRule.forConstraint(Rule.class, rule -> c -> "open sesame"))
                .run(context -> assertThat(context.getBean(Factories.class)
                                .of(Treasure.class)
                                .validated()
                                .build())
                        .isEqualTo(new Treasure(ten, List.of(ten, ten), "open sesame")));
    }
}
