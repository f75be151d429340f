package dev.factories.internal.store;

import java.sql.SQLException;
import java.util.Set;

/** Why a store refused, read from the SQL state where there is one, so that it is the same on every database. */
public enum Refusal {
    DUPLICATE,
    CONSTRAINT,
    DEADLOCK,
    OTHER;

    private static final int MYSQL_DUPLICATE = 1062;
    private static final int MYSQL_NO_DEFAULT = 1364;
    private static final int MYSQL_LOCK_TIMEOUT = 1205;
    private static final Set<String> DUPLICATES =
            Set.of("EntityExistsException", "NonUniqueObjectException", "DuplicateKeyException");

    public static Refusal of(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (DUPLICATES.contains(cause.getClass().getSimpleName())) {
                return DUPLICATE;
            } else if (cause instanceof SQLException sql && sql.getSQLState() != null) {
                String state = sql.getSQLState();
                if (state.equals("23505") || sql.getErrorCode() == MYSQL_DUPLICATE) {
                    return DUPLICATE;
                } else if (state.startsWith("23") || state.startsWith("22") || sql.getErrorCode() == MYSQL_NO_DEFAULT) {
                    return CONSTRAINT;
                } else if (state.startsWith("40")) {
                    return DEADLOCK;
                }
            }
        }
        return OTHER;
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
