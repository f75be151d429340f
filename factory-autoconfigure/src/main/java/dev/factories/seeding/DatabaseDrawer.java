package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.Chunks;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.OwnTransaction;
import dev.factories.internal.jdbc.Route;
import dev.factories.internal.journal.Archive;
import dev.factories.internal.journal.Batch;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.ownership.Origin;
import dev.factories.internal.ownership.ReceiptReader;
import dev.factories.internal.ownership.ReceiptWriter;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.seeding.SeedingRecord.Entry;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionOperations;

/** The requests in one seeding record. Each is a {@link RequestHead} and its blocks of receipts, with commas between them. */
final class DatabaseDrawer implements Archive.Drawer {

    private static final Log log = LogFactory.getLog("dev.factories.tags");

    private interface Change {
        void on(Connection connection) throws SQLException;
    }

    private final Engine engine;
    private final DataSource source;
    private final TransactionOperations transaction;
    private final Route route;
    private final Origin origin;
    private final RequestLines lines;
    private final AtomicBoolean failed = new AtomicBoolean();
    private final AtomicBoolean warned = new AtomicBoolean();
    private volatile long era;

    /** For the record that the data source leads to now, which has to be there. */
    DatabaseDrawer(Engine engine, DataSource source, TransactionOperations transaction, String application) {
        this.engine = engine;
        this.source = source;
        this.transaction = transaction;
        this.route = Route.to(source);
        try (Connection connection = source.getConnection()) {
            Catalog catalog = new Catalog(connection);
            TableName table = catalog.locate(null, SeedingRecord.TABLE).orElseThrow();
            this.origin = Origin.of(connection, table);
            this.lines = RequestLines.of(catalog.quote(table), application);
        } catch (SQLException refused) {
            throw new IllegalStateException(refused);
        }
    }

    @Override
    public long era() {
        return era;
    }

    /** What earlier processes left, oldest first. */
    List<Batch> read(Collection<Entry> scenarios) {
        List<String> damaged = new ArrayList<>();
        List<Batch> batches = engine.transactions()
                .run(() -> requireNonNull(transaction.execute(status -> {
                    try {
                        return read(DataSourceUtils.getConnection(source), scenarios, damaged);
                    } catch (SQLException refused) {
                        throw new IllegalStateException(refused);
                    }
                })));
        if (!damaged.isEmpty()) {
            log.warn(
                    "The lines of " + Shown.count(damaged.size(), "request") + " in " + SeedingRecord.TABLE
                            + " were damaged, and have been removed. The rows that were made then stay, and DELETE does not know them.");
            apart(connection -> lines.delete(connection, damaged, RequestLines.FIRST));
        }
        return batches;
    }

    private List<Batch> read(Connection connection, Collection<Entry> scenarios, List<String> damaged)
            throws SQLException {
        List<RequestLines.Text> texts = lines.read(connection, RequestLines.ALL);
        if (texts.isEmpty()) {
            return List.of();
        }
        RecordedReceipts recorded = new RecordedReceipts(engine, source);
        ReceiptReader reader = recorded.reader();
        List<Batch> batches = new ArrayList<>();
        TreeMap<Long, List<Receipt>> byTime = new TreeMap<>();
        for (RequestLines.Text text : texts) {
            try {
                Batch batch = batch(text, reader);
                batches.add(batch);
                byTime.computeIfAbsent(text.writtenAt(), any -> new ArrayList<>())
                        .addAll(batch.rows());
            } catch (IOException unreadable) {
                damaged.add(text.serial());
            }
        }
        scenarios.forEach(run -> yieldTo(run, byTime.headMap(run.seededAt()).values(), recorded, reader));
        return batches;
    }

    private Batch batch(RequestLines.Text text, ReceiptReader reader) throws IOException, SQLException {
        List<String> words = List.of(text.body().split(",", -1));
        RequestHead head = RequestHead.parse(words.get(0));
        List<Receipt> rows = new ArrayList<>();
        for (String block : words.subList(1, words.size())) {
            rows.addAll(reader.read(block));
        }
        if (rows.size() != head.rows()) {
            throw new IOException("A block is missing");
        }
        if (!text.closed().isEmpty()) {
            BitSet.valueOf(RequestHead.unpack(text.closed())).stream()
                    .forEach(i -> rows.get(i).setClosed(true));
        }
        Map<Receipt, String> ids = new HashMap<>(0);
        head.ids().forEach((position, id) -> ids.put(rows.get(position), id));
        era = Math.max(era, head.era() + 1);
        List<Journal.Label> labels = new RecordedRows(engine)
                .labels(
                        new Entry(text.serial(), SeedingRecord.FORMAT, text.writtenAt(), head.labels()),
                        head.tag().isEmpty() ? "" : " of the tag " + Shown.value(head.tag()),
                        "Give the label again.");
        return new Batch(text.serial(), head.tag(), rows, ids, labels, head.scenarios(), head.forgotten(), this);
    }

