package dev.factories.classes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.Generators;
import dev.factories.Lifelike;
import dev.factories.test.StandaloneFactories;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalesTests {
    record Text(String value) {}

    record Site(String phone, String street, String county) {}

    private final Factories factories = StandaloneFactories.of();

    private List<String> draw(Lifelike generator, Locale locale, int count) {
        return factories.of(Text.class).generate(Text::value, generator.in(locale)).build(count).stream()
                .map(Text::value)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"en, PAK, PK", "en, NEP, NP", "ca, CAT, ES"})
    void phonesAreThoseOfTheCountryHoweverItsLocaleIsMade(String language, String country, String region) {
        Factory<Text> texts = factories.of(Text.class).randomSeed(1);
        assertThat(Stream.of(
                                new Locale(language, country),
                                Locale.forLanguageTag(language + "-" + country),
                                new Locale(language, region))
                        .map(locale -> texts.generate(
                                        Text::value, Generators.phone().in(locale))
                                .build())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aRegionWithNoDiallingCodeTakesTheLanguages() {
        assertThat(draw(Generators.phone(), Locale.forLanguageTag("es-419"), 3))
                .allMatch(phone -> phone.matches("[\\d +()-]{9,}"));
    }

    @Test
    void aPlaceHasNoPlaceholderOrStraySign() {
        assertThat(draw(Generators.state(), new Locale("ca", "CAT"), 30)).noneMatch(state -> state.contains("''"));
        assertThat(draw(Generators.street(), Locale.forLanguageTag("es-MX"), 200))
                .noneMatch(street -> street.contains("?"));
        assertThat(draw(Generators.street(), Locale.CANADA_FRENCH, 3))
                .allMatch(street -> street.equals(street.strip()));
    }

    @Test
    void theUnitedKingdomHasCounties() {
        assertThat(draw(Generators.state(), Locale.UK, 600)).contains("Kent").doesNotContain("Texas");
        assertThat(StandaloneFactories.using(Locale.UK).of(Site.class).build(600))
                .extracting(Site::county)
                .contains("Kent")
                .doesNotContain("Texas");
    }
}
