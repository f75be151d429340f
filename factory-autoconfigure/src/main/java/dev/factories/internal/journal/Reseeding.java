package dev.factories.internal.journal;

import dev.factories.internal.scenario.Reseeded;
import dev.factories.internal.store.Receipt;
import java.util.List;

/** Seeding, as the other ways in can ask for it. */
public interface Reseeding {

    /**
     * Removes what seeding made and seeds again, all or nothing. The caller must not be in a transaction.
     *
     * @param dependents whether other rows that refer to the seeded ones go too, rather than stop it
     * @param bystanders other owners' receipts, of which those are closed whose rows go as dependents
     * @param advice what a refusal because of such rows goes on to say
     */
    Reseeded again(boolean dependents, List<Receipt> bystanders, String advice);
}
