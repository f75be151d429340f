package dev.factories.internal.scenario;

/** A scenario that can tell whether it has been edited, as a file can and code cannot. */
public interface Digested {
    /** The file, as messages name it. */
    String description();

    /** One word, which changes with the content. */
    String digest();
}
