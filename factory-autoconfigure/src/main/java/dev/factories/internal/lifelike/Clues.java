package dev.factories.internal.lifelike;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Names;
import dev.factories.internal.lifelike.Address.Part;
import dev.factories.internal.numbering.Dice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an object's address has been given, and the places that agree with it. */
record Clues(Map<Part, List<String>> given) {
    /** Further apart than this, in degrees, a city is not where the coordinates are. */
    private static final double NEAR = 0.5;

    /** Null if nothing is given, as is usual. */
    static @Nullable Clues of(List<Address.Field> fields, Bearer bearer) {
        Map<Part, List<String>> given = null;
        for (int i = 0; i < fields.size(); i++) {
            Address.Field field = fields.get(i);
            String clue = field.part() == Part.STREET || field.part() == Part.ADDRESS ? null : field.clue(bearer);
            if (clue != null) {
                given = given == null ? new EnumMap<>(Part.class) : given;
                given.computeIfAbsent(field.part().level(), any -> new ArrayList<>())
                        .add(clue);
            }
        }
        return given == null ? null : new Clues(given);
    }

    /** At least one. Where the table has no such place, its real cities would contradict the clues, so these are made up. */
    List<Place> places(Gazetteer gazetteer, Supplier<List<String>> madeUpCities) {
        String code = all(Part.COUNTRY)
                .map(gazetteer::codeOf)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Gazetteer.Country country = code == null ? null : gazetteer.country(code);
        List<Place> places = country != null ? country.places().get() : gazetteer.world();
        boolean lost = code != null && country == null;
        Set<Part> unknown = EnumSet.noneOf(Part.class);
        for (Part level : List.of(Part.CITY, Part.STATE)) {
            List<Place> named = all(level)
                    .flatMap(text -> gazetteer.named(level, text).stream())
                    .filter(places::contains)
                    .distinct()
                    .toList();
            if (!named.isEmpty() && !lost) {
                places = named;
            } else if (given.containsKey(level)) {
                unknown.add(level);
            }
        }
        String home = gazetteer.home().code();
        places = best(places, place -> likenessOfPostcode(place, home));
        places = best(places, place -> -distance(place));
        places = best(places, place -> place.country().equals(home) ? 1 : 0);
        boolean placed = given.containsKey(Part.CITY) && !unknown.contains(Part.CITY);
        boolean nowhere = lost
                || (given.containsKey(Part.COUNTRY) && code == null)
                || unknown.contains(Part.STATE)
                || distance(places.get(0)) > NEAR;
        if (lost || (nowhere && !placed)) {
            Place model = places.get(0);
            return madeUpCities.get().stream()
                    .map(city -> new Place(
                            lost ? requireNonNull(code) : model.country(),
                            List.of(city),
                            lost || code == null ? List.of(city) : model.state(),
                            lost || code == null ? "" : model.stateCode(),
                            shifted(model.postcode(), city),
                            model.latitude(),
                            model.longitude()))
                    .toList();
        } else if (unknown.contains(Part.CITY)) {
            // An unknown town lies in one state, and has a postcode that no city of the table has.
            String town = all(Part.CITY).findFirst().orElseThrow();
            Place model = places.get(Math.floorMod(town.hashCode(), places.size()));
            return List.of(model.withCity(town).withPostcode(shifted(model.postcode(), town)));
        }
        return places;
    }

    private Stream<String> all(Part level) {
        return given.getOrDefault(level, List.of()).stream();
    }

    /** The very postcode counts for most, then its format, then being at home, and then each leading sign that is the same. */
    private double likenessOfPostcode(Place place, String home) {
        List<String> postcodes = given.get(Part.POSTCODE);
        if (postcodes == null) {
            return 0;
        }
        String own = Names.key(place.postcode());
        String written = postcodes.get(0);
        String other =
                Names.key(written.length() == 10 && written.charAt(5) == '-' ? written.substring(0, 5) : written);
        int same = 0;
        while (same < Math.min(own.length(), other.length()) && own.charAt(same) == other.charAt(same)) {
            same++;
        }
        boolean lettered = !other.isEmpty() && Character.isLetter(other.charAt(0));
        int format = own.equals(other)
                ? 1000
                : own.length() != other.length() || lettered
                        ? 0
                        : place.country().equals(home) ? 200 : 100;
        return same + format + (place.postcode().indexOf(' ') == written.indexOf(' ') ? 0.5 : 0);
    }

    private double distance(Place place) {
        return Math.hypot(offset(Part.LATITUDE, place.latitude()), offset(Part.LONGITUDE, place.longitude()));
    }

    private double offset(Part part, double degrees) {
        List<String> texts = given.get(part);
        try {
            double offset = texts == null ? 0 : Double.parseDouble(texts.get(0)) - degrees;
            return Double.isFinite(offset) ? offset : 0;
        } catch (NumberFormatException noClue) {
            return 0;
        }
    }

    private static List<Place> best(List<Place> places, ToDoubleFunction<Place> score) {
        double top = places.stream().mapToDouble(score).max().orElseThrow();
        return places.stream()
                .filter(place -> score.applyAsDouble(place) == top)
                .toList();
    }

    /** A postcode of the same format and region. */
    private static String shifted(String postcode, String town) {
        char[] signs = postcode.toCharArray();
        for (int i = 2; i < signs.length; i++) {
            if (Character.isDigit(signs[i])) {
                signs[i] = (char) ('0' + (signs[i] - '0' + 1 + Math.floorMod(Dice.mix(town.hashCode(), i), 9)) % 10);
            }
        }
        return new String(signs);
    }
}
