package dev.factories.internal.engine;

/** What a call does with the graph. Related objects follow it. */
enum Strategy {
    BUILD("build"),
    STUB("stub"),
    CREATE("create"),
    ATTRIBUTES("compute the attributes of");

    final String verb;

    Strategy(String verb) {
        this.verb = verb;
    }
}
