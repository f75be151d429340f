package dev.factories.internal.lifecycle;

import dev.factories.FactoryException;
import dev.factories.Progress;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.settings.Settings;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Creates many objects in chunks, and lets go of each chunk once it is written. */
public final class Insertion {
    private static final Log log = LogFactory.getLog("dev.factories.insert");
    private static final int OBJECTS_PER_CHUNK = 2000;
    private static final int FIRST_CHUNK = 20;
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(5);

    private final Creating creating;
    private final Journals journals;
    private final Plan plan;
    private final Journal journal;
    private final int budget;
    private final long total;
    private final long start = System.nanoTime();
    private final boolean joined;
    private Duration logged = Duration.ZERO;
    private long done;
    private long rows;

    /** Starts insertions. */
    public record Starter(Creating creating, Journals journals, RowAccess access, Nesting nesting, Settings settings) {
        public long insert(Plan plan, long count, Consumer<Progress> listener) {
            if (count < 0) {
                throw Failure.input("Cannot insert " + plan + ": the count is " + count + ", but must be 0 or more.")
                        .placed();
            }
            return new Insertion(this, plan, count).run(listener);
        }
    }

    private Insertion(Starter starter, Plan plan, long count) {
        this.creating = starter.creating();
        this.journals = starter.journals();
        this.plan = plan;
        this.journal = journals.current();
        this.budget = Math.min(OBJECTS_PER_CHUNK, starter.settings().maxObjects() / 4);
        this.total = starter.nesting().shardFor(plan).share(count);
        this.joined = starter.access()
                .within(plan.model().type(), reading -> !reading.work().isOwn());
    }

    private long run(Consumer<Progress> listener) {
        long size = Math.min(FIRST_CHUNK, budget / plan.declaredSize());
        while (done < total) {
            chunk((int) Math.max(1, Math.min(size, total - done)));
            size = budget * done / Math.max(rows, done * plan.declaredSize());
            Progress progress = new Progress(done, total, Duration.ofNanos(System.nanoTime() - start));
            log(progress);
            try {
                listener.accept(progress);
            } catch (Exception thrown) {
                throw Failure.unchecked(
                        "Cannot insert " + plan + ": after " + done + " of " + total + ", the listener", thrown);
            }
        }
        return done;
    }

    private void chunk(int count) {
        Journal written = plan.options().tracked() ? journal.child() : journal.forgetfulChild();
        try {
            journals.within(written, () -> creating.create(plan, new Mode.Insert(done), count));
        } catch (FactoryException failure) {
            throw new Failure(
                            failure.getKind(),
                            "Cannot insert " + plan + ": " + done + " of " + total
                                    + (joined ? " were written in the caller's transaction" : " were committed") + " ("
                                    + Shown.count(rows, "row") + " with related ones), and the next chunk failed.\n"
                                    + failure.getMessage(),
                            failure)
                    .placed();
        }
        done += count;
        rows += written.created().size();
        journal.adopt(plan.options().tracked() ? written : written.countsOnly());
    }

    private void log(Progress progress) {
        if (progress.elapsed().minus(logged).compareTo(LOG_INTERVAL) >= 0 || (done == total && !logged.isZero())) {
            logged = progress.elapsed();
            log.info(String.format(
                    Locale.ROOT,
                    "Inserted %,d of %,d %s, %,.0f per second, %d s left",
                    done,
                    total,
                    plan,
                    progress.rate(),
                    progress.remaining().toSeconds()));
        }
    }
}
