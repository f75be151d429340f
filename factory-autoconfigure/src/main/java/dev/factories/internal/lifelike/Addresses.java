package dev.factories.internal.lifelike;

import dev.factories.internal.Lazy;
import dev.factories.internal.lifelike.Address.Part;
import dev.factories.internal.model.Rules;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Writes the parts of an object's place. */
final class Addresses {
    /** How far from its city's centre an address may lie, in degrees. */
    private static final double SPREAD = 0.02;

    private static final int MOST_REMEMBERED = 4096;

    private final Locale locale;
    private final Lists lists;
    private final Lazy<Gazetteer> gazetteer;

    Addresses(Locale locale, Lists lists) {
        this.locale = locale;
        this.lists = lists;
        this.gazetteer = new Lazy<>(() -> new Gazetteer(locale));
    }

    private Locator locator(String prefix) {
        return new Locator(gazetteer.get(), lists, prefix, locale.equals(Locale.ENGLISH));
    }

    ToDoubleFunction<Bearer> coordinate(Part part, String prefix) {
        Locator locator = locator(prefix);
        return bearer -> {
            Place place = locator.find(bearer).place();
            return (part == Part.LATITUDE ? place.latitude() : place.longitude())
                    + bearer.random().nextDouble(-SPREAD, SPREAD);
        };
    }

    Function<Bearer, String> text(Part part, String prefix, Wanted wanted, Templates templates) {
        Rules rules = wanted.rules();
        if (part == Part.LATITUDE || part == Part.LONGITUDE) {
            ToDoubleFunction<Bearer> degrees = coordinate(part, prefix);
            return bearer -> Spelling.resize(String.format(Locale.ROOT, "%.6f", degrees.applyAsDouble(bearer)), rules);
        } else if (part == Part.STREET || part == Part.ADDRESS) {
            return street(part == Part.ADDRESS, locator(prefix), wanted, templates);
        }
        Locator locator = locator(prefix);
        boolean threeLetters =
                part == Part.COUNTRY_CODE && String.join("", wanted.words()).contains("3");
        Map<Place, String> written = new ConcurrentHashMap<>();
        Function<Place, String> writer = place -> {
            String text = threeLetters ? Gazetteer.threeLetters(place.country()) : locator.spelling(place, part, rules);
            return Spelling.resize(
                    text != null ? text : gazetteer.get().spellings(place, part).get(0), rules);
        };
        return bearer -> {
            Whereabouts found = locator.find(bearer);
            String text = written.get(found.place());
            if (text == null) {
                if (written.size() > MOST_REMEMBERED) {
                    written.clear();
                }
                text = Lazy.in(written, found.place(), writer);
            }
            if (!rules.isInKey()) {
                return text;
            }
            Address address = found.address();
            boolean besideNarrower = !rules.isUnique() && address.unique() && address.listed() != part.level();
            return besideNarrower || (found.first() && address.listed() == part.level())
                    ? text
                    : beyondTheTable(part, text, bearer.n(), rules);
        };
    }

    private static String beyondTheTable(Part part, String text, long n, Rules rules) {
        String digits = Long.toString(n);
        if (part == Part.POSTCODE) {
            String extended = text + "-" + "0".repeat(Math.max(0, 4 - digits.length())) + digits;
            if (extended.length() <= rules.maxSize()) {
                return Spelling.resize(extended, rules);
            } else if (digits.length() <= rules.maxSize()) {
                return "0"
                                .repeat(Math.max(
                                        0, Math.min(rules.maxSize(), Math.max(5, rules.minSize())) - digits.length()))
                        + digits;
            }
        }
        String numbered = Spelling.numbered(text, n, rules);
        return rules.maxSize() <= 3 ? numbered.toUpperCase(Locale.ROOT) : numbered;
    }

    /** @param whole whether to add the city, if no other attribute has it */
    private Function<Bearer, String> street(boolean whole, Locator locator, Wanted wanted, Templates templates) {
        Rules rules = wanted.rules();
        Map<String, Function<Bearer, String>> streets = new ConcurrentHashMap<>();
        Function<String, Function<Bearer, String>> maker = code -> {
            Gazetteer.Country country = gazetteer.get().country(code);
            String notation = country == null || country.street().isEmpty() ? "{street}" : country.street();
            boolean datafakers = !rules.isInKey()
                    && gazetteer.get().isLocal(code)
                    && code.equals(gazetteer.get().home().code());
            return Wording.of(templates, datafakers ? "{STREET}" : notation, "", wanted);
        };
        return bearer -> {
            Whereabouts found = locator.find(bearer);
            Place place = found.place();
            String street = Lazy.in(streets, place.country(), maker).apply(bearer);
            Address address = found.address();
            if (!whole || address.has(Part.CITY) || address.has(Part.POSTCODE)) {
                return street;
            }
            String line =
                    street + ", " + gazetteer.get().spellings(place, Part.CITY).get(0);
            return line.length() <= rules.maxSize() ? line : street;
        };
    }
}
