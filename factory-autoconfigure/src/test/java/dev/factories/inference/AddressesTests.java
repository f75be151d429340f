package dev.factories.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.factories.Factories;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An address is one real place, whichever part of it is given. */
class AddressesTests {
    record Address(
            String city,
            String state,
            String zip,
            String country,
            String countryCode,
            double latitude,
            double longitude) {}

    record Order(String billingCity, String billingZip, String shippingCity, String shippingZip) {}

    record Narrow(
            String city,
            @Size(max = 2) String state,
            @Pattern(regexp = "[0-9]{4}") String postcode,
            @Size(max = 3) String country) {}

    enum Country {
        NORWAY,
        FRANCE
    }

    record Branch(String city, Country country, String postcode) {}

    static class Depot {
        double latitude;
        String state;
        String city;
        String country = "Germany";
    }

    static class Stop {
        double latitude;
        String state;
        String city;
    }

    private final Factories factories = StandaloneFactories.using(Locale.ENGLISH);

    private Address in(String city) {
        return factories.of(Address.class).with("city", city).build();
    }

    @ParameterizedTest
    @CsvSource({
        "city, Munich, Munich, Bavaria, 80331, Germany, DE, 48.1, 11.6",
        "city, münchen, münchen, Bavaria, 80331, Germany, DE, 48.1, 11.6",
        "state, CO, Denver, CO, 80202, United States, US, 39.7, -105.0",
        "zip, 90210, Los Angeles, California, 90210, United States, US, 34.1, -118.2",
        "zip, 75001, Paris, Île-de-France, 75001, France, FR, 48.9, 2.3",
        "country, Mali, Bamako, Bamako, 00000, Mali, ML, 12.6, -8.0",
        "countryCode, KE, Nairobi, Nairobi, 00100, Kenya, KE, -1.3, 36.8"
    })
    void theOtherPartsFollowAGivenOne(
            String part,
            String given,
            String city,
            String state,
            String zip,
            String country,
            String code,
            double latitude,
            double longitude) {
        Address address = factories.of(Address.class).with(part, given).build();

        assertThat(List.of(address.city(), address.state(), address.zip(), address.country(), address.countryCode()))
                .containsExactly(city, state, zip, country, code);
        assertThat(address.latitude()).isCloseTo(latitude, within(0.1));
        assertThat(address.longitude()).isCloseTo(longitude, within(0.1));
    }

    @Test
    void withNothingGivenAllPartsAreThoseOfTheCity() {
        List<Address> addresses = factories.of(Address.class).varied().build(200);

        assertThat(addresses).allSatisfy(address -> {
            Address known = in(address.city());
            assertThat(address)
                    .usingRecursiveComparison()
                    .ignoringFields("latitude", "longitude")
                    .isEqualTo(known);
            assertThat(address.latitude()).isCloseTo(known.latitude(), within(0.1));
        });
        assertThat(addresses).extracting(Address::countryCode).contains("US", "DE");
    }

    @Test
    void theFieldsOfABeanAgreeAlsoWithAnInitialiser() {
        assertThat(factories.of(Stop.class).build(100)).allSatisfy(stop -> {
            assertThat(stop.state).isEqualTo(in(stop.city).state());
            assertThat(stop.latitude).isCloseTo(in(stop.city).latitude(), within(0.1));
        });
        assertThat(factories.of(Depot.class).build(50)).allSatisfy(depot -> {
            assertThat(in(depot.city).country()).isEqualTo(depot.country).isEqualTo("Germany");
            assertThat(depot.state).isEqualTo(in(depot.city).state());
            assertThat(depot.latitude).isCloseTo(in(depot.city).latitude(), within(0.1));
        });
    }

    @Test
    void anEnumLeadsTheOtherParts() {
        assertThat(factories.of(Branch.class).varied().build(30))
                .allSatisfy(branch -> assertThat(in(branch.city()).country())
                        .isEqualToIgnoringCase(branch.country().name()));
    }

    @Test
    void eachAddressOfAnObjectIsAPlaceOfItsOwn() {
        assertThat(factories.of(Order.class).with("billingCity", "Oslo").build(20))
                .allSatisfy(order -> {
                    assertThat(order.billingZip()).isEqualTo("0150");
                    assertThat(order.shippingCity()).isNotEqualTo("Oslo");
                    assertThat(order.shippingZip())
                            .isEqualTo(in(order.shippingCity()).zip());
                });
    }

    @Test
    void constraintsChooseAPlaceThatFitsThem() {
        assertThat(factories.of(Narrow.class).build(50)).allSatisfy(narrow -> {
            Address known = in(narrow.city());
            assertThat(narrow.postcode()).isEqualTo(known.zip());
            assertThat(narrow.country()).isEqualTo(new Locale("", known.countryCode()).getISO3Country());
        });
    }

    @Test
    void theLocaleChoosesTheCountryAndTheSpelling() {
        assertThat(StandaloneFactories.using(Locale.GERMANY).of(Address.class).build(100))
                .allSatisfy(address -> assertThat(address.country()).isEqualTo("Deutschland"))
                .extracting(Address::city)
                .contains("München");
    }
}
