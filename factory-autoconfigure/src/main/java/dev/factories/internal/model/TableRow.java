package dev.factories.internal.model;

import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** A row of a table that has no class, by column. Each such table has a subclass, so that the engine can tell them apart. */
public class TableRow extends LinkedHashMap<String, @Nullable Object> {
    private static final long serialVersionUID = 1L;

    private boolean saved;

    public boolean isSaved() {
        return saved;
    }

    public void markSaved() {
        saved = true;
    }
}
