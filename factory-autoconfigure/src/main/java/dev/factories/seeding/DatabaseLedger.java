package dev.factories.seeding;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.jdbc.DataSources;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.store.StoreRefusal;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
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

        Claimed(DataAccessException cause) {
            super(cause);
        }
    }

    private final Engine engine;
    private final SeedingRecord record;
    private final RecordedRows rows;
    private final TransactionOperations transaction;
    private Map<String, SeedingRecord.Entry> entries;

    public static Ledger on(Engine engine, DataSource source, ApplicationContext context) {
        return new DatabaseLedger(engine, source, DataSources.managerOf(source, context), context.getStartupDate());
    }

    /** Forgets the scenarios whose data is gone. The start is in milliseconds since 1970. */
    private DatabaseLedger(Engine engine, DataSource dataSource, PlatformTransactionManager manager, long startedAt) {
        this.engine = engine;
        this.record = new SeedingRecord(dataSource);
        this.rows = new RecordedRows(engine);
        this.transaction = new TransactionTemplate(manager);
        record.open();
        Remains remains = new Remains(engine, record.read().values(), startedAt);
        record.forget(remains.gone(() -> Schema.hasNoRows(dataSource)));
        this.entries = record.read();
    }

    @Override
    public boolean once(String scenario, Journal journal, Runnable run) {
        while (!entries.containsKey(scenario)) {
            try {
                return engine.transactions().run(() -> {
                    transaction.executeWithoutResult(status -> seed(scenario, journal, run));
                    return true;
                });
            } catch (Claimed claimed) {
                entries = record.read();
                if (!entries.containsKey(scenario)) {
                    log.info("Waiting for another instance, which is seeding scenario " + scenario);
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
                }
            }
        }
        rows.restoreLabels(requireNonNull(entries.get(scenario)), journal);
        return false;
    }

    private void seed(String scenario, Journal journal, Runnable run) {
        long now = System.currentTimeMillis();
        try {
            record.claim(scenario, now);
        } catch (DataAccessException refused) {
            throw StoreRefusal.of(refused) == StoreRefusal.DUPLICATE
                            || StoreRefusal.of(refused) == StoreRefusal.DEADLOCK
                            || StoreRefusal.of(refused) == StoreRefusal.OUT_OF_TURN
                            || StoreRefusal.isLockTimeout(refused)
                    ? new Claimed(refused)
                    : refused;
        }
        run.run();
        record.write(new SeedingRecord.Entry(scenario, now, new Recording(engine, journal).lines()));
    }
}
