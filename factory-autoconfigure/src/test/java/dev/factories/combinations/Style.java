package dev.factories.combinations;

/** The ways in which an application may write the same types. */
enum Style {
    BEANS,
    RECORDS,
    ENTITIES,
    TABLES;

    boolean isStored() {
        return this == ENTITIES || this == TABLES;
    }

    /** Whether the constructor leaves {@code spare} as "initial", rather than null. */
    boolean hasInitialValues() {
        return this == BEANS || this == ENTITIES;
    }
}
