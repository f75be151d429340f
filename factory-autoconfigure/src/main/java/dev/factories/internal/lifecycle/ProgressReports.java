package dev.factories.internal.lifecycle;

import dev.factories.Progress;
import dev.factories.internal.Failure;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Tells a listener how far a long run has come, and every few seconds the log too. */
public final class ProgressReports {
    private static final Log log = LogFactory.getLog("dev.factories.insert");
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(5);

    private final String what;
    private final Consumer<Progress> listener;
    private final long start = System.nanoTime();
    private Duration logged = Duration.ZERO;

    public ProgressReports(String what, Consumer<Progress> listener) {
        this.what = what;
        this.listener = listener;
    }

    public void tell(long done, long total) {
        Progress progress = new Progress(done, total, Duration.ofNanos(System.nanoTime() - start));
        if (progress.elapsed().minus(logged).compareTo(LOG_INTERVAL) >= 0 || (done == total && !logged.isZero())) {
            logged = progress.elapsed();
            log.info(String.format(
                    Locale.ROOT,
                    "Inserted %,d of %,d %s, %,.0f per second, %d s left",
                    done,
                    total,
                    what,
                    progress.rate(),
                    progress.remaining().toSeconds()));
        }
        try {
            listener.accept(progress);
        } catch (Exception thrown) {
            throw Failure.unchecked(
                    "Cannot insert " + what + ": after " + done + " of " + total + ", the listener", thrown);
        }
    }
}
