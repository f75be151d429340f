package dev.factories.seeding;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Reseeding;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.scenario.Digested;
import dev.factories.internal.scenario.Reseeded;
import dev.factories.internal.scenario.Step;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.Ordered;

/** Runs the chosen scenarios that the database has not had: before the application reports ready, and before its own runners. */
public final class Seeder implements ApplicationRunner, Ordered, Reseeding {
    private static final Log log = LogFactory.getLog(Seeder.class);

    private static final String START_WITH_DEPENDENTS =
            " To delete those dependents too, start once with " + Again.PROPERTY + "=with-dependents.";

    private final Engine engine;
    private final Chosen chosen;
    private final boolean varied;
    private final Migrations migrations;
    private final Supplier<Ledger> ledger;
    private final long constructed = System.currentTimeMillis();
    private final Again again;
    private final Runnable afterwards;

    /** What seeding has told the application's journal. */
    private List<Journal.Label> labels = List.of();

    public Seeder(
            Engine engine,
            Chosen chosen,
            boolean varied,
            Migrations migrations,
            Supplier<Ledger> ledger,
            Again again,
            Runnable afterwards) {
        this.engine = engine;
        this.chosen = chosen;
        this.varied = varied;
        this.migrations = migrations;
        this.ledger = ledger;
        this.again = again;
        this.afterwards = afterwards;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        List<Step> steps = steps();
        if (again != Again.NO) {
            migrations.then(() ->
                    again(steps, Removal.Terms.of(again == Again.WITH_DEPENDENTS), constructed, START_WITH_DEPENDENTS));
            log.warn(
                    Again.PROPERTY
                            + " is meant for one start. While it is set, every start removes the seeded rows, with any edits to them.");
        } else if (!steps.isEmpty()) {
            migrations.then(() -> seed(steps));
        }
        afterwards.run();
    }

    private List<Step> steps() {
        return chosen.steps(engine.scenarios().catalogue());
    }

    private synchronized void seed(List<Step> steps) {
        long start = System.nanoTime();
        Ledger opened = ledger.get();
        finish(
                start,
                steps,
                runAll(
                        steps,
                        (step, all) -> engine.transactions().retrying(unit -> attempt(step, opened, all.child()))));
    }

    /**
     * Removes what seeding made and seeds again, all or nothing. The caller must not be in a transaction.
     *
     * @param dependents whether other rows that refer to the seeded ones go too, rather than stop it
     */
    public Reseeded again(boolean dependents) {
        return again(dependents, List.of(), START_WITH_DEPENDENTS);
    }

    @Override
    public Reseeded again(boolean dependents, List<Receipt> bystanders, String advice) {
        return again(steps(), new Removal.Terms(dependents, false, bystanders), Long.MAX_VALUE, advice);
    }

    private synchronized Reseeded again(List<Step> steps, Removal.Terms terms, long since, String advice) {
        long start = System.nanoTime();
        Ledger opened = ledger.get();
        Journal application = engine.journals().application();
        AtomicReference<Reseeded> removal =
                new AtomicReference<>(new Reseeded(Map.of(), Map.of(), List.of(), Map.of()));
        List<String> hadRun =
                steps.stream().map(Step::name).filter(application::hasRun).toList();
        List<Journal.Label> given = labels.stream()
                .filter(label ->
                        application.find(label.name()).filter(label::equals).isPresent())
                .toList();
        given.forEach(application::remove);
        hadRun.forEach(application::unmarkRun);
        Seeded seeded;
        try {
            seeded = opened.afterRemoving(steps, terms, since, removed -> {
                removal.set(removed);
                return runAll(steps, (step, all) -> {
                    Outcome outcome = attempt(step, opened, all.child());
                    engine.transactions().lighten();
                    return outcome;
                });
            });
        } catch (FactoryException failure) {
            given.forEach(application::put);
            hadRun.forEach(application::markRun);
            throw StoreRefusal.isAfterCommit(failure)
                    ? failure
                    : rolledBack(failure, requireNonNull(removal.get()), advice);
        }
        Reseeded removed = requireNonNull(removal.get());
        log.info("Removed what seeding had made: " + listed(removed.removed())
                + (steps.stream().allMatch(step -> step.scenario() instanceof Digested)
                        ? ""
                        : ". Rows that a scenario saves by its own SQL or repositories are not known, and stay."));
        if (!removed.reasons().isEmpty()) {
            log.warn("Seeding again did not remove everything:" + indented(removed.reasons()));
        }
        finish(start, steps, seeded);
        return new Reseeded(
                removed.removed(),
                removed.kept(),
                removed.reasons(),
                engine.directory().counts(seeded.all()));
    }

