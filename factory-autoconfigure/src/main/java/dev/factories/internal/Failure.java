package dev.factories.internal;

import dev.factories.FactoryException;
import dev.factories.InvalidObjectException;
import dev.factories.spi.FailureKind;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A failure that knows whose fault it is, so that each way in can report it in its own terms. */
public final class Failure extends FactoryException {
    private static final long serialVersionUID = 1L;

    private final FailureKind kind;
    private boolean placed;
    private transient List<Fault> faults = List.of();

    /**
     * What is wrong with one attribute.
     *
     * @param path from the object that was asked for, such as {@code lines[0].quantity}
     * @param message fit to stand beside a field of a form
     */
    public record Fault(String path, String message) {}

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

    /** Adds an attribute that a new failure is about. */
    public Failure about(String path, String message) {
        faults = Stream.concat(faults.stream(), Stream.of(new Fault(path, message)))
                .toList();
        return this;
    }

    /** Puts the attributes that it is about below this path. If it names none, it is about that path, in its own words. */
    public Failure under(String prefix) {
        List<Fault> known = faultsOf(this);
        faults = known.isEmpty()
                ? List.of(new Fault(prefix, String.valueOf(getMessage())))
                : known.stream()
                        .map(fault -> new Fault(
                                fault.path().isEmpty() || fault.path().startsWith("[")
                                        ? prefix + fault.path()
                                        : Names.path(prefix, fault.path()),
                                fault.message()))
                        .toList();
        return this;
    }

    /** The attributes that it is about, or else those of its nearest cause that names any. */
    public static List<Fault> faultsOf(@Nullable Throwable thrown) {
        if (thrown instanceof Failure failure && failure.faults != null && !failure.faults.isEmpty()) {
            return failure.faults;
        }
        return thrown == null ? List.of() : faultsOf(thrown.getCause());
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
