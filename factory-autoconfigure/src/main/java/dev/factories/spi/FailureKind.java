package dev.factories.spi;

/** What went wrong, so that a caller need not read a message. A later release may add kinds. */
public enum FailureKind {
    /** No factory, table or scenario has the name. */
    UNKNOWN_FACTORY,
    /** The caller named or gave something that does not fit. */
    INPUT,
    /** An object failed Bean Validation. */
    INVALID,
    /** The call is larger or deeper than a limit allows. */
    LIMIT,
    /** A definition is faulty, whoever calls it. */
    DEFINITION,
    /** The type cannot be made or saved as it is. */
    MODEL,
    /** The application's code threw, and that is the cause. */
    APPLICATION,
    /** The store refused a row, or has no room for another unique value. */
    CONFLICT,
    /** Another transaction saved the same unique value first. The call may pass in a new transaction. */
    RACE,
    /** Other rows refer to those that were to be deleted. */
    DEPENDENTS,
    /** The store failed for another reason than a constraint. */
    STORE,
    /** A scenario or a seed file is faulty or has failed, or seeding cannot start. */
    SCENARIO
}
