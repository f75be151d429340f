package dev.factories.internal.graph;

import java.util.Set;

/**
 * What a type's own life-cycle callbacks ask of an object that is to be saved.
 *
 * @param adjustment fills what they read, and leaves out what they set
 * @param leftToCallbacks the slots that they set
 */
public record SavingNeeds(Adjustment adjustment, Set<Integer> leftToCallbacks) {
    public static final SavingNeeds NONE = new SavingNeeds(Adjustment.NONE, Set.of());
}
