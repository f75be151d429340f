package dev.factories.internal;

import dev.factories.FactoryException;
import dev.factories.InvalidObjectException;
import java.lang.reflect.UndeclaredThrowableException;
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
    private boolean placed;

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

    /** Marks a new failure whose message says which call failed, so that nothing on its way out says so again. */
    public Failure placed() {
        placed = true;
        return this;
    }

    /** Whether it says which call failed, which may be one that a callback made; or blames a definition. */
    public static boolean isPlaced(Throwable thrown) {
        return thrown instanceof InvalidObjectException
                || (thrown instanceof Failure failure && (failure.placed || failure.kind == Kind.DEFINITION));
    }

    /** For code whose unchecked exceptions reach the caller as they are. */
    public static RuntimeException unchecked(String what, Exception thrown) {
        return thrown instanceof RuntimeException unchecked && !(thrown instanceof UndeclaredThrowableException)
                ? unchecked
                : new Failure(Kind.APPLICATION, what + " threw " + Shown.cause(thrown), thrown).placed();
    }

    public Kind kind() {
        return kind;
    }
}
