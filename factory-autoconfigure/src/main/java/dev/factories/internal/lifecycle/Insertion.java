package dev.factories.internal.lifecycle;

import dev.factories.FactoryException;
import dev.factories.Progress;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.settings.Settings;
import dev.factories.internal.store.Streak;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Creates many objects in chunks, and lets go of each chunk once it is written. */
public final class Insertion {

    private static final int OBJECTS_PER_CHUNK = 2000;
    private static final int FIRST_CHUNK = 20;

    private final Starter starter;
    private final Plan plan;

    private final int budget;
    private final long total;

    private final boolean joined;

    private final Streak streak = new Streak();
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

        public int objectsPerChunk() {
            return Math.min(OBJECTS_PER_CHUNK, settings.maxObjects() / 4);
        }

        /** Runs work that may update the rows of its own chunks, so that seeding records those rows as it has left them. */
        public void revising(Runnable work) {
            Optional.ofNullable(journals.current().recorder())
                    .ifPresentOrElse(recorder -> recorder.withholding(work), work);
        }

        /** Writes one chunk, and says how many rows of each class that took. */
        public Map<Class<?>, Long> chunk(Plan plan, Mode.Insert mode, int count, Consumer<Attempt> saved) {
            Journal journal = journals.current();
            Journal written = plan.options().tracked() ? journal.child() : journal.forgetfulChild();
            journals.within(written, () -> {
                creating.create(
                        plan,
                        mode,
                        count,
                        saved.andThen(attempt ->
                                mode.streak().movedRows().addAll(attempt.facts().movedRows())));
                return written;
            });
            Map<Class<?>, Long> counts = written.counts();
            journal.adopt(plan.options().tracked() ? written : written.countsOnly());
            return counts;
        }
    }

    private Insertion(Starter starter, Plan plan, long count) {
        this.starter = starter;
        this.plan = plan;

        this.budget = starter.objectsPerChunk();
        this.total = starter.nesting().shardFor(plan).share(count);
        this.joined = starter.access()
                .within(plan.model().type(), reading -> !reading.work().isOwn());
    }

    private long run(Consumer<Progress> listener) {
        ProgressReports reports = new ProgressReports(plan.toString(), listener);
        long size = Math.min(FIRST_CHUNK, budget / plan.declaredSize());
        while (done < total) {
            chunk((int) Math.max(1, Math.min(size, total - done)));
            size = budget * done / Math.max(rows, done * plan.declaredSize());
            reports.tell(done, total);
        }
        return done;
    }

    private void chunk(int count) {
        try {
            rows += starter.chunk(plan, new Mode.Insert(done, streak, null), count, attempt -> {}).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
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
    }
}
