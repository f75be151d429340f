package dev.factories.internal.model;

import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An entity's own life-cycle callbacks.
 *
 * @param trial runs them; null if there are none, or if running them for a trial could have a side effect
 * @param sets where they cannot be tried, the attributes that their code is seen to set
 * @param needs likewise, those that it is seen to use
 * @param encodes the attributes that they, or its listeners, are seen to rewrite with a password encoder at hand
 */
public record BeforeInsert(@Nullable Consumer<Object> trial, Set<String> sets, Set<String> needs, Set<String> encodes) {
    public static final BeforeInsert NOTHING = new BeforeInsert(null, Set.of(), Set.of(), Set.of());
}
