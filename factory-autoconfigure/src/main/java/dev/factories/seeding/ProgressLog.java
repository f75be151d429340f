package dev.factories.seeding;

import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Logs how far a long scenario has come. */
final class ProgressLog implements IntConsumer {
    private static final Log log = LogFactory.getLog(Seeder.class);
    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(5);

    private final String scenario;
    private final LongSupplier nanoTime;
    private final long start;
    private long logged;
    private long rows;

    ProgressLog(String scenario, LongSupplier nanoTime) {
        this.scenario = scenario;
        this.nanoTime = nanoTime;
        this.start = nanoTime.getAsLong();
        this.logged = start;
    }

    @Override
    public synchronized void accept(int saved) {
        rows += saved;
        long now = nanoTime.getAsLong();
        if (now - logged >= INTERVAL) {
            logged = now;
            log.info("Seeding scenario " + scenario + ": " + rows + " records after "
                    + TimeUnit.NANOSECONDS.toSeconds(now - start) + " s");
        }
    }
}
