package dev.factories.internal.settings;

import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.spi.FailureKind;
import java.util.function.Supplier;
import org.springframework.util.StringUtils;

/** Refuses calls that would make too much, where possible before anything is made. */
public final class Limits {

    private Limits() {}

    public static void checkCount(Settings settings, long count, Supplier<String> headline) {
        if (count < 0) {
            throw Failure.input(headline.get() + ": the count is " + count + ", but must be 0 or more.")
                    .placed();
        } else if (count > settings.maxObjects()) {
            throw new Failure(
                            FailureKind.LIMIT,
                            headline.get() + ": that makes more than " + settings.maxObjects() + " objects in one call."
                                    + Advice.INSERT.words())
                    .placed();
        }
    }

    /** For a record of a seed file, which is made in one call. */
    public static void checkRecord(Settings settings, long objects) {
        if (objects > settings.maxObjects()) {
            throw new Failure(
                    FailureKind.LIMIT,
                    "the record makes more than " + settings.maxObjects()
                            + " objects. Split it, use insert(count) in a Java scenario, or raise factories.max-objects.");
        }
    }

    public static void checkPath(Settings settings, String path) {
        if (StringUtils.countOccurrencesOf(path, ".") > settings.maxDepth()) {
            throw new Failure(
                    FailureKind.LIMIT,
                    "The path " + Shown.value(path) + " is more than " + settings.maxDepth()
                            + " relations deep. Shorten it, or raise factories.max-depth.");
        }
    }
}
