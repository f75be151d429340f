package dev.factories.internal.scenario;

/** A scenario that can tell whether it has been edited, as a file can and code cannot. */
public interface Digested {
    /** What may be edited, as the start of a sentence. */
    String description();

    /** One word, which changes with the content. */
    String digest();
}
