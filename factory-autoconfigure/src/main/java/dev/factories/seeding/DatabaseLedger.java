package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.jdbc.DataSources;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Recorder;
import dev.factories.internal.scenario.Digested;
import dev.factories.internal.scenario.Reseeded;
import dev.factories.internal.scenario.Step;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.UnitOfWork;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionTemplate;

/** A ledger in the application's database, written in each scenario's own transaction. */
public final class DatabaseLedger implements Ledger {
    private static final Log log = LogFactory.getLog(DatabaseLedger.class);

    /** Ends a transaction whose claim another instance holds. */
    private static final class Claimed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Claimed(@Nullable DataAccessException cause) {
            super(cause);
        }
    }

    private final Engine engine;
    private final DataSource source;
    private final SeedingRecord record;
    private final RecordedRows rows;
    private final TransactionOperations transaction;
    private Map<String, SeedingRecord.Entry> entries;
    private long lastSeeded;

    /** Whether one transaction holds a removal and all the scenarios, and so has to end before a claim can be tried again. */
    private boolean removing;

    public static Ledger on(Engine engine, DataSource source, ApplicationContext context) {
        return new DatabaseLedger(engine, source, DataSources.managerOf(source, context), context.getStartupDate());
    }

    /** Forgets the scenarios whose data is gone. The start is in milliseconds since 1970. */
    private DatabaseLedger(Engine engine, DataSource dataSource, PlatformTransactionManager manager, long startedAt) {
        this.engine = engine;
        this.source = dataSource;
        this.record = new SeedingRecord(dataSource);
        this.rows = new RecordedRows(engine);
        this.transaction = new TransactionTemplate(manager);
        record.open();
        Remains remains = new Remains(engine, record.read().values(), startedAt);
        record.forget(remains.gone(() -> Schema.hasNoRows(dataSource)));
        this.entries = record.read();
    }

    @Override
    public boolean once(String scenario, @Nullable Digested file, Journal journal, Runnable run) {
        while (!entries.containsKey(scenario)) {
            try {
                return inTransaction(unit -> {
                    seed(scenario, file, journal, run);
                    return true;
                });
            } catch (Claimed claimed) {
                if (removing) {
                    throw claimed;
                }
                entries = record.read();
                if (!entries.containsKey(scenario)) {
                    waitFor("seeding scenario " + scenario);
                }
            }
        }
        SeedingRecord.Entry entry = requireNonNull(entries.get(scenario));
        if (file != null) {
            compare(file, entry);
        }
        rows.restoreLabels(entry, journal);
        return false;
    }

    /** Format 1 has no digest. Such a run gets that of the file as it is now, so that later changes show. */
    private void compare(Digested file, SeedingRecord.Entry entry) {
        List<String> digest = Note.FILE.words(entry);
        if (digest.isEmpty() && !entry.hasReceipts()) {
            // On PostgreSQL, losing the race to write it would spoil the removal's transaction.
            if (!removing) {
                noteDigest(file, entry);
            }
        } else if (!digest.contains(file.digest())) {
            log.warn(file.description()
                    + " has changed since it was seeded, and the database does not have the change. " + entry.remedy());
        }
    }

    private void noteDigest(Digested file, SeedingRecord.Entry entry) {
        try {
            record.append(entry, Note.FILE.lines("", List.of(file.digest())));
        } catch (DataAccessException refused) {
            log.debug("Another instance has noted the digest, or the record is read-only", refused);
        }
    }

    @Override
    public <R> R afterRemoving(List<Step> steps, Removal.Terms terms, long since, Function<Reseeded, R> seeding) {
        Set<Long> seen =
                entries.values().stream().map(SeedingRecord.Entry::seededAt).collect(Collectors.toSet());
        long before = since;
        while (true) {
            Unseeding unseeding = new Unseeding(engine, record, entries.values(), steps, before);
            removing = true;
            try {
                return engine.transactions()
                        .retrying(any -> inTransaction(unit -> seeding.apply(remove(unseeding, terms, unit))));
            } catch (Claimed claimed) {
                waitFor("seeding");
                entries = record.read();
                // The other instance may have begun before this one did.
                before = entries.values().stream()
                        .mapToLong(SeedingRecord.Entry::seededAt)
                        .filter(time -> !seen.contains(time))
                        .reduce(before, Math::min);
            } catch (RuntimeException failure) {
                unseeding.failed();
                throw failure;
            } finally {
                removing = false;
            }
        }
    }

    private Reseeded remove(Unseeding unseeding, Removal.Terms terms, UnitOfWork unit) {
        for (SeedingRecord.Entry run : unseeding.runs()) {
            claiming(() -> {
                if (!record.reclaim(run)) {
                    throw new Claimed(null);
                }
            });
            entries.remove(run.scenario());
        }
        return unseeding.remove(new RecordedReceipts(engine, source), terms, unit);
    }

    private <R> R inTransaction(Function<UnitOfWork, R> work) {
        return engine.transactions()
                .run(false, unit -> requireNonNull(transaction.execute(status -> work.apply(unit))));
    }

    private static void waitFor(String activity) {
        log.info("Waiting for another instance, which is " + activity);
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
    }

    private void seed(String scenario, @Nullable Digested file, Journal journal, Runnable run) {
        // The times give the order in which the runs are removed.
        long now = Math.max(System.currentTimeMillis(), lastSeeded + 1);
        lastSeeded = now;
        claiming(() -> record.claim(scenario, now));
        List<SeedingRecord.Line> notes =
                new ArrayList<>(file == null ? List.of() : Note.FILE.lines("", List.of(file.digest())));
        Recorder recorder = new RecordedReceipts(engine, source).recorder(scenario, now);
        journal.recording(recorder, run);
        notes.addAll(Note.RECEIPTS.lines("", recorder.finish()));
        List<SeedingRecord.Line> lines = new ArrayList<>(new Recording(engine, journal).lines());
        lines.addAll(notes);
        record.write(new SeedingRecord.Entry(scenario, SeedingRecord.FORMAT, now, lines));
    }

    private static void claiming(Runnable claim) {
        try {
            claim.run();
        } catch (DataAccessException refused) {
            throw StoreRefusal.of(refused) == StoreRefusal.DUPLICATE
                            || StoreRefusal.of(refused) == StoreRefusal.DEADLOCK
                            || StoreRefusal.of(refused) == StoreRefusal.OUT_OF_TURN
                            || StoreRefusal.isLockTimeout(refused)
                    ? new Claimed(refused)
                    : refused;
        }
    }
}
