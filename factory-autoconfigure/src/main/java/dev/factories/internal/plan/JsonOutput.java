package dev.factories.internal.plan;

import org.jspecify.annotations.Nullable;

/** Writes objects as JSON. */
public interface JsonOutput {
    String text(Object object);

    /** What {@link #text} would write, as maps, lists and plain values. */
    @Nullable
    Object tree(Object object);

    String textOfTree(@Nullable Object tree);
}
