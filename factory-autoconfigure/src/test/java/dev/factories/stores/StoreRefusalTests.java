package dev.factories.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.internal.store.StoreRefusal;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The errors that no test can draw from a server, by the states and numbers that their drivers document. */
class StoreRefusalTests {
    @ParameterizedTest
    @CsvSource({
        "SQL Server, 23000, 2627, DUPLICATE, false",
        "SQL Server, 23000, 2601, DUPLICATE, false",
        "SQL Server, 23000, 547, CONSTRAINT, false",
        "SQL Server, S0001, 2628, CONSTRAINT, false",
        "SQL Server, 40001, 1205, DEADLOCK, false",
        "SQL Server, S00045, 1222, OTHER, true",
        "Oracle, 23000, 1, DUPLICATE, false",
        "Oracle, 23000, 2291, CONSTRAINT, false",
        "Oracle, 72000, 12899, CONSTRAINT, false",
        "Oracle, 61000, 60, DEADLOCK, false",
        "Oracle, 61000, 54, OTHER, true",
        "Oracle, 42000, 942, OTHER, false",
        "any, 40003, 0, OTHER, false"
    })
    void theStateAndTheNumberTellTheRefusal(
            String database, String state, int number, StoreRefusal refusal, boolean timeout) {
        RuntimeException failure = new IllegalStateException(new SQLException(database, state, number));

        assertThat(StoreRefusal.of(failure)).isEqualTo(refusal);
        assertThat(StoreRefusal.isLockTimeout(failure)).isEqualTo(timeout);
    }

    @Test
    void aLockTimeoutOnMySqlIsNotTakenForSqlServersDeadlock() {
        SQLException timeout = new SQLTransactionRollbackException("", "40001", 1205);
        SQLException inBatch = new BatchUpdateException("", "40001", 1205, new int[0], timeout);

        assertThat(StoreRefusal.of(inBatch)).isEqualTo(StoreRefusal.OTHER);
        assertThat(StoreRefusal.isLockTimeout(inBatch)).isTrue();
    }
}
