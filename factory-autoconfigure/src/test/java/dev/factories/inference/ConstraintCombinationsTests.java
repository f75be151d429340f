package dev.factories.inference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.modifier.Visibility;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.springframework.core.annotation.AnnotationUtils;

/** Each class is made around a witness, a value that satisfies all of its constraints, so inference has to find one too. */
class ConstraintCombinationsTests {
    private static final Validator VALIDATOR =
            Validation.buildDefaultValidatorFactory().getValidator();
    private static final List<String> NAMES = List.of("name", "email", "price", "maxAge", "code", "thing");
    private static final List<String> PATTERNS =
            List.of("[a-z]+", "\\d*", "[A-Z][a-z]*", "x*y", "\\S+", "(?=.*\\d)\\w+", "(ab|c)+", ".*");
    private static final List<Class<?>> NUMBERS =
            List.of(BigDecimal.class, int.class, Long.class, short.class, BigInteger.class);

    private final Factories factories = StandaloneFactories.of();

    @Property(seed = "1", tries = 300)
    void text(
            @ForAll @IntRange(min = 1, max = 60) int length,
            @ForAll @IntRange(max = 9) int slack,
            @ForAll @IntRange(max = 7) int pattern,
            @ForAll @IntRange(max = 15) int chosen,
            @ForAll @IntRange(max = 5) int name) {
        check(
                String.class,
                NAMES.get(name),
                chosen,
                constraint(NotBlank.class, Map.of()),
                constraint(Size.class, Map.of("min", Math.max(0, length - slack), "max", length + slack)),
                constraint(org.hibernate.validator.constraints.Length.class, Map.of("min", length)),
                constraint(Pattern.class, Map.of("regexp", PATTERNS.get(pattern))));
    }

    @Property(seed = "2", tries = 100)
    void email(@ForAll @IntRange(min = 6, max = 120) int length, @ForAll @IntRange(max = 30) int slack) {
        check(
                String.class,
                "contact",
                3,
                constraint(Email.class, Map.of()),
                constraint(Size.class, Map.of("min", Math.max(0, length - slack), "max", length)));
    }

    @Property(seed = "3", tries = 400)
    void numbers(
            @ForAll @IntRange(min = -30_000, max = 30_000) int units,
            @ForAll @IntRange(max = 4) int decimals,
            @ForAll @IntRange(min = 1, max = 500) int slack,
            @ForAll @IntRange(max = 4) int type,
            @ForAll @IntRange(max = 31) int chosen,
            @ForAll @IntRange(max = 5) int name) {
        BigDecimal witness = BigDecimal.valueOf(units, type == 0 ? decimals : 0);
        BigDecimal margin = BigDecimal.valueOf(slack, decimals);
        check(
                NUMBERS.get(type),
                NAMES.get(name),
                chosen,
                constraint(
                        DecimalMin.class,
                        Map.of("value", witness.subtract(margin).toPlainString(), "inclusive", false)),
                constraint(
                        DecimalMax.class,
                        Map.of("value", witness.add(margin).toPlainString(), "inclusive", slack % 2 == 0)),
                constraint(
                        Digits.class,
                        Map.of("integer", Math.max(1, witness.precision() - witness.scale()), "fraction", decimals)),
                constraint(
                        Max.class,
                        Map.of(
                                "value",
                                witness.setScale(0, RoundingMode.CEILING).longValue())),
                units > 0 ? constraint(Positive.class, Map.of()) : constraint(NegativeOrZero.class, Map.of()));
    }

    private void check(Class<?> type, String name, int chosen, AnnotationDescription... constraints) {
        List<AnnotationDescription> picked = IntStream.range(0, constraints.length)
                .filter(i -> (chosen >> i & 1) == 1)
                .mapToObj(i -> constraints[i])
                .toList();
        Class<?> made = new ByteBuddy()
                .subclass(Object.class)
                .name("generated.Sample")
                .defineField(name, type, Visibility.PUBLIC)
                .annotateField(picked)
                .make()
                .load(getClass().getClassLoader())
                .getLoaded();
        assertThat(factories.of(made).build(10))
                .allSatisfy(built -> assertThat(VALIDATOR.validate(built))
                        .as("%s %s", picked, name)
                        .isEmpty());
    }

    private static AnnotationDescription constraint(Class<? extends Annotation> type, Map<String, Object> values) {
        return AnnotationDescription.ForLoadedAnnotation.of(AnnotationUtils.synthesizeAnnotation(values, type, null));
    }
}
