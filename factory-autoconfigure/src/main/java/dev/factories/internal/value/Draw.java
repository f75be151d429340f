package dev.factories.internal.value;

import dev.factories.Context;
import dev.factories.internal.basis.Making;

/** What inference needs to know about the object being made, beyond what any generator may. */
public interface Draw extends Context, Making {

    /** Random bits that all attributes of the object share, so that its name and its e-mail address can agree. */
    long identity();

    /** 0 at first, and higher each time that the usual value turned out not to do. */
    int variant();

    /** Whether the application's own validators may run. They might read the database. */
    boolean mayValidate();
}
