package dev.factories.internal.scenario;

/** Seeding, as the other ways in can ask for it. */
public interface Reseeding {

    /**
     * Removes what seeding made and seeds again, all or nothing. The caller must not be in a transaction.
     *
     * @param dependents whether other rows that refer to the seeded ones go too, rather than stop it
     * @param advice what a refusal because of such rows goes on to say
     */
    Reseeded again(boolean dependents, String advice);
}
