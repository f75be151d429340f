package dev.factories.internal.engine;

/**
 * Where a layer comes from.
 *
 * @param words as a message says it
 * @param caller whether the caller asked for it, directly or through a trait
 */
record Origin(String words, boolean caller) {
    static final Origin CALLER = new Origin("given by the caller", true);
    static final Origin INFERRED = new Origin("inferred", false);
}
