package dev.factories.internal.lifelike;

import dev.factories.internal.lifelike.Address.Part;
import java.util.List;

/**
 * A city. Its name and its state's are lists: the English name, then the local one if that differs, then any others.
 *
 * @param country its code of two letters
 */
record Place(
        String country,
        List<String> city,
        List<String> state,
        String stateCode,
        String postcode,
        double latitude,
        double longitude) {

    Place withCity(String name) {
        return new Place(country, List.of(name), state, stateCode, postcode, latitude, longitude);
    }

    Place withPostcode(String code) {
        return new Place(country, city, state, stateCode, code, latitude, longitude);
    }

    /** What tells it from other places at that level. */
    String key(Part level) {
        return switch (level) {
            case COUNTRY -> country;
            case STATE -> state.get(0);
            case POSTCODE -> postcode;
            default -> city.get(0);
        };
    }

    /** Each part of each address looks its place up, and all of the record would take too long. */
    @Override
    public int hashCode() {
        return Double.hashCode(latitude) * 31 + postcode.hashCode();
    }
}
