package dev.factories.internal.value;

import dev.factories.Context;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What inference needs to know about the object being made. */
public interface Draw {
    RandomGenerator random();

    long n();

    /** Random bits that all attributes of the object share, so that its name and its e-mail address can agree. */
    long identity();

    /** The first or the last name that a layer gave the object's person, if any did. */
    @Nullable
    String givenName(boolean first);

    /** 0 at first, and higher each time that the usual value turned out not to do. */
    int variant();

    /** Whether the application's own validators may run. They might read the database. */
    boolean mayValidate();

    /** For the application's own generators. */
    Context context();
}
