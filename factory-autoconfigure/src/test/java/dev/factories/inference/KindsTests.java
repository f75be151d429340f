package dev.factories.inference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A value fits the type that owns it, as well as its own name. */
class KindsTests {
    record Pet(String name) {}

    record PetType(String name) {}

    record Specialty(String name) {}

    record Category(String name) {}

    record Role(String name) {}

    record Authority(String name) {}

    record OrderStatus(String name, String code) {}

    record Tag(String name) {}

    record Country(String name, String code) {}

    record Department(String name) {}

    record Flavour(String name) {}

    record Book(String title, String slug) {}

    record Visit(String description, String status) {}

    record ProductReview(String productName, String title) {}

    record Employee(String name, String email, String title, String managerName) {}

    record Booking(String guestName, String email) {}

    record Owner(
            @Pattern(regexp = "[0-9]{10}") String telephone,
            @Digits(integer = 10, fraction = 0) String mobile) {}

    record Survey(int month, int rating, int probability, String langKey, String createdBy, String subtype) {}

    private final Factories factories = StandaloneFactories.using(Locale.ENGLISH);

    @ParameterizedTest
    @ValueSource(
            classes = {
                Pet.class,
                PetType.class,
                Specialty.class,
                Category.class,
                Role.class,
                Authority.class,
                OrderStatus.class,
                Tag.class,
                Country.class,
                Department.class,
                Flavour.class
            })
    void aHandfulOfVariedRowsHaveDifferentNames(Class<?> type) {
        for (Factories inLanguage : List.of(factories, StandaloneFactories.using(Locale.GERMANY))) {
            assertThat(inLanguage.of(type).varied().build(6)).extracting("name").doesNotHaveDuplicates();
        }
    }

    @Test
    void aNameDependsOnItsOwner() {
        assertThat(factories.of(Pet.class).varied().build().name()).isEqualTo("Bella");
        assertThat(factories.of(PetType.class).varied().build(2))
                .extracting(PetType::name)
                .containsExactly("Dog", "Cat");
        assertThat(factories.of(Authority.class).varied().build().name()).isEqualTo("ROLE_USER");
        assertThat(factories.build(Book.class).title()).startsWith("The ");
        assertThat(factories.of(ProductReview.class).build(200))
                .extracting(ProductReview::productName)
                .anyMatch(name -> name.endsWith(" Backpack"));
    }

    @Test
    void aTestGetsNoPowerfulRoleByChance() {
        assertThat(factories.of(Authority.class).build(100))
                .extracting(Authority::name)
                .doesNotContain("ROLE_ADMIN");
        assertThat(factories.of(Role.class).build(100)).extracting(Role::name).doesNotContain("Administrator");
    }

    @Test
    void codesAndSlugsFollowTheName() {
        assertThat(factories.of(Country.class).with("name", "Norway").build().code())
                .isEqualTo("NO");
        assertThat(factories.of(OrderStatus.class).with("code", "PAID").build().name())
                .isEqualTo("Paid");
        assertThat(factories.of(Book.class).with("title", "Où est Léo?").build().slug())
                .isEqualTo("ou-est-leo");
    }

    @Test
    void theEmailIsThatOfThePersonWhomTheObjectIsAbout() {
        assertThat(factories.of(Booking.class).build(20))
                .allSatisfy(booking -> assertThat(booking.email())
                        .startsWith(booking.guestName().substring(0, 2).toLowerCase(Locale.ROOT)));
        assertThat(factories.of(Employee.class).build(20)).allSatisfy(employee -> {
            assertThat(employee.email())
                    .startsWith(employee.name().substring(0, 2).toLowerCase(Locale.ROOT));
            assertThat(employee.managerName()).isNotEqualTo(employee.name());
            assertThat(employee.title()).matches("[A-Z][A-Za-z ]+");
        });
    }

    @Test
    void aPhoneNumberOfDigitsOnlyIsStillAPhoneNumber() {
        assertThat(factories.of(Owner.class).build(20))
                .flatExtracting(Owner::telephone, Owner::mobile)
                .allSatisfy(number -> assertThat((String) number).matches("[0-9]{3}55501[0-9]{2}"));
    }

    @Test
    void commonNamesMeanSomething() {
        assertThat(factories.of(Survey.class).build(50)).allSatisfy(survey -> {
            assertThat(survey.month()).isBetween(1, 12);
            assertThat(survey.rating()).isBetween(1, 5);
            assertThat(survey.probability()).isBetween(1, 100);
            assertThat(survey.langKey()).isEqualTo("en");
            assertThat(survey.createdBy()).matches("[a-z]+[.][a-z]+");
            assertThat(survey.subtype()).matches("[A-Z]+");
        });
    }

    @Test
    void textIsInTheLanguageAndCodesAreNot() {
        Factories german = StandaloneFactories.using(Locale.GERMANY);

        assertThat(german.of(PetType.class).varied().build().name()).isEqualTo("Hund");
        assertThat(german.of(Book.class).varied().build().title()).isEqualTo("Der stille Hafen");
        assertThat(german.build(Survey.class).langKey()).isEqualTo("de");
        List<Visit> visits = german.of(Visit.class).varied().build(100);
        assertThat(visits).extracting(Visit::description).contains("Impfung");
        assertThat(visits).extracting(Visit::status).contains("ACTIVE", "PENDING");
    }
}
