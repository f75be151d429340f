package dev.factories.internal.graph;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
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
    String givenName(Node node, boolean wantsFirst) {
        String own = given(node, wantsFirst ? first : last);
        String whole = own != null ? null : given(node, full);
        if (whole == null) {
            return own;
        }
        int space = wantsFirst ? whole.indexOf(' ') : whole.lastIndexOf(' ');
        return wantsFirst
                ? whole.substring(0, space < 0 ? whole.length() : space)
                : space < 0 ? null : whole.substring(space + 1);
    }

    private static @Nullable String given(Node node, @Nullable Attribute attribute) {
        if (attribute == null
                || node.plan().assignment(attribute.slot()) == null
                || node.isResolving(attribute.slot())) {
            return null;
        }
        try {
            return node.resolve(attribute.slot()) instanceof String text && !text.isBlank() ? text.strip() : null;
        } catch (FailurePlaces.Loop nameFollowsThisValue) {
            return null;
        }
    }
}
