package dev.factories.internal.population;

import dev.factories.Factories;
import dev.factories.internal.journal.Transactions;
import dev.factories.internal.lifecycle.Insertion;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.recipe.Definitions;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.store.Stores;
import java.util.List;
import java.util.function.Supplier;

/** What a population uses of the engine. */
public record Workshop(
        Factories factories,
        Supplier<Definitions> definitions,
        Insertion.Starter inserting,
        Transactions transactions,
        Linking linking) {
    /** Links two lists of saved objects pairwise. */
    public interface Linking {
        void link(String relation, List<Object> owners, List<Object> targets);
    }

    RowAccess access() {
        return inserting.access();
    }

    Stores stores() {
        return access().offline().stores();
    }

    Shard shard() {
        return inserting.settings().shard();
    }
}
