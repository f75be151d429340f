package dev.factories.internal.value;

import dev.factories.Context;
import dev.factories.internal.lifelike.Bearer;

/** What inference needs to know about the object being made. */
public interface Draw extends Bearer {
    /** Whether the application's own validators may run. They might read the database. */
    boolean mayValidate();

    /** For the application's own generators. */
    Context context();
}
