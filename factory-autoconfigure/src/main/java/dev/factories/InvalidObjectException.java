package dev.factories;

import dev.factories.spi.FailureKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A graph failed Bean Validation, or a constructor rejected a given value, and nothing of it was saved. */
public final class InvalidObjectException extends FactoryException {
    private static final long serialVersionUID = 1L;

    private final transient Object object;
    private final transient List<Violation> violations;

    /** A failure of the given root object. */
    public InvalidObjectException(String message, Object object, List<Violation> violations) {
        super(message);
        this.object = object;
        this.violations = List.copyOf(violations);
    }

    @Override
    public FailureKind getKind() {
        return FailureKind.INVALID;
    }

    /** The unsaved object that was asked for. Where a constructor's refusal kept it from being made, it is an empty one, or else its class. */
    public Object getObject() {
        return object;
    }

    /** Everything that is wrong in its graph, ordered by path. */
    public List<Violation> getViolations() {
        return violations;
    }

    /**
     * One broken constraint.
     *
     * @param path from the root object, such as {@code lines[1].quantity}; empty for a rule on the root itself
     * @param value the rejected value
     * @param message the constraint's message
     * @param origin the layer that the value came from, in words
     */
    public record Violation(String path, @Nullable Object value, String message, String origin) {}
}
