package dev.factories.internal.graph;

import dev.factories.FactoryException;
import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.spi.FailureKind;
import java.util.ArrayDeque;
import java.util.Deque;

/** Adds to a failure where in the graph it happened, exactly once. */
public final class FailurePlaces {

    /** Travels out through attributes that read each other, and gathers their names. */
    static final class Loop extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Node node;
        private final int slot;
        private final transient Deque<String> names = new ArrayDeque<>();

        Loop(Node node, int slot) {
            super("Attributes read each other in a loop", null, false, false);
            this.node = node;
            this.slot = slot;
            names.push(node.plan().nameOf(slot));
        }
    }

    private FailurePlaces() {}

    static RuntimeException resolving(Node node, int slot, Exception thrown) {
        String name = node.plan().nameOf(slot);
        if (thrown instanceof Loop loop) {
            loop.names.push(name);
            return !loop.node.equals(node) || loop.slot != slot
                    ? loop
                    : new Failure(
                                    FailureKind.MODEL,
                                    node.attempt().headline() + ": attributes of " + node.model()
                                            + " read each other in a loop: " + String.join(" -> ", loop.names)
                                            + ". Give one of them a value of its own.")
                            .placed();
        } else if (thrown instanceof Reads.NotSavedYet || thrown instanceof Rejection || Failure.isPlaced(thrown)) {
            return (RuntimeException) thrown;
        }
        String where = Names.path(node.path(), name) + " ("
                + node.plan().originOf(slot).words() + ")";
        if (thrown instanceof FactoryException failure) {
            String remedy = node.plan().assignment(slot) == null ? " " + remedy(node.model(), name) : "";
            return new Failure(
                            failure.getKind(),
                            node.attempt().headline() + ": at " + where + ". " + failure.getMessage() + remedy,
                            failure.getCause())
                    .about(Names.path(node.path(), name), String.valueOf(failure.getMessage()))
                    .placed();
        }
        return new Failure(
                        FailureKind.APPLICATION,
                        node.attempt().headline() + ": computing " + where + " threw " + Shown.cause(thrown),
                        thrown)
                .placed();
    }

    /** The line of definition that would take the attribute out of inference's hands. */
    public static String remedy(TypeModel model, String attribute) {
        return Advice.GIVE.words(definitionOf(model), attribute, attribute);
    }

    /** The words for a type's definition. */
    public static String definitionOf(TypeModel model) {
        MappedType mapping = model.mapping();
        String table = mapping == null ? null : mapping.table().plainName();
        return table == null
                ? "a Definition<" + model + ">"
                : "a @FactoryDefinition(table = " + Shown.value(table) + ")";
    }

    /** Takes checked exceptions too, which Kotlin and Lombok let any lambda throw. */
    public static RuntimeException at(Node node, String what, Exception thrown) {
        if (thrown instanceof Loop || thrown instanceof Rejection || Failure.isPlaced(thrown)) {
            return (RuntimeException) thrown;
        }
        String where = node.attempt().headline() + ": " + what + " of " + node.model()
                + (node.path().isEmpty() ? "" : " at " + node.path());
        return thrown instanceof FactoryException failure
                ? new Failure(failure.getKind(), where + " failed. " + failure.getMessage(), failure.getCause())
                        .placed()
                : new Failure(FailureKind.APPLICATION, where + " threw " + Shown.cause(thrown), thrown).placed();
    }

    public static RuntimeException storing(String headline, RuntimeException thrown, boolean ownTransaction) {
        if (thrown instanceof FactoryException) {
            return thrown;
        }
        StoreRefusal refusal = StoreRefusal.of(thrown);
        String advice = switch (refusal) {
            case DUPLICATE -> Advice.FREE_VALUE.words() + (ownTransaction ? "" : Advice.SHARD.words());
            case CONSTRAINT -> Advice.GIVE_WHAT_FITS.words();
            case OUT_OF_TURN -> StoreRefusal.ONE_WRITER;
            default -> "The cause has the details.";
        };
        FailureKind kind = refusal == StoreRefusal.DUPLICATE || refusal == StoreRefusal.CONSTRAINT
                ? FailureKind.CONFLICT
                : FailureKind.STORE;
        return new Failure(kind, headline + ": saving failed.\n  " + Shown.cause(thrown) + "\n" + advice, thrown)
                .placed();
    }
}
