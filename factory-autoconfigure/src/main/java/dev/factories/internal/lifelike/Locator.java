package dev.factories.internal.lifelike;

import dev.factories.internal.Lazy;
import dev.factories.internal.lifelike.Address.Part;
import dev.factories.internal.model.Rules;
import dev.factories.internal.numbering.Dice;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the one place that all attributes of an object's address agree on. */
final class Locator {
    private static final int MOST_REMEMBERED = 512;
    private static final int MADE_UP_CITIES = 64;

    /** One in so many varied addresses lies abroad, if it has a country and the locale names none. */
    private static final int ABROAD = 4;

    private static final int COUNTRIES_ABROAD = 12;

    /** The places that fit an address's rules. */
    private record Range(
            Address address,
            List<Place> usual,
            Lazy<List<Place>> abroad,
            Lazy<List<Place>> listed,
            Map<Clues, List<Place>> byClues) {}

    private final Gazetteer gazetteer;
    private final Lists lists;
    private final String prefix;
    private final boolean travels;
    private final Address alone = new Address(List.of(), null, false);

    // Threads may race to set it, with records that are alike.
    private @Nullable Range range;

    Locator(Gazetteer gazetteer, Lists lists, String prefix, boolean travels) {
        this.gazetteer = gazetteer;
        this.lists = lists;
        this.prefix = prefix;
        this.travels = travels;
    }

    private Address addressOf(Bearer bearer) {
        return bearer.portrait().addresses().getOrDefault(prefix, alone);
    }

    @SuppressWarnings("ReferenceEquality") // As in rangeOf.
    Whereabouts find(Bearer bearer) {
        // This marks the value as drawn, so that the other parts do not take it for a given one.
        bearer.random();
        Whereabouts last = bearer.whereabouts();
        Range known = range;
        if (last != null && known != null && last.address() == known.address()) {
            return last;
        }
        Address address = addressOf(bearer);
        Whereabouts found = search(address, bearer);
        if (!address.unique()) {
            bearer.remember(found);
        }
        return found;
    }

    private Whereabouts search(Address address, Bearer bearer) {
        Range known = rangeOf(address);
        Bearer embedder = bearer.embedder();
        Address around = embedder == null ? alone : addressOf(embedder);
        if (embedder != null && around.has(Part.CITY) && !address.has(Part.CITY) && !address.has(Part.POSTCODE)) {
            return new Whereabouts(address, find(embedder).place(), false);
        }
        Clues clues = Clues.of(address.fields(), bearer);
        if (clues == null && embedder != null && around.isCompletedByAnEmbeddable()) {
            clues = Clues.of(
                    around.fields().stream()
                            .filter(field -> field.inner() == null)
                            .toList(),
                    embedder);
        }
        boolean counts = address.unique() || (address.listed() != null && bearer.isVaried());
        long chance = Dice.mix(bearer.identity(), prefix.hashCode()) >>> 1;
        List<Place> places;
        if (clues != null) {
            places = agreeing(known, clues);
        } else if (counts) {
            places = known.listed().get();
        } else {
            places = travels && (chance >> 40) % ABROAD == 0 && address.has(Part.COUNTRY) && bearer.isVaried()
                    ? known.abroad().get()
                    : known.usual();
        }
        if (!counts) {
            return new Whereabouts(address, places.get((int) (chance % places.size())), false);
        }
        int index = Math.floorMod(bearer.n() - 1, places.size());
        // A test may well give "US" to another row, so there it starts with the rare ones.
        return new Whereabouts(
                address,
                places.get(bearer.isVaried() ? index : places.size() - 1 - index),
                bearer.n() <= places.size() && (clues == null || bearer.isVaried()) && bearer.variant() < 2);
    }

