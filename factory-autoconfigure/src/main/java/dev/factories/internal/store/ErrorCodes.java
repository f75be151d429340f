package dev.factories.internal.store;

import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the drivers' errors mean. An error comes with no connection and so with no dialect, but its SQL state and its number together
 * tell the databases apart.
 */
final class ErrorCodes {
    private static final String OUTCOME_UNKNOWN = "40003";

    /** After the standard's state: MySQL and MariaDB, SQL Server twice, and Oracle. */
    private static final Pattern DUPLICATE = Pattern.compile("23505 .*|23000 (1062|2601|2627|1)");

    /** Values that were refused outside the standard's classes 22 and 23: by MySQL and MariaDB, by SQL Server, and by Oracle. */
    private static final Pattern CONSTRAINT =
            Pattern.compile("2[23].*|HY000 (1364|1366|3819)|01000 1265|S0.* (2628|8114|8115)|72000 (1407|12899)");

    /** After the standard's class: Oracle's deadlock, and its failure to serialize. */
    private static final Pattern DEADLOCK = Pattern.compile("(?!" + OUTCOME_UNKNOWN + ")40.*|61000 60|72000 8177");

    /** H2 twice, PostgreSQL, MariaDB, SQL Server and Oracle. */
    private static final Pattern LOCK_TIMEOUT =
            Pattern.compile("(HYT00|90131|55P03) .*|HY000 1205|S0.* 1222|61000 54|.* 30006");

    /** MySQL's lock timeout has the state and the number of SQL Server's deadlock, but not its class. */
    private static final String MYSQL_LOCK_TIMEOUT = "40001 1205";

    private ErrorCodes() {}

    static StoreRefusal refusal(SQLException error) {
        String code = codeOf(error);
        if (DUPLICATE.matcher(code).matches() || code.matches("SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY|ROWID)")) {
            return StoreRefusal.DUPLICATE;
        } else if (CONSTRAINT.matcher(code).matches()
                || code.matches("SQLITE_(CONSTRAINT(?!_TRIGGER).*|MISMATCH|TOOBIG)")) {
            return StoreRefusal.CONSTRAINT;
        } else if (code.matches("SQLITE_(BUSY|LOCKED).*")) {
            return StoreRefusal.OUT_OF_TURN;
        }
        return DEADLOCK.matcher(code).matches() ? StoreRefusal.DEADLOCK : StoreRefusal.OTHER;
    }

    static boolean isLockTimeout(SQLException error) {
        String code = codeOf(error);
        return LOCK_TIMEOUT.matcher(code).matches()
                || (code.equals(MYSQL_LOCK_TIMEOUT) && error instanceof SQLTransactionRollbackException);
    }

    /** SQLite has no states, and its number is the same for all constraints. Its driver starts each message with the exact code. */
    private static String codeOf(SQLException error) {
        Matcher sqlite = Pattern.compile("\\[(SQLITE_\\w+)]").matcher(String.valueOf(error.getMessage()));
        return error.getSQLState() == null && sqlite.lookingAt()
                ? sqlite.group(1)
                : error.getSQLState() + " " + error.getErrorCode();
    }
}
