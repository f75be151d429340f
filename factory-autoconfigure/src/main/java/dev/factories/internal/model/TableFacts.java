package dev.factories.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a type's live table demands beyond its columns and plain keys.
 *
 * @param plainName set for a table that has no entity
 * @param triggered whether an insert sets off triggers
 * @param mayDropRows whether those could keep the row out, or delete it
 * @param deferredTriggers the names of those that wait for the commit, as SQL
 */
public record TableFacts(
        @Nullable String plainName,
        List<RowRule> rowRules,
        List<ComputedKey> computedKeys,
        boolean triggered,
        boolean mayDropRows,
        List<String> deferredTriggers) {
    public static final TableFacts NONE = new TableFacts(null, List.of(), List.of(), false, false, List.of());
}
