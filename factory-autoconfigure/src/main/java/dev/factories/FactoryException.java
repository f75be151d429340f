package dev.factories;

import dev.factories.spi.FailureKind;
import org.jspecify.annotations.Nullable;

/** The root of every failure. The message says where, what, and what to do. */
public class FactoryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A failure that this library found itself. */
    public FactoryException(String message) {
        super(message);
    }

    /** A failure of the application's code or of a store. */
    public FactoryException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** What went wrong. An exception that the application itself constructs has the kind {@code INPUT}. */
    public FailureKind getKind() {
        return FailureKind.INPUT;
    }
}
