package dev.factories.internal;

import dev.factories.FactoryException;
import dev.factories.InvalidObjectException;
import dev.factories.spi.FailureKind;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/** A failure that knows whose fault it is, so that each way in can report it in its own terms. */
public final class Failure extends FactoryException {
    private static final long serialVersionUID = 1L;

    private final FailureKind kind;
    private boolean placed;

    public Failure(FailureKind kind, String message) {
        this(kind, message, null);
    }

    public Failure(FailureKind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    public static Failure input(String message) {
        return new Failure(FailureKind.INPUT, message);
    }

    public static boolean isRace(@Nullable Throwable thrown) {
        return thrown != null
                && ((thrown instanceof Failure failure && failure.kind == FailureKind.RACE)
                        || isRace(thrown.getCause()));
    }

    /** Marks a new failure whose message says which call failed, so that nothing on its way out says so again. */
    public Failure placed() {
        placed = true;
        return this;
    }

    /** Whether it says which call failed, which may be one that a callback made; or blames a definition. */
    public static boolean isPlaced(Throwable thrown) {
        return thrown instanceof InvalidObjectException
                || (thrown instanceof Failure failure && (failure.placed || failure.kind == FailureKind.DEFINITION));
    }

    /** For code whose unchecked exceptions reach the caller as they are. */
    public static RuntimeException unchecked(String what, Exception thrown) {
        return thrown instanceof RuntimeException unchecked && !(thrown instanceof UndeclaredThrowableException)
                ? unchecked
                : new Failure(FailureKind.APPLICATION, what + " threw " + Shown.cause(thrown), thrown).placed();
    }

    @Override
    public FailureKind getKind() {
        return kind;
    }
}
