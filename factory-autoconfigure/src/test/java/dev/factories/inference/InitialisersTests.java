package dev.factories.inference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.test.StandaloneFactories;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An initial value on the very edge of its rules is kept, and one just past the edge is replaced. */
class InitialisersTests {
    static class Within {
        @Min(500)
        int least = 500;

        @Max(-500)
        int most = -500;

        @Digits(integer = 3, fraction = 1)
        BigDecimal digits = new BigDecimal("999.90");

        @DecimalMin("500")
        String numeral = "500";

        @Size(min = 2, max = 2)
        List<String> pair = List.of("a", "b");

        @NotBlank
        String mark = "-";

        @Past
        LocalDate past = LocalDate.of(1900, 1, 1);

        @Future
        LocalDate future = LocalDate.of(2900, 1, 1);
    }

    static class Beyond {
        @DecimalMin(value = "500", inclusive = false)
        int least = 500;

        @DecimalMax(value = "-500", inclusive = false)
        int most = -500;

        @Digits(integer = 3, fraction = 1)
        BigDecimal wide = new BigDecimal("1000");

        @Digits(integer = 3, fraction = 1)
        BigDecimal fine = new BigDecimal("0.01");

        @DecimalMin("500")
        String numeral = "many";

        @Size(min = 2)
        List<String> pair = List.of("a");

        @Size(max = 1)
        int[] single = {1, 2};

        @NotBlank
        String mark = " ";

        @Past
        LocalDate past = LocalDate.of(2900, 1, 1);

        @Future
        LocalDate future = LocalDate.of(1900, 1, 1);

        @Min(1)
        int zero;
    }

    @Test
    void thoseOnTheEdgeAreKept() {
        assertThat(StandaloneFactories.of().build(Within.class))
                .usingRecursiveComparison()
                .isEqualTo(new Within());
    }

    @Test
    void thosePastItAreReplaced() {
        try (ValidatorFactory validators = Validation.buildDefaultValidatorFactory()) {
            assertThat(validators.getValidator().validate(new Beyond())).hasSize(11);
            assertThat(validators
                            .getValidator()
                            .validate(StandaloneFactories.of().build(Beyond.class)))
                    .isEmpty();
        }
    }
}
