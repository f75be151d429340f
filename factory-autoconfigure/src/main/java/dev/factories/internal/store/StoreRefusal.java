package dev.factories.internal.store;

import java.sql.SQLException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Why a store refused, in the same terms for every database. */
public enum StoreRefusal {
    DUPLICATE,
    CONSTRAINT,
    /** It lost to another transaction, and may succeed if it starts over. */
    DEADLOCK,
    /** The store has one writer at a time, and that was another transaction. */
    OUT_OF_TURN,
    OTHER;

    /** Marks a failure that came when rows were committed already. Whatever caused it, another try would repeat those. */
    static final class AfterCommit extends RuntimeException {
        private static final long serialVersionUID = 1L;

        AfterCommit(Throwable cause) {
            super(cause);
        }
    }

    /** What to do about {@link #OUT_OF_TURN}. */
    public static final String ONE_WRITER =
            "This database lets one transaction write at a time, and another was writing. End that one first, or call inside it."
                    + " Hibernate writes on a second connection for a sequence, so give entities GenerationType.IDENTITY.";

    private static final Set<String> DUPLICATES =
            Set.of("EntityExistsException", "NonUniqueObjectException", "DuplicateKeyException");

    public static StoreRefusal of(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof AfterCommit) {
                return OTHER;
            } else if (DUPLICATES.contains(cause.getClass().getSimpleName())) {
                return DUPLICATE;
            } else if (cause instanceof SQLException sql && ErrorCodes.refusal(sql) != OTHER) {
                return ErrorCodes.refusal(sql) == DEADLOCK && isLockTimeout(failure) ? OTHER : ErrorCodes.refusal(sql);
            }
        }
        return OTHER;
    }

    /** Whether the failure left committed rows behind. */
    public static boolean isAfterCommit(@Nullable Throwable failure) {
        return failure != null && (failure instanceof AfterCommit || isAfterCommit(failure.getCause()));
    }

    /** Whether the store gave up waiting for another transaction's lock. */
    public static boolean isLockTimeout(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql && ErrorCodes.isLockTimeout(sql)) {
                return true;
            }
        }
        return false;
    }
}
