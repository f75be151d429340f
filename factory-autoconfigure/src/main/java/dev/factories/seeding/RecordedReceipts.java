package dev.factories.seeding;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.journal.Recorder;
import dev.factories.internal.ownership.Origin;
import dev.factories.internal.ownership.ReceiptReader;
import dev.factories.internal.ownership.ReceiptWriter;
import dev.factories.internal.store.Receipt;
import dev.factories.seeding.SeedingRecord.Entry;
import dev.factories.spi.FailureKind;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DataSourceUtils;

/**
 * The receipts in the seeding record, for the length of one transaction. Each block takes a run of lines below 0. It keeps hold of the
 * connection, because a scenario may be in another transaction when a block is full.
 */
final class RecordedReceipts {
    private static final String TO = "..";

    private final Engine engine;
    private final Connection connection;
    private final Origin origin;

    RecordedReceipts(Engine engine, DataSource source) {
        this.engine = engine;
        this.connection = DataSourceUtils.getConnection(source);
        try {
            this.origin = Origin.of(
                    connection,
                    new Catalog(connection).locate(null, SeedingRecord.TABLE).orElseThrow());
        } catch (SQLException refused) {
            throw failed(refused);
        }
    }

    /** For one run of a scenario. */
    Recorder recorder(String scenario, long seededAt) {
        ReceiptWriter writer = new ReceiptWriter(origin, engine.directory()::nameOfType);
        AtomicInteger lastLine = new AtomicInteger();
        return new Recorder(receipts -> insert(scenario, seededAt, writer.write(receipts), lastLine));
    }

    private String insert(String scenario, long seededAt, String block, AtomicInteger lastLine) {
        int first = lastLine.get() - 1;
        try (PreparedStatement insert = connection.prepareStatement(SeedingRecord.INSERT)) {
            for (int from = 0; from < block.length(); from += SeedingRecord.LINE_LENGTH) {
                insert.setString(1, scenario);
                insert.setInt(2, lastLine.decrementAndGet());
                insert.setInt(3, SeedingRecord.FORMAT);
                insert.setLong(4, seededAt);
                insert.setNull(5, Types.VARCHAR);
                insert.setNull(6, Types.VARCHAR);
                insert.setString(7, block.substring(from, Math.min(block.length(), from + SeedingRecord.LINE_LENGTH)));
                insert.addBatch();
            }
            insert.executeBatch();
        } catch (SQLException refused) {
            throw failed(refused);
        }
        return lastLine.get() + TO + first;
    }

    ReceiptReader reader() {
        try {
            return new ReceiptReader(origin, engine.stores().builtIn());
        } catch (SQLException refused) {
            throw failed(refused);
        }
    }

    /** The receipts of the block that a {@link Note#RECEIPTS} word stands for, newest first. */
    List<Receipt> read(ReceiptReader reader, Entry entry, String word) {
        StringBuilder block = new StringBuilder();
        try (PreparedStatement select = connection.prepareStatement("select row_id from " + SeedingRecord.TABLE
                + " where scenario = ? and line_no between ? and ? order by line_no desc")) {
            select.setString(1, entry.scenario());
            select.setInt(2, Integer.parseInt(word.substring(0, word.indexOf(TO))));
            select.setInt(3, Integer.parseInt(word.substring(word.indexOf(TO) + TO.length())));
            try (ResultSet lines = select.executeQuery()) {
                while (lines.next()) {
                    block.append(lines.getString(1));
                }
            }
            List<Receipt> receipts = reader.read(block.toString());
            Collections.reverse(receipts);
            return receipts;
        } catch (SQLException refused) {
            throw failed(refused);
        } catch (IOException damaged) {
            throw new Failure(
                    FailureKind.SCENARIO,
                    "The lines " + word + " of scenario " + entry.scenario() + " in " + SeedingRecord.TABLE
                            + " are missing or damaged, so its rows are not known. Delete what it made, and its rows in that table.",
                    damaged);
        }
    }

    private static Failure failed(SQLException refused) {
        return new Failure(
                FailureKind.STORE,
                "Cannot use the table that records what was seeded: " + Shown.cause(refused),
                refused);
    }
}