    private static Failure rolledBack(FactoryException failure, Reseeded removal, String advice) {
        return new Failure(
                        failure.getKind(),
                        "Cannot seed again, and the seeded rows stay as they were.\n" + failure.getMessage()
                                + (failure.getKind() == FailureKind.DEPENDENTS ? advice : "")
                                + (removal.reasons().isEmpty()
                                        ? ""
                                        : "\nWhat could not be removed may have been in the way:"
                                                + indented(removal.reasons())),
                        failure)
                .placed();
    }

    private static String indented(List<String> lines) {
        return lines.stream().map("\n  "::concat).collect(joining());
    }

    private record Seeded(Journal all, List<String> skipped) {}

    private Seeded runAll(List<Step> steps, BiFunction<Step, Journal, Outcome> once) {
        // What is seeded stays, also in a test.
        Journal all = engine.journals().application().forgetfulChild();
        if (varied) {
            all.varyAll();
        }
        List<String> skipped = new ArrayList<>();
        for (Step step : steps) {
            long began = System.nanoTime();
            Outcome outcome = once.apply(step, all);
            if (outcome.ran()) {
                log.info("Seeded scenario " + step.name() + summary(began, outcome.journal()));
            } else {
                skipped.add(step.name());
            }
            all.adopt(outcome.journal());
            all.markRun(step.name());
        }
        return new Seeded(all, skipped);
    }

    private void finish(long start, List<Step> steps, Seeded seeded) {
        Journal application = engine.journals().application();
        steps.forEach(step -> application.markRun(step.name()));
        labels = seeded.all().labels();
        labels.forEach(application::put);
        if (steps.isEmpty() || seeded.skipped().size() < steps.size()) {
            engine.caches().clear();
        }
        log.info("Seeding done" + summary(start, seeded.all())
                + (seeded.skipped().isEmpty()
                        ? ""
                        : ". Seeded before: " + String.join(", ", seeded.skipped())
                                + " (to seed again, start once with " + Again.PROPERTY + "=true)"));
    }

    private record Outcome(Journal journal, boolean ran) {}

    private Outcome attempt(Step step, Ledger opened, Journal journal) {
        journal.onProgress(new ProgressLog(step.name(), System::nanoTime));
        Runnable run = () -> engine.scenarios().run(step);
        return new Outcome(
                journal,
                engine.journals()
                        .within(
                                journal,
                                () -> opened.once(
                                        recorded(step),
                                        step.scenario() instanceof Digested file ? file : null,
                                        journal,
                                        run)));
    }

    /** Each shard runs the scenarios that were asked for. Their dependencies run once for all. */
    private String recorded(Step step) {
        Shard shard = engine.settings().shard();
        return step.asked() && shard.count() > 1 ? step.name() + " " + shard : step.name();
    }

    private String summary(long start, Journal journal) {
        return " in " + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + " ms: "
                + listed(engine.directory().counts(journal));
    }

    private static String listed(Map<String, Long> counts) {
        return counts.isEmpty()
                ? "no records"
                : counts.entrySet().stream()
                        .map(type -> type.getValue() + " " + type.getKey())
                        .collect(joining(", "));
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