    /** A scenario that was seeded later could use a row's key only because that row had gone, and may have given it the very same values. */
    private static void yieldTo(
            Entry run, Collection<List<Receipt>> earlier, RecordedReceipts recorded, ReceiptReader reader) {
        Map<Object, List<Receipt>> byRow =
                earlier.stream().flatMap(List::stream).collect(Collectors.groupingBy(Receipt::row));
        for (String word : byRow.isEmpty() ? List.<String>of() : Note.RECEIPTS.words(run)) {
            for (Receipt seeded : recorded.read(reader, run, word)) {
                byRow.getOrDefault(seeded.row(), List.of()).forEach(receipt -> receipt.succeededBy(seeded));
            }
        }
    }

    @Override
    public void write(Batch batch, Journal journal) {
        String text = RequestHead.of(batch, era, new Recording(engine, journal).labelLines())
                        .text()
                + blocks(batch);
        transaction.executeWithoutResult(status -> {
            try {
                insert(DataSourceUtils.getConnection(source), batch, text);
            } catch (SQLException refused) {
                StoreRefusal refusal = StoreRefusal.of(refused);
                if (refusal == StoreRefusal.DEADLOCK || refusal == StoreRefusal.OUT_OF_TURN) {
                    throw new IllegalStateException(refused);
                }
                report(refused);
            }
        });
    }

    /** Each with a comma in front. It needs the stores' transactions. */
    private String blocks(Batch batch) {
        ReceiptWriter writer = new ReceiptWriter(origin, engine.directory()::nameOfType);
        return Chunks.of(batch.rows()).stream()
                .map(block -> "," + writer.write(block))
                .collect(Collectors.joining());
    }

    /** The request has to stand even if its lines are refused. */
    private void insert(Connection connection, Batch batch, String text) throws SQLException {
        Savepoint before = Dialect.of(connection).stopsAtErrors() ? savepoint(connection) : null;
        try {
            lines.insert(connection, batch.serial(), RequestLines.FIRST, text);
        } catch (SQLException refused) {
            if (before != null) {
                connection.rollback(before);
            }
            throw refused;
        }
    }

    private static @Nullable Savepoint savepoint(Connection connection) {
        try {
            return connection.setSavepoint();
        } catch (SQLException inAGlobalTransaction) {
            return null;
        }
    }

    @Override
    public void update(Batch batch) {
        BitSet closed = new BitSet();
        IntStream.range(0, batch.rows().size())
                .filter(i ->
                        !batch.rows().get(i).isOpen() || batch.rows().get(i).isSucceeded())
                .forEach(closed::set);
        apart(connection -> {
            lines.delete(connection, List.of(batch.serial()), RequestLines.FIRST_CLOSED);
            lines.insert(connection, batch.serial(), RequestLines.FIRST_CLOSED, RequestHead.pack(closed.toByteArray()));
        });
    }

    @Override
    public void refresh(Batch batch) {
        String blocks;
        try {
            blocks = engine.transactions().run(() -> blocks(batch));
        } catch (RuntimeException refused) {
            report(refused);
            return;
        }
        apart(connection -> {
            for (RequestLines.Text old : lines.read(connection, batch.serial())) {
                lines.delete(connection, List.of(batch.serial()), RequestLines.FIRST);
                lines.insert(
                        connection,
                        batch.serial(),
                        RequestLines.FIRST,
                        old.body().split(",", 2)[0] + blocks);
                lines.insert(connection, batch.serial(), RequestLines.FIRST_CLOSED, old.closed());
            }
        });
    }

    @Override
    public void replace(List<Batch> gone, List<Batch> forgotten) {
        apart(connection -> {
            lines.delete(connection, gone.stream().map(Batch::serial).toList(), RequestLines.FIRST);
            for (Batch count : forgotten) {
                lines.insert(
                        connection,
                        count.serial(),
                        RequestLines.FIRST,
                        RequestHead.of(count, era, List.of()).text());
            }
        });
    }

    /** Removes the lines of all requests, whose rows have gone with the schema. */
    void clear() {
        apart(lines::deleteAll);
    }

    /** Lines that outlive their rows do no harm, since a receipt deletes only the row that it recognises. */
    private void apart(Change change) {
        try {
            engine.transactions().retrying(unit -> {
                try {
                    change.on(OwnTransaction.begin(route, unit));
                    return change;
                } catch (SQLException refused) {
                    throw new IllegalStateException(refused);
                }
            });
        } catch (RuntimeException refused) {
            report(refused);
        }
    }

    private void report(Exception refused) {
        failed.set(true);
        if (!warned.getAndSet(true)) {
            log.warn("Cannot write to " + SeedingRecord.TABLE
                    + ", so some tags and labels will not be the same after a restart. " + Shown.cause(refused));
        }
    }

    /** Whether a write has failed since this was last asked. */
    boolean hasFailed() {
        return failed.getAndSet(false);
    }
}
