package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attributes of a type that hold a person's name, so that inferred values can follow what a layer gave them. */
record PersonNames(
        @Nullable Attribute first,
        @Nullable Attribute last,
        @Nullable Attribute full) {
    static PersonNames in(TypeModel model) {
        return model.attachments().get(PersonNames.class, model, PersonNames::of);
    }

    private static PersonNames of(TypeModel model) {
        return new PersonNames(
                text(model, "firstName", "givenName", "forename"),
                text(model, "lastName", "familyName", "surname"),
                text(model, "fullName", "name", "displayName"));
    }

    private static @Nullable Attribute text(TypeModel model, String... names) {
        return Stream.of(names)
                .map(model::find)
                .filter(attribute ->
                        attribute != null && attribute.form().type().isAssignableFrom(String.class))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    String givenName(Function<@Nullable Attribute, @Nullable String> given, boolean wantsFirst) {
        String own = given.apply(wantsFirst ? first : last);
        String whole = own != null ? null : given.apply(full);
        if (whole == null) {
            return own;
        }
        int space = wantsFirst ? whole.indexOf(' ') : whole.lastIndexOf(' ');
        return wantsFirst
                ? whole.substring(0, space < 0 ? whole.length() : space)
                : space < 0 ? null : whole.substring(space + 1);
    }
}
