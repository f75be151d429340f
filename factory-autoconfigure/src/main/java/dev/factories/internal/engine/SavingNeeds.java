package dev.factories.internal.engine;

import java.util.Set;

/**
 * What a type's own life-cycle callbacks ask of an object that is to be saved.
 *
 * @param adjustment fills what they read, and leaves out what they set
 * @param leftToCallbacks the slots that they set
 */
record SavingNeeds(Adjustment adjustment, Set<Integer> leftToCallbacks) {
    static final SavingNeeds NONE = new SavingNeeds(Adjustment.NONE, Set.of());
}
