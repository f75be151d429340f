package dev.factories.internal.lifelike;

import dev.factories.internal.model.Attribute;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a type that describe one place.
 *
 * @param listed the part that has to differ from row to row, because it is unique or is what the type lists
 * @param isCompletedByAnEmbeddable whether it has parts of its own, such as a country, and its city is in an object that it holds
 */
public record Address(
        List<Field> fields,
        @Nullable Part listed,
        boolean unique,
        Set<Part> levels,
        boolean isCompletedByAnEmbeddable) {
    Address(List<Field> fields, @Nullable Part listed, boolean unique) {
        this(
                fields,
                listed,
                unique,
                fields.stream()
                        .map(field -> field.part().level())
                        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Part.class))),
                hasCityInside(fields));
    }

    private static boolean hasCityInside(List<Field> fields) {
        List<Part> own = fields.stream()
                .filter(field -> field.inner() == null)
                .map(Field::part)
                .toList();
        return !own.isEmpty()
                && !own.contains(Part.CITY)
                && fields.stream().anyMatch(field -> field.part() == Part.CITY);
    }

    /** From the widest to the narrowest. */
    public enum Part {
        COUNTRY,
        COUNTRY_CODE,
        STATE,
        STATE_CODE,
        CITY,
        POSTCODE,
        STREET,
        ADDRESS,
        LATITUDE,
        LONGITUDE;

        /** The part that a table's cell names, such as {@code @country-code}. */
        static @Nullable Part named(String cell) {
            String name = cell.startsWith("@") ? cell.substring(1).replace('-', '_') : "";
            for (Part part : values()) {
                if (part.name().equalsIgnoreCase(name)) {
                    return part;
                }
            }
            return null;
        }

        /** A code counts as what it stands for. */
        Part level() {
            return this == COUNTRY_CODE ? COUNTRY : this == STATE_CODE ? STATE : this;
        }
    }

    /**
     * An attribute that holds a part.
     *
     * @param inner where the attribute holds an object, the attribute of that which says the part
     * @param leads whether its value comes from elsewhere even if no layer gives it, as an enum's does
     */
    public record Field(
            Part part, Attribute attribute, @Nullable Attribute inner, boolean leads) {
        @Nullable
        String clue(Bearer bearer) {
            Object value = bearer.sibling(attribute, leads);
            if (value == null) {
                return null;
            } else if (value instanceof Optional<?> optional) {
                value = optional.orElse(null);
            }
            if (value != null && inner != null) {
                value = inner.owner().isInstance(value) ? inner.read(value) : null;
            }
            String text = value instanceof Enum<?> constant
                    ? constant.name()
                    : value instanceof Locale locale
                            ? locale.getCountry()
                            : value instanceof CharSequence || value instanceof Number
                                    ? value.toString().strip()
                                    : "";
            return text.isEmpty() ? null : text;
        }
    }

    boolean has(Part level) {
        return levels.contains(level);
    }
}
