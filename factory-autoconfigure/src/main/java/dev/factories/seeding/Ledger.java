package dev.factories.seeding;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.scenario.Digested;
import dev.factories.internal.scenario.Reseeded;
import dev.factories.internal.scenario.Step;
import dev.factories.internal.store.Removal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Knows which scenarios the stores have had, so that each is seeded once. */
public interface Ledger {
    /** Runs the scenario unless the stores have had it, and says whether it ran. Either way the journal gets its labels. */
    boolean once(String scenario, @Nullable Digested file, Journal journal, Runnable run);

    /**
     * Removes what the steps made, and what scenarios made that no longer exist. Then it has the caller seed, in the same transaction,
     * and all of that may start over.
     *
     * @param since what was seeded from then on stays, in milliseconds since 1970
     * @param seeding is told what was removed and kept
     */
    default <R> R afterRemoving(List<Step> steps, Removal.Terms terms, long since, Function<Reseeded, R> seeding) {
        return seeding.apply(new Reseeded(
                Map.of(),
                Map.of(),
                List.of(
                        "Nothing can be removed, because an application with no DataSource has no record of what was seeded."),
                Map.of()));
    }

    /** With no database for a record, stores that hold anything count as seeded. */
    static Ledger without(Engine engine) {
        boolean empty = engine.stores().builtIn().stream()
                .allMatch(store -> store.entities().stream()
                        .allMatch(type -> store.count(engine.models().of(type), Map.of()) == 0));
        return (scenario, file, journal, run) -> {
            if (empty) {
                run.run();
            }
            return empty;
        };
    }
}
