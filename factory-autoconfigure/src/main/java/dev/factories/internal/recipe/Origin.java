package dev.factories.internal.recipe;

/**
 * Where a layer comes from.
 *
 * @param words as a message says it
 * @param caller whether the caller asked for it, directly or through a trait
 * @param adds whether it adds to a collection that an earlier layer filled
 */
public record Origin(String words, boolean caller, boolean adds) {
    public static final Origin CALLER = new Origin("given by the caller", true);
    public static final Origin INFERRED = new Origin("inferred", false);

    public Origin(String words, boolean caller) {
        this(words, caller, false);
    }

    public Origin adding(boolean adding) {
        return adding == adds ? this : new Origin(words, caller, adding);
    }
}
