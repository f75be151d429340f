package dev.factories.internal.basis;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.datafaker.Faker;
import net.datafaker.providers.base.PhoneNumber;
import net.datafaker.service.RandomService;
import org.jspecify.annotations.Nullable;

/** Datafaker, with the gaps and faults of its locales made good. */
public final class LocalFaker extends Faker {
    /** Datafaker's names for locales that are no valid language tags, by what becomes of them when they are parsed as such. */
    private static final Map<String, Locale> BY_LANGUAGE =
            Map.of("pak", new Locale("en", "PAK"), "nep", new Locale("en", "NEP"), "cat", new Locale("ca", "CAT"));

    private static final Map<String, String> REGIONS = Map.of("PAK", "PK", "NEP", "NP", "CAT", "ES", "AU-OCKER", "AU");
    private static final List<String> PARTS_OF_A_COUNTRY =
            List.of("address.province", "address.county", "address.region");
    private static final Pattern SPACES = Pattern.compile(" {2,}");

    private final Locale locale;
    private @Nullable PhoneNumber phones;
    private @Nullable String stateKey;

    public LocalFaker(Locale locale, RandomService random) {
        super(known(locale), random);
        this.locale = known(locale);
    }

    private static Locale known(Locale locale) {
        return BY_LANGUAGE.getOrDefault(locale.getLanguage(), locale);
    }

    /** Datafaker's phone numbers need a country that has a dialling code. */
    @Override
    public PhoneNumber phoneNumber() {
        if (phones == null) {
            String country = locale.getCountry();
            Locale dialled = Stream.of(
                            new Locale(locale.getLanguage(), REGIONS.getOrDefault(country, country)),
                            new Locale(locale.getLanguage()))
                    .filter(LocalFaker::hasPhones)
                    .findFirst()
                    .orElse(Locale.ENGLISH);
            phones = dialled.equals(locale) ? super.phoneNumber() : new Faker(dialled, random()).phoneNumber();
        }
        return phones;
    }

    private static boolean hasPhones(Locale locale) {
        try {
            return locale.equals(Locale.ENGLISH)
                    || !new Faker(locale, new Random(0))
                            .phoneNumber()
                            .cellPhone()
                            .isBlank();
        } catch (RuntimeException unknownCountry) {
            return false;
        }
    }

    /** In some locales' streets, Datafaker leaves the placeholder for a letter. */
    public String street() {
        String street = tidy(address().streetAddress());
        return street.indexOf('?') < 0 ? street : letterify(street, true);
    }

    public String city() {
        return tidy(address().city());
    }

    public String postcode() {
        return tidy(address().zipCode());
    }

    /** A country that has no states gives its provinces, counties or regions, rather than those of the USA. */
    public String state() {
        if (stateKey == null) {
            stateKey = isAmerican("address.state")
                    ? PARTS_OF_A_COUNTRY.stream()
                            .filter(this::isOwn)
                            .findFirst()
                            .orElse("")
                    : "";
        }
        return tidy(stateKey.isEmpty() ? address().state() : resolve(stateKey));
    }

    private boolean isAmerican(String key) {
        Object names = fakeValuesService().fetchObject(key, getContext());
        return names instanceof List<?> list && list.contains("Alabama");
    }

    private boolean isOwn(String key) {
        Object names = fakeValuesService().fetchObject(key, getContext());
        return names != null
                && !locale.equals(Locale.ENGLISH)
                && !locale.getCountry().equals("US");
    }

    private static String tidy(String text) {
        return SPACES.matcher(text.strip()).replaceAll(" ").replace("''", "'");
    }

    /** Whether the locale has data of its own under the key, rather than the English. */
    public boolean translates(String key) {
        Faker english = new Faker(Locale.ENGLISH);
        return !Objects.equals(
                fakeValuesService().fetchObject(key, getContext()),
                english.fakeValuesService().fetchObject(key, english.getContext()));
    }
}
