package dev.factories.internal.journal;

import org.jspecify.annotations.Nullable;

/**
 * The cause of a failure that spoilt a transaction, from work that would do better a second time. A scenario whose
 * transaction it was starts over.
 */
public final class StartOver extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What the work has learnt, for its next time. */
    public interface Lessons {}

    private final transient Lessons lessons;

    public StartOver(Lessons lessons, Throwable cause) {
        super(cause.getMessage(), cause, false, false);
        this.lessons = lessons;
    }

    /** What the failure asks to start over with, if it does. */
    public static @Nullable Lessons in(@Nullable Throwable failure) {
        return failure == null ? null : failure instanceof StartOver asked ? asked.lessons : in(failure.getCause());
    }
}
