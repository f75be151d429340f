package dev.factories.internal.store;

import java.util.HashSet;
import java.util.Set;

/**
 * How the chunks of one insert have fared with the stored rows. Once several in a row have met none of their unique values, asking
 * first costs more than it saves: the database refuses a duplicate anyway, and the chunk can start over.
 */
public final class Streak {

    private static final int CHUNKS_BEFORE_TRUST = 3;

    private final Set<Object> movedRows = new HashSet<>();
    private int free;
    private boolean broken;

    /** Whether the next chunk may be written without asking. */
    public boolean isTrusted() {
        return !broken && free >= CHUNKS_BEFORE_TRUST;
    }

    /** A chunk is repeatable if it could have been made twice without anyone noticing. */
    public void chunkWritten(boolean repeatable) {
        free = repeatable ? free + 1 : 0;
    }

    /** A value was in use. If the database had to say so, every later chunk asks. */
    public void collided(boolean refused) {
        free = -1;
        broken |= refused;
    }

    /** The stored children that earlier chunks gave a parent, and that can have no second one. */
    public Set<Object> movedRows() {
        return movedRows;
    }
}
