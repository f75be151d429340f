package dev.factories.internal.store;

import java.sql.SQLException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Why a store refused, read from the SQL state where there is one, so that it is the same on every database. */
public enum StoreRefusal {
    DUPLICATE,
    CONSTRAINT,
    DEADLOCK,
    OTHER;

    /** Marks a failure that came when rows were committed already. Whatever caused it, another try would repeat those. */
    static final class AfterCommit extends RuntimeException {
        private static final long serialVersionUID = 1L;

        AfterCommit(Throwable cause) {
            super(cause);
        }
    }

    private static final int MYSQL_DUPLICATE = 1062;
    private static final int MYSQL_NO_DEFAULT = 1364;
    private static final int MYSQL_LOCK_TIMEOUT = 1205;
    private static final String OUTCOME_UNKNOWN = "40003";
    private static final Set<String> DUPLICATES =
            Set.of("EntityExistsException", "NonUniqueObjectException", "DuplicateKeyException");

    public static StoreRefusal of(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof AfterCommit) {
                return OTHER;
            } else if (DUPLICATES.contains(cause.getClass().getSimpleName())) {
                return DUPLICATE;
            } else if (cause instanceof SQLException sql && sql.getSQLState() != null) {
                String state = sql.getSQLState();
                if (state.equals("23505") || sql.getErrorCode() == MYSQL_DUPLICATE) {
                    return DUPLICATE;
                } else if (state.startsWith("23") || state.startsWith("22") || sql.getErrorCode() == MYSQL_NO_DEFAULT) {
                    return CONSTRAINT;
                } else if (state.startsWith("40") && !state.equals(OUTCOME_UNKNOWN)) {
                    return DEADLOCK;
                }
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
            if (cause instanceof SQLException sql
                    && (sql.getErrorCode() == MYSQL_LOCK_TIMEOUT
                            || String.valueOf(sql.getSQLState()).matches("HYT00|90131|55P03"))) {
                return true;
            }
        }
        return false;
    }
}
