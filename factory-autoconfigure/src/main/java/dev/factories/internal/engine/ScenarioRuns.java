package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.Factories;
import dev.factories.FactoryException;
import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.journal.Transactions;
import dev.factories.internal.scenario.Digested;
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.scenario.Step;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.Stores;
import dev.factories.spi.FailureKind;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Runs scenarios, each in a transaction and a journal of its own. */
public final class ScenarioRuns {
    private final Factories factories;
    private final Journals journals;
    private final Transactions transactions;
    private final Stores stores;
    private final Nesting nesting;
    private final Lazy<Scenarios> scenarios;

    ScenarioRuns(
            Factories factories,
            Journals journals,
            Transactions transactions,
            Stores stores,
            Nesting nesting,
            Supplier<Scenarios> scenarios) {
        this.factories = factories;
        this.journals = journals;
        this.transactions = transactions;
        this.stores = stores;
        this.nesting = nesting;
        this.scenarios = new Lazy<>(scenarios);
    }

    public Scenarios catalogue() {
        return scenarios.get();
    }

    /** Runs the scenario, after those of its dependencies that have not run yet; all or none. */
    void run(String reference, Map<String, ?> params) {
        List<Step> steps = catalogue().steps(List.of(reference), params);
        Journal journal = journals.current();
        AtomicReference<Journal> gathered = new AtomicReference<>();
        try {
            transactions.runRetrying(unit -> {
                Journal attempt = journal.child();
                gathered.set(attempt);
                return journals.within(attempt, () -> {
                    for (Step step : steps) {
                        if (step.asked() || !journal.hasRun(step.name())) {
                            run(step);
                            unit.onRollback(() -> journal.unmarkRun(step.name()));
                        }
                    }
                    return steps;
                });
            });
        } catch (RuntimeException failure) {
            if (StoreRefusal.isAfterCommit(failure)) {
                journal.adopt(requireNonNull(gathered.get()));
            }
            throw failure instanceof FactoryException ? failure : failed(reference, failure);
        }
        journal.adopt(requireNonNull(gathered.get()));
    }

    /** Runs one scenario alone, into the current journal. */
    public void run(Step step) {
        try {
            transactions.run(true, unit -> {
                nesting.enterScenario(step.name());
                try {
                    step.scenario().run(factories, step);
                } finally {
                    nesting.leaveScenario();
                }
                stores.builtIn().forEach(Store::flush);
                return step;
            });
            journals.current().markRun(step.name());
        } catch (RuntimeException failure) {
            throw failure instanceof Failure nested && nested.getKind() == FailureKind.SCENARIO
                    ? failure
                    : failed(step.name(), step.scenario() instanceof Digested ? inText(failure) : failure);
        }
    }

    /** A file cannot follow advice that is meant for Java. */
    private static RuntimeException inText(RuntimeException thrown) {
        String message = String.valueOf(thrown.getMessage());
        return thrown instanceof FactoryException failure
                        && !Advice.inText(message).equals(message)
                ? new Failure(failure.getKind(), Advice.inText(message), failure)
                : thrown;
    }

    private static Failure failed(String scenario, RuntimeException failure) {
        return new Failure(
                FailureKind.SCENARIO,
                "Scenario " + scenario
                        + (StoreRefusal.isAfterCommit(failure) ? " failed.\n" : " failed, and was rolled back.\n")
                        + (failure instanceof FactoryException ? failure.getMessage() : Shown.cause(failure)),
                failure);
    }
}
