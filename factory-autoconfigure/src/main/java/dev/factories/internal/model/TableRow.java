package dev.factories.internal.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of a table that has no class, by column. Each such table has a subclass, so that the engine can tell them apart. */
public class TableRow extends LinkedHashMap<String, @Nullable Object> {
    private static final long serialVersionUID = 1L;

    private boolean saved;
    private transient @Nullable Map<String, Object> parents;

    /** The object that a foreign key led to when a factory made this row. The map itself has only the key. */
    public @Nullable Object parent(String relation) {
        return parents == null ? null : parents.get(relation);
    }

    public void rememberParent(String relation, Object parent) {
        if (parents == null) {
            parents = new HashMap<>(2);
        }
        parents.put(relation, parent);
    }

    public boolean isSaved() {
        return saved;
    }

    public void markSaved() {
        saved = true;
    }
}
