package dev.factories.internal.lifecycle;

import dev.factories.Strategy;
import dev.factories.internal.assembly.Assembly;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Node;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Layer.Callback.Phase;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.rows.Rows;
import dev.factories.internal.saving.GivenObjects;
import dev.factories.internal.validation.Validation;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The modes that save nothing: {@code build}, {@code stub}, {@code attributes} and {@code explain}. */
public final class Building {
    private final Attempts attempts;
    private final Validation validation;
    private final Rows offline;
    private final Nesting nesting;
    private final Journals journals;
    private final Listeners listeners;

    public Building(
            Attempts attempts,
            Validation validation,
            RowAccess rows,
            Nesting nesting,
            Journals journals,
            Listeners listeners) {
        this.attempts = attempts;
        this.validation = validation;
        this.offline = rows.offline();
        this.nesting = nesting;
        this.journals = journals;
        this.listeners = listeners;
    }

    /** Builds or stubs. */
    public List<Object> build(Plan plan, Mode mode, int count) {
        long began = listeners.now();
        Attempt accepted = attempts.untilAccepted(attempts.start(plan, mode, count, offline), attempt -> {
            attempts.assemble(attempt, count);
            if (!attempt.backLinks().isEmpty()) {
                GivenObjects.linkUnsaved(attempt);
            }
            return attempt.numbering().isTrial() ? attempt : finish(attempt);
        });
        return listeners.results(accepted, began);
    }

    private Attempt finish(Attempt attempt) {
        attempt.run(Phase.AFTER_BUILD);
        if (attempt.strategy() == Strategy.STUB) {
            attempt.run(Phase.AFTER_STUB);
        }
        if (attempt.isValidating()) {
            validation.check(attempt, new Graph(attempt));
        }
        Journal journal = journals.current();
        if (journal.takesBuilt()) {
            journal.addBuilt(
                    attempt.nodes().stream()
                            .filter(node ->
                                    node.holder() == null || !node.model().isMap())
                            .map(node -> new Journal.Entry(Journal.Maker.of(node.plan()), node.object(), false, null))
                            .toList(),
                    attempt.roots().size());
        }
        return attempt;
    }

    /** The plain values of an object that is never constructed. With a strategy, its parents too. */
    public Map<String, Object> attributes(Plan plan, @Nullable Strategy relations) {
        return compute(plan, relations, Assembly::attributes);
    }

    /** Reads values from an object that is never constructed. */
    public <R> R compute(Plan plan, @Nullable Strategy relations, Function<Node, R> read) {
        return attempts.untilAccepted(
                attempts.start(plan, new Mode.Attributes(relations), 1, offline),
                attempt -> read.apply(attempt.startRoot(0)));
    }

    /** Assembles one object for show. Calls that its generators make are only trials too. */
    public Attempt explain(Plan plan) {
        return nesting.onTrial(() -> attempts.untilAccepted(
                attempts.start(plan, new Mode.Explain(), 1, offline), attempt -> attempts.assemble(attempt, 1)));
    }
}
