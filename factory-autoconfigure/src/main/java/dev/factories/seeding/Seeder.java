package dev.factories.seeding;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.scenario.ScenarioSource;
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.scenario.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.Ordered;

/** Runs the chosen scenarios that the database has not had: before the application reports ready, and before its own runners. */
public final class Seeder implements ApplicationRunner, Ordered {
    private static final Log log = LogFactory.getLog(Seeder.class);

    private final Engine engine;
    private final List<String> chosen;
    private final Migrations migrations;
    private final Supplier<Ledger> ledger;
    private final Runnable afterwards;

    /** With none chosen, all scenarios are. */
    public Seeder(
            Engine engine, List<String> chosen, Migrations migrations, Supplier<Ledger> ledger, Runnable afterwards) {
        this.engine = engine;
        this.chosen = chosen;
        this.migrations = migrations;
        this.ledger = ledger;
        this.afterwards = afterwards;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        Scenarios catalogue = engine.scenarios().catalogue();
        List<Step> steps = catalogue.steps(
                chosen.isEmpty()
                        ? catalogue.all().stream().map(ScenarioSource::name).toList()
                        : chosen,
                Map.of());
        if (!steps.isEmpty()) {
            migrations.then(() -> seed(steps));
        }
        afterwards.run();
    }

    private void seed(List<Step> steps) {
        long start = System.nanoTime();
        Ledger opened = ledger.get();
        Journal application = engine.journals().application();
        // What is seeded stays, also in a test.
        Journal all = application.forgetfulChild();
        List<String> skipped = new ArrayList<>();
        for (Step step : steps) {
            long began = System.nanoTime();
            Outcome outcome = engine.transactions().retrying(unit -> attempt(step, opened, all.child()));
            Journal journal = outcome.journal();
            if (outcome.ran()) {
                log.info("Seeded scenario " + step.name() + summary(began, journal));
            } else {
                skipped.add(step.name());
            }
            all.adopt(journal);
            application.markRun(step.name());
        }
        all.labels().forEach(application::put);
        log.info("Seeding done" + summary(start, all)
                + (skipped.isEmpty()
                        ? ""
                        : ". Seeded before: " + String.join(", ", skipped)
                                + " (to run one again, delete its rows from factories_seeding)"));
    }

    private record Outcome(Journal journal, boolean ran) {}

    private Outcome attempt(Step step, Ledger opened, Journal journal) {
        journal.onProgress(new ProgressLog(step.name(), System::nanoTime));
        Runnable run = () -> engine.scenarios().run(step);
        return new Outcome(journal, engine.journals().within(journal, () -> opened.once(recorded(step), journal, run)));
    }

    /** Each shard runs the scenarios that were asked for. Their dependencies run once for all. */
    private String recorded(Step step) {
        Shard shard = engine.settings().shard();
        return step.asked() && shard.count() > 1 ? step.name() + " " + shard : step.name();
    }

    private String summary(long start, Journal journal) {
        String rows = engine.directory().counts(journal).entrySet().stream()
                .map(type -> type.getValue() + " " + type.getKey())
                .collect(joining(", "));
        return " in " + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + " ms: "
                + (rows.isEmpty() ? "no records" : rows);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
