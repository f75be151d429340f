package dev.factories.internal.recipe;

import dev.factories.Context;
import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.settings.Limits;
import dev.factories.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/** How many elements a collection gets: a fixed number, or one that is generated for each object. */
public record Count(int fixed, @Nullable Generator<? extends Number> generator) {
    public static Count of(int fixed) {
        return new Count(fixed, null);
    }

    static Count of(Generator<? extends Number> generator) {
        return new Count(0, generator);
    }

    public int in(Context context, Attribute attribute, Settings settings) {
        if (generator == null) {
            return fixed;
        }
        Object drawn = generator.next(context);
        if (drawn == null) {
            throw Failure.input("The count for " + attribute + " is null.");
        }
        int count = (Integer) Conversion.convert("The count for " + attribute, Integer.class, drawn);
        Limits.checkCount(settings, count, () -> "Cannot fill " + attribute);
        return count;
    }
}
