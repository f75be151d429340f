package dev.factories.internal.settings;

import dev.factories.internal.numbering.Shard;
import java.time.Clock;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * What can be configured about the engine.
 *
 * @param clock what dates are relative to
 * @param validationClock what dates with a temporal constraint are relative to
 * @param tracking whether what is made outside any test is remembered too
 * @param cleanUp whether every test cleans up
 */
public record Settings(
        long randomSeed,
        Locale locale,
        int maxDepth,
        int maxObjects,
        Supplier<Clock> clock,
        Supplier<Clock> validationClock,
        boolean tracking,
        Shard shard,
        boolean cleanUp) {
    public static final String DEFAULT_RANDOM_SEED = "20260101";
    public static final int DEFAULT_MAX_DEPTH = 32;
    public static final int DEFAULT_MAX_OBJECTS = 100_000;
}
