package dev.factories.internal.value;

import dev.factories.internal.Failure;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Tells by a sample whether a built-in source has many values to give. The answer is the same in every run. */
final class Variety {
    private static final int DRAWS = 64;

    /** A source needs over a hundred values to reach this. */
    private static final int LEAST_DIFFERENT = 48;

    /** Fewer phrases will do, since nobody else writes a title or a sentence just as our lists have it. */
    private static final int LEAST_PHRASES = 8;

    private static final int SHORTEST_PHRASE = 12;

    private Variety() {}

    static boolean isWide(ValueSource source) {
        RandomGenerator random = new SplittableRandom(0);
        Set<@Nullable Object> values = new HashSet<>();
        try {
            for (int n = 1; n <= DRAWS; n++) {
                Object value = source.next(new SampleDraw(random, n, random.nextLong()));
                values.add(value instanceof byte[] bytes ? Arrays.toString(bytes) : value);
            }
        } catch (Failure exhausted) {
            return false;
        }
        return values.size() >= LEAST_DIFFERENT
                || values.stream().filter(Variety::isPhrase).count() >= LEAST_PHRASES;
    }

    private static boolean isPhrase(@Nullable Object value) {
        return value instanceof String text && text.length() >= SHORTEST_PHRASE && text.indexOf(' ') > 0;
    }
}
