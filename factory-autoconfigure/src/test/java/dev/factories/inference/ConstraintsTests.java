package dev.factories.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hibernate.validator.constraints.CodePointLength;
import org.hibernate.validator.constraints.CompositionType;
import org.hibernate.validator.constraints.ConstraintComposition;
import org.hibernate.validator.constraints.CreditCardNumber;
import org.hibernate.validator.constraints.EAN;
import org.hibernate.validator.constraints.ISBN;
import org.hibernate.validator.constraints.Length;
import org.hibernate.validator.constraints.LuhnCheck;
import org.hibernate.validator.constraints.Mod10Check;
import org.hibernate.validator.constraints.Mod11Check;
import org.hibernate.validator.constraints.Normalized;
import org.hibernate.validator.constraints.Range;
import org.hibernate.validator.constraints.URL;
import org.hibernate.validator.constraints.UniqueElements;
import org.hibernate.validator.constraints.br.CNPJ;
import org.hibernate.validator.constraints.br.CPF;
import org.hibernate.validator.constraints.br.TituloEleitoral;
import org.hibernate.validator.constraints.pl.NIP;
import org.hibernate.validator.constraints.pl.PESEL;
import org.hibernate.validator.constraints.pl.REGON;
import org.hibernate.validator.constraints.ru.INN;
import org.hibernate.validator.constraints.time.DurationMax;
import org.hibernate.validator.constraints.time.DurationMin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class ConstraintsTests {
    private static final Validator VALIDATOR =
            Validation.buildDefaultValidatorFactory().getValidator();

    @NotBlank
    @Size(min = 4, max = 6)
    @Pattern(regexp = "[A-F]+")
    @Constraint(validatedBy = {})
    @Retention(RetentionPolicy.RUNTIME)
    @interface Sku {
        String message() default "";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    @ConstraintComposition(CompositionType.OR)
    @Pattern(regexp = "X\\d{3}")
    @Size(min = 90, max = 91)
    @Constraint(validatedBy = {})
    @Retention(RetentionPolicy.RUNTIME)
    @interface Either {
        String message() default "";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    record Texts(
            @NotBlank @Size(min = 5, max = 10) @Pattern(regexp = "x*y")
            String sized,

            @Pattern(regexp = "^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*[@$!%*?&])[A-Za-z\\d@$!%*?&]{8,}$")
            String secret,

            @Pattern(regexp = "(?=AB)(?!.*Z)[A-Z]{6}") String prefixed,
            @Pattern(regexp = "(?i)\\p{Alpha}{2}\\d+?\\b") String inline,

            @Pattern(regexp = "[a-c]{3} # three", flags = Pattern.Flag.COMMENTS)
            String flagged,

            @Pattern(regexp = "[\\p{L} '-]+") @Size(min = 40, max = 40)
            String name,

            @Pattern(regexp = "\\w+") @Pattern(regexp = "[0-9].*")
            String twice,

            @Pattern(regexp = "[^\\s<>]{3,}") String negated,

            @Pattern(regexp = "(?<part>[a-z]{2})-[a-z&&[^aeiou]]\\Q.+\\E")
            String exotic,

            @Digits(integer = 3, fraction = 0) @Min(500) String numeric,
            @Sku String composed,
            @Either String either) {}

    record Mail(
            @NotBlank @Size(max = 256) @Email String contact,
            @Email @Size(max = 9) String tiny,
            @Email @Size(min = 100) String huge,
            @Email(regexp = ".+@corp\\.test") String company) {}

    record Numbers(
            @Digits(integer = 2, fraction = 5) @PositiveOrZero
            BigDecimal digitsFirst,

            @PositiveOrZero @Digits(integer = 2, fraction = 5)
            BigDecimal signFirst,

            @DecimalMin("0.01") @DecimalMax("1.00") BigDecimal share,

            @DecimalMin(value = "0.001", inclusive = false) @DecimalMax(value = "0.002", inclusive = false)
            double narrow,

            @DecimalMin("2.5") @DecimalMax("3.5") int whole,
            @Negative byte below,
            @Min(Long.MAX_VALUE) long top,
            @DecimalMin("1e30") BigInteger vast,
            @Range(min = 7, max = 8) Short ranged,
            @AssertTrue boolean accepted,
            @Null String absent) {}

    record Times(
            @Past Year year,
            @Future YearMonth month,
            @Future LocalDate birthDate,
            @Past Instant expiresAt,
            @FutureOrPresent Date date,
            @PastOrPresent Calendar calendar,
            @PastOrPresent LocalTime time,
            @Future ZonedDateTime zoned,
            @DurationMin(days = 2) @DurationMax(days = 3) Duration duration) {}

    record Containers(
            @Size(min = 2) String text,
            @Size(min = 2) List<@Email String> list,
            @Size(min = 5) @UniqueElements List<@Min(1) @Max(5) Integer> distinct,
            @NotEmpty Map<@Size(max = 2) String, @NotEmpty List<@Negative Integer>> map,
            @Size(min = 3, max = 3) byte[] bytes,
            @Size(max = 0) Set<String> none,
            @NotNull Optional<@NotNull @Size(min = 30) String> optional) {}

    record Formats(
            @URL(protocol = "ftp", port = 21) String url,
            @CreditCardNumber String card,
            @EAN String ean,
            @ISBN(type = ISBN.Type.ISBN_10) String isbn,
            @LuhnCheck String luhn,
            @Mod10Check String mod10,
            @Mod11Check String mod11,
            @org.hibernate.validator.constraints.UUID String uuid,
            @Length(min = 30) String length,
            @CodePointLength(max = 2) String points,
            @Normalized String normal,
            @CPF String cpf,
            @CNPJ String cnpj,
            @TituloEleitoral String titulo,
            @NIP String nip,
            @PESEL String pesel,
            @REGON String regon,
            @INN String inn) {}

    record Contradiction(
            @Size(max = 3) @Pattern(regexp = "\\d{5}") String postcode) {}

    record Empty(@Min(5) @Negative int amount) {}

    private final Factories factories = StandaloneFactories.of();

    @ParameterizedTest
    @org.junit.jupiter.params.provider.ValueSource(
            classes = {Texts.class, Mail.class, Numbers.class, Times.class, Containers.class, Formats.class})
    void theRealValidatorAcceptsEveryValue(Class<?> type) {
        assertThat(factories.of(type).build(100))
                .allSatisfy(built -> assertThat(VALIDATOR.validate(built)).isEmpty());
    }

    @Test
    void aMinimumWithNoMaximumStaysShort() {
        Containers containers = factories.build(Containers.class);
        assertThat(containers.text()).hasSizeLessThan(120);
        assertThat(containers.list()).hasSize(2);
    }

    @Test
    void addressesUseReservedDomains() {
        Mail mail = factories.build(Mail.class);
        assertThat(mail.contact()).matches("[a-z]+\\.[a-z]+@example\\.com");
        assertThat(mail.tiny()).endsWith(".test");
    }

    @Test
    void contradictoryRulesAreListedWithTheLineThatWouldFixThem() {
        assertThatThrownBy(() -> factories.build(Contradiction.class))
                .hasMessageContainingAll(
                        "Contradiction.postcode",
                        "@Size(max = 3)",
                        "@Pattern(regexp = \\d{5})",
                        ".with(\"postcode\", ...)");
        assertThatThrownBy(() -> factories.build(Empty.class)).hasMessageContainingAll("@Min(value = 5)", "@Negative");
        assertThat(factories.of(Empty.class).with("amount", 1).build().amount()).isOne();
    }
}
