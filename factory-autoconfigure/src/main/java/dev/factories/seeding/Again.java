package dev.factories.seeding;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import java.util.Locale;

/** Whether a start first removes what seeding made. */
public enum Again {
    NO,
    YES,
    /** Other rows that refer to the seeded ones go too. */
    WITH_DEPENDENTS;

    public static final String PROPERTY = "factories.seeding.again";

    /** From the property's value. */
    public static Again of(String value) {
        return switch (value.strip().toLowerCase(Locale.ROOT).replace('_', '-')) {
            case "false" -> NO;
            case "true" -> YES;
            case "with-dependents" -> WITH_DEPENDENTS;
            default ->
                throw Failure.input(
                        PROPERTY + " must be true, with-dependents or false, but is " + Shown.value(value) + ".");
        };
    }
}
