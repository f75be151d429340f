package dev.factories;

/** What a call does with an object. Related objects follow it. */
public enum Strategy {
    /** In memory only. */
    BUILD,
    /** In memory, with made-up ids and versions. */
    STUB,
    /** Validated and saved. */
    CREATE,
    /** Only its values are computed. */
    ATTRIBUTES
}
