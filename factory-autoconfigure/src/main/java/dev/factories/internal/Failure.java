package dev.factories.internal;

import dev.factories.FactoryException;
import org.jspecify.annotations.Nullable;

/** A failure that knows whose fault it is, so that each way in can report it in its own terms. */
public final class Failure extends FactoryException {
    private static final long serialVersionUID = 1L;

    /** What went wrong. */
    public enum Kind {
        UNKNOWN_FACTORY,
        /** The caller named or gave something that does not fit. */
        INPUT,
        LIMIT,
        /** A definition is faulty, whoever calls it. */
        DEFINITION,
        /** The type cannot be made or saved as it is. */
        MODEL,
        /** The application's code threw. */
        APPLICATION,
        /** The store refused a row. */
        CONFLICT,
        /** The store refused a row that another attempt may get in. */
        RACE,
        /** Other rows refer to those that were to be deleted. */
        DEPENDENTS,
        STORE,
        SCENARIO
    }

    private final Kind kind;

    public Failure(Kind kind, String message) {
        this(kind, message, null);
    }

    public Failure(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    public static Failure input(String message) {
        return new Failure(Kind.INPUT, message);
    }

    /** One that a generator or the application threw counts as the caller's. */
    public static Kind kindOf(FactoryException failure) {
        return failure instanceof Failure known ? known.kind : Kind.INPUT;
    }

    public static boolean isRace(@Nullable Throwable thrown) {
        return thrown != null
                && ((thrown instanceof Failure failure && failure.kind == Kind.RACE) || isRace(thrown.getCause()));
    }

    public Kind kind() {
        return kind;
    }
}
