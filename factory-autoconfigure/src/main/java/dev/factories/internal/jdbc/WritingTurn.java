package dev.factories.internal.jdbc;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.spi.FailureKind;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A transaction's turn to write, in a database that has one writer at a time. In any other, this does nothing. */
record WritingTurn(Connection connection) {
    void await() {
        try {
            Dialect.of(connection).awaitTurnToWrite(connection);
        } catch (SQLException refused) {
            throw failure(refused);
        }
    }

    /** A transaction that has read cannot write once another has. While it has written nothing, a commit just starts it afresh. */
    Runnable releaseOfReads() {
        String before = writes();
        return () -> {
            if (before != null && before.equals(writes())) {
                try {
                    connection.commit();
                } catch (SQLException refused) {
                    throw failure(refused);
                }
            }
        };
    }

    private @Nullable String writes() {
        try {
            return Dialect.of(connection).countOfWrites(connection);
        } catch (SQLException refused) {
            throw failure(refused);
        }
    }

    private static Failure failure(SQLException refused) {
        String advice = StoreRefusal.of(refused) == StoreRefusal.OUT_OF_TURN ? "\n" + StoreRefusal.ONE_WRITER : "";
        return new Failure(FailureKind.STORE, "Cannot start writing: " + Shown.cause(refused) + advice, refused);
    }
}
