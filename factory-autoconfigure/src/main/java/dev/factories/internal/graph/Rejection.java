package dev.factories.internal.graph;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.spi.FailureKind;
import jakarta.validation.ValidationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ends an attempt that another one may do better. It never leaves the call. */
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What turned the object down. */
    public enum Reason {
        /** Its constructor or a setter. */
        CONSTRUCTION,
        /** The validator, for inferred values or by a rule on the whole object. */
        VALIDATION,
        /** The validator, for a value that a layer gave. */
        GIVEN_VALUE,
        /** A set, because an element's {@code hashCode} or {@code compareTo} threw. */
        HASHING,
        /** A rule that the call's adjustments have been changed to suit already. */
        ADJUSTED,
        /** A unique key. The objects that collided have been marked for a redraw. */
        COLLISION
    }

    private final transient Node node;
    private final Reason reason;
    private final transient Supplier<RuntimeException> failure;
    private final String hints;
    private final transient List<?> elements;
    private transient @Nullable RuntimeException thrown;

    /**
     * The failure is what the caller gets if nothing helps.
     *
     * @param hints text that may name the attributes at fault, which are then tried first
     */
    public Rejection(Node node, Reason reason, String hints, Supplier<RuntimeException> failure) {
        this(node, reason, hints, failure, List.of());
    }

    private Rejection(Node node, Reason reason, String hints, Supplier<RuntimeException> failure, List<?> elements) {
        super(hints, null, false, false);
        this.node = node;
        this.reason = reason;
        this.hints = hints;
        this.failure = failure;
        this.elements = elements;
    }

    /** For what a constructor, a setter or a validator threw. */
    public static Rejection thrownBy(Node node, String what, RuntimeException thrown) {
        Rejection rejection = new Rejection(
                node,
                thrown instanceof ValidationException ? Reason.VALIDATION : Reason.CONSTRUCTION,
                Shown.cause(thrown),
                () -> {
                    RuntimeException placed = FailurePlaces.at(node, what, thrown);
                    return placed.equals(thrown)
                            ? placed
                            : new Failure(
                                            FailureKind.APPLICATION,
                                            placed.getMessage()
                                                    + "\nGive it values that it accepts, in the call or in a Definition<"
                                                    + node.model() + ">.",
                                            thrown)
                                    .placed();
                });
        rejection.thrown = thrown;
        return rejection;
    }

    /** What the application's code threw, if it did. */
    public @Nullable RuntimeException thrown() {
        return thrown;
    }

    /** The lines of the application's code at which that was thrown, from the outermost call inwards. */
    public List<Integer> lines() {
        List<Integer> lines =
                new ArrayList<>(Stream.of(thrown == null ? new StackTraceElement[0] : thrown.getStackTrace())
                        .takeWhile(frame -> !frame.getClassName().startsWith("dev.factories.internal."))
                        .map(StackTraceElement::getLineNumber)
                        .toList());
        Collections.reverse(lines);
        return lines;
    }

    /** For a collection that the node's current slot could not be given. */
    public static Rejection unhashable(Node node, List<?> elements, RuntimeException thrown) {
        int slot = node.slot();
        return new Rejection(
                node,
                Reason.HASHING,
                String.valueOf(thrown.getMessage()),
                () -> slot == Node.SINGLE ? thrown : FailurePlaces.resolving(node, slot, thrown),
                elements);
    }

    /** It fails only if one change follows another. */
    public static Rejection adjustedFor(Node node, String rule) {
        return adjustedFor(node, rule, Reason.ADJUSTED);
    }

    static Rejection adjustedFor(Node node, String rule, Reason reason) {
        return new Rejection(
                node,
                reason,
                "",
                () -> new Failure(
                                FailureKind.MODEL,
                                node.attempt().headline() + ": inference found no values of " + node.model()
                                        + " that always suit " + rule
                                        + ". Set the attributes that it reads, in a Definition<" + node.model()
                                        + "> or in the call.")
                        .placed());
    }

    public Node node() {
        return node;
    }

    public Reason reason() {
        return reason;
    }

    public String hints() {
        return hints;
    }

    /** Those that a set would not take. */
    public List<?> elements() {
        return elements;
    }

    public RuntimeException failure() {
        return failure.get();
    }
}
