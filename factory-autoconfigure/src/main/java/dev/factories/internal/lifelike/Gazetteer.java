package dev.factories.internal.lifelike;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.lifelike.Address.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of real cities, and the ways to find one by what is known of it. */
final class Gazetteer {
    /** @param street the template of a street there, or empty for an English one */
    record Country(String code, List<String> names, List<String> languages, String street, Lazy<List<Place>> places) {}

    /** What people write into a form where they have none. */
    private static final String NO_POSTCODE = "00000";

    private final Locale locale;
    private final Map<String, Country> countries = new LinkedHashMap<>();
    private final Lazy<List<Place>> world = new Lazy<>(() -> countries.values().stream()
            .flatMap(country -> country.places().get().stream())
            .toList());
    private final Lazy<Map<String, String>> codes = new Lazy<>(this::codesByName);
    private final Lazy<Map<String, List<Place>>> cities = new Lazy<>(() -> index(Place::city));
    private final Lazy<Map<String, List<Place>>> states = new Lazy<>(() -> index(place -> Stream.concat(
                    place.state().stream(), Stream.of(place.stateCode(), place.country() + place.stateCode()))
            .toList()));
    private final Map<String, String> names = new ConcurrentHashMap<>();
    private final Country home;

    Gazetteer(Locale locale) {
        this.locale = locale;
        List<String> sections = Tables.split(requireNonNull(Tables.text("places.txt")), "\n= ");
        for (String section : sections.subList(1, sections.size())) {
            int end = section.indexOf('\n');
            List<String> head = Tables.split(section.substring(0, end), " | ");
            String code = head.get(0);
            countries.put(
                    code,
                    new Country(
                            code,
                            Tables.split(head.get(1), "/"),
                            Tables.split(head.get(2), " "),
                            head.size() > 3 ? head.get(3) : "",
                            new Lazy<>(() -> Tables.split(section.substring(end).strip(), "\n").stream()
                                    .map(line -> place(code, line))
                                    .toList())));
        }
        Country own = countries.get(locale.getCountry());
        this.home = own != null
                ? own
                : countries.values().stream()
                        .filter(country -> country.languages().contains(locale.getLanguage()))
                        .findFirst()
                        .orElse(requireNonNull(countries.get("US")));
    }

    private static Place place(String country, String line) {
        List<String> cells = Tables.split(line, ";");
        List<String> city = Tables.split(cells.get(0), "/");
        return new Place(
                country,
                city,
                cells.get(1).isEmpty() ? city : Tables.split(cells.get(1), "/"),
                cells.get(2),
                cells.get(3),
                Double.parseDouble(cells.get(4)),
                Double.parseDouble(cells.get(5)));
    }

    /** The locale's country, or the first that speaks its language. */
    Country home() {
        return home;
    }

    List<Place> world() {
        return world.get();
    }

    @Nullable
    Country country(String code) {
        return countries.get(code);
    }

    /** The code of the country that the text names, in English, the locale's language or its own, or by any code. */
    @Nullable
    String codeOf(String text) {
        return codes.get().get(Spelling.folded(text));
    }

    /** The places that have this city or state. */
    List<Place> named(Part level, String text) {
        return (level == Part.CITY ? cities : states).get().getOrDefault(Spelling.folded(text), List.of());
    }

    /** Whether the locale speaks the country's language, and so calls its places what their people do. */
    boolean isLocal(String code) {
        Country country = countries.get(code);
        return country != null
                && !locale.getLanguage().equals("en")
                && country.languages().contains(locale.getLanguage());
    }

    /** The ways to write a part of the place, the most readable first. */
    List<String> spellings(Place place, Part part) {
        String code = place.country();
        return switch (part) {
            case COUNTRY -> List.of(nameOf(code), code, threeLetters(code));
            case COUNTRY_CODE -> List.of(code, threeLetters(code));
            case STATE ->
                place.stateCode().isEmpty()
                        ? List.of(spoken(place.state(), code))
                        : List.of(spoken(place.state(), code), place.stateCode());
            case STATE_CODE ->
                List.of(
                        place.stateCode().isEmpty()
                                ? Spelling.resize(
                                        Spelling.constant(place.state().get(0)), 0, 3)
                                : place.stateCode());
            case POSTCODE ->
                place.postcode().isEmpty()
                        ? List.of(NO_POSTCODE)
                        : List.of(
                                place.postcode(),
                                place.postcode().replace(" ", "").replace("-", ""));
            default -> List.of(spoken(place.city(), code));
        };
    }

    private String spoken(List<String> names, String country) {
        return names.get(names.size() > 1 && isLocal(country) ? 1 : 0);
    }

    private String nameOf(String code) {
        Country country = countries.get(code);
        // The JDK takes a while to load its names.
        return country != null && locale.getLanguage().equals("en")
                ? country.names().get(0)
                : Lazy.in(names, code, any -> new Locale("", code).getDisplayCountry(locale));
    }

    static String threeLetters(String code) {
        return new Locale("", code).getISO3Country();
    }

    private Map<String, String> codesByName() {
        Map<String, String> byName = new HashMap<>();
        for (String code : Locale.getISOCountries()) {
            Locale region = new Locale("", code);
            Stream.of(code, threeLetters(code), region.getDisplayCountry(Locale.ENGLISH), nameOf(code))
                    .forEach(name -> byName.put(Spelling.folded(name), code));
        }
        countries.forEach((code, country) -> country.names().forEach(name -> byName.put(Spelling.folded(name), code)));
        return byName;
    }

    private Map<String, List<Place>> index(Function<Place, List<String>> namesOf) {
        Map<String, List<Place>> index = new HashMap<>();
        for (Place place : world()) {
            for (String name : Spelling.distinct(namesOf.apply(place))) {
                if (!name.isEmpty() && !name.equals(place.country())) {
                    index.computeIfAbsent(Spelling.folded(name), any -> new ArrayList<>())
                            .add(place);
                }
            }
        }
        return index;
    }
}
