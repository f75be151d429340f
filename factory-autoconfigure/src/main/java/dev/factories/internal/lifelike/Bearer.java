package dev.factories.internal.lifelike;

import dev.factories.internal.model.Attribute;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The object that a lifelike value is for, as far as its values have to agree with each other. */
public interface Bearer {
    RandomGenerator random();

    long n();

    /** Random bits that all attributes of the object share, so that its name and its e-mail address can agree. */
    long identity();

    /** The first or the last name that a layer gave the object's person, if any did. */
    @Nullable
    String givenName(boolean first);

    /** 0 at first, and higher each time that the usual value turned out not to do. */
    int variant();

    default boolean isVaried() {
        return false;
    }

    default Portrait portrait() {
        return Portrait.BLANK;
    }

    /** Another attribute's value, or null if it has none yet. One that no layer gives is worked out only on demand. */
    default @Nullable Object sibling(Attribute attribute, boolean demanded) {
        return null;
    }

    /** The object that this one is embedded in. */
    default @Nullable Bearer embedder() {
        return null;
    }

    /** What was last remembered, which spares each part of an address a search of its own. */
    default @Nullable Whereabouts whereabouts() {
        return null;
    }

    default void remember(Whereabouts whereabouts) {}
}
