package dev.factories.seeding;

import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import java.util.Map;

/** Knows which scenarios the stores have had, so that each is seeded once. */
public interface Ledger {
    /** Runs the scenario unless the stores have had it, and says whether it ran. Either way the journal gets its labels. */
    boolean once(String scenario, Journal journal, Runnable run);

    /** With no database for a record, stores that hold anything count as seeded. */
    static Ledger without(Engine engine) {
        boolean empty = engine.stores().builtIn().stream()
                .allMatch(store -> store.entities().stream()
                        .allMatch(type -> store.count(engine.models().of(type), Map.of()) == 0));
        return (scenario, journal, run) -> {
            if (empty) {
                run.run();
            }
            return empty;
        };
    }
}
