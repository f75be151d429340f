package dev.factories.internal.lifelike;

import dev.factories.internal.model.Attribute;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a type whose values have to agree with others.
 *
 * @param name its own name or title
 * @param addresses by the words that their attributes start with, such as "billing"
 * @param person the words before the name of the person whom it is about, such as "guest"
 * @param hasUniquePerson whether a unique key holds a person's name
 * @param isReachable whether it has an e-mail address, and so is most likely a person
 */
public record Portrait(
        @Nullable Attribute name,
        @Nullable Attribute code,
        Map<String, Address> addresses,
        List<String> person,
        boolean hasUniquePerson,
        boolean isReachable) {
    static final Portrait BLANK = new Portrait(null, null, Map.of(), List.of(), false, false);

    @Nullable
    String nameOf(Bearer bearer) {
        return text(name == null ? null : bearer.sibling(name, true));
    }

    @Nullable
    String givenCodeOf(Bearer bearer) {
        return text(code == null ? null : bearer.sibling(code, false));
    }

    boolean hasUniqueCode() {
        return code != null && code.rules().isInKey();
    }

    private static @Nullable String text(@Nullable Object value) {
        String text = value instanceof CharSequence || value instanceof Enum<?>
                ? value.toString().strip()
                : "";
        return text.isEmpty() ? null : text;
    }
}