    @SuppressWarnings(
            "ReferenceEquality") // A type has one such record, and comparing its contents would cost each value.
    private Range rangeOf(Address address) {
        Range known = range;
        if (known == null || known.address() != address) {
            List<Place> home = gazetteer.home().places().get();
            List<Place> near = fitting(home, address);
            List<Place> usual = near.isEmpty() ? orElse(fitting(gazetteer.world(), address), home) : near;
            known = new Range(
                    address,
                    usual,
                    new Lazy<>(() -> orElse(fitting(abroad(), address), usual)),
                    new Lazy<>(() -> listed(address, usual)),
                    new ConcurrentHashMap<>());
            range = known;
        }
        return known;
    }

    private List<Place> abroad() {
        List<String> codes = gazetteer.world().stream()
                .map(Place::country)
                .distinct()
                .limit(COUNTRIES_ABROAD)
                .toList();
        return gazetteer.world().stream()
                .filter(place -> codes.contains(place.country()))
                .toList();
    }

    private List<Place> agreeing(Range known, Clues clues) {
        if (known.byClues().size() > MOST_REMEMBERED) {
            known.byClues().clear();
        }
        return Lazy.in(known.byClues(), clues, any -> {
            List<Place> places = clues.places(
                    gazetteer,
                    () -> lists.get("CITY").stream().limit(MADE_UP_CITIES).toList());
            return different(orElse(fitting(places, known.address()), places).stream(), known.address());
        });
    }

    private List<Place> listed(Address address, List<Place> usual) {
        Stream<Place> places = Stream.concat(usual.stream(), fitting(gazetteer.world(), address).stream());
        if (address.listed() == Part.COUNTRY && !address.has(Part.CITY)) {
            Place any = usual.get(0);
            places = Stream.concat(
                    places,
                    fitting(
                            Stream.of(Locale.getISOCountries())
                                    .map(code -> new Place(
                                            code,
                                            any.city(),
                                            any.state(),
                                            "",
                                            any.postcode(),
                                            any.latitude(),
                                            any.longitude()))
                                    .toList(),
                            address)
                            .stream());
        }
        return different(places, address);
    }

    /** One place for each value of the part that the address lists. */
    private List<Place> different(Stream<Place> places, Address address) {
        Part level = address.listed();
        Set<String> seen = new HashSet<>();
        return places.filter(place -> level == null
                        || address.fields().stream()
                                .filter(field -> field.part().level() == level && field.inner() == null)
                                .map(field -> Spelling.folded(Objects.requireNonNullElse(
                                        spelling(
                                                place,
                                                field.part(),
                                                field.attribute().rules()),
                                        place.key(level))))
                                .distinct()
                                .allMatch(seen::add))
                .toList();
    }

    private List<Place> fitting(List<Place> places, Address address) {
        List<Place> fitting = new ArrayList<>(places);
        for (Address.Field field : address.fields()) {
            if (field.part().compareTo(Part.STREET) < 0 && field.inner() == null && !field.leads()) {
                fitting.removeIf(
                        place -> spelling(place, field.part(), field.attribute().rules()) == null);
            }
        }
        return fitting;
    }

    /** The first way to write the part that its rules allow. */
    @Nullable
    String spelling(Place place, Part part, Rules rules) {
        List<String> spellings = gazetteer.spellings(place, part);
        // A column of three is for codes, also where a name would fit.
        boolean coded = rules.maxSize() <= 3 && part.level() != Part.CITY;
        if (coded
                && rules.maxSize() == 3
                && part.level() == Part.COUNTRY
                && Spelling.fits(spellings.get(spellings.size() - 1), rules)) {
            return spellings.get(spellings.size() - 1);
        }
        for (int i = coded && part == Part.STATE ? 1 : 0; i < spellings.size(); i++) {
            if (Spelling.fits(spellings.get(i), rules)) {
                return spellings.get(i);
            }
        }
        return null;
    }

    private static List<Place> orElse(List<Place> places, List<Place> others) {
        return places.isEmpty() ? others : places;
    }
}
