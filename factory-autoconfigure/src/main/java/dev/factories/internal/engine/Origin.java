package dev.factories.internal.engine;

/**
 * Where a layer comes from.
 *
 * @param words as a message says it
 * @param caller whether the caller asked for it, directly or through a trait
 * @param adds whether it adds to a collection that an earlier layer filled
 */
record Origin(String words, boolean caller, boolean adds) {
    static final Origin CALLER = new Origin("given by the caller", true);
    static final Origin INFERRED = new Origin("inferred", false);

    Origin(String words, boolean caller) {
        this(words, caller, false);
    }

    Origin adding(boolean adding) {
        return adding == adds ? this : new Origin(words, caller, adding);
    }
}
