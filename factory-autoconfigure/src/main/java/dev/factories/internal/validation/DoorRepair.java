package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.InvalidObjectException;
import dev.factories.internal.Advice;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Adjustment.Way;
import dev.factories.internal.graph.DeferredWork;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Door;
import dev.factories.internal.plan.PlanSource;
import dev.factories.internal.recipe.Source;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Decides what happens when no inferred values get an object through its door. */
public final class DoorRepair {
    private static final Log log = LogFactory.getLog("dev.factories.inference");

    /** What was said of each type that had to be made by its empty constructor. */
    private final Map<Class<?>, String> complaints = new ConcurrentHashMap<>();

    public Map<Class<?>, String> complaints() {
        return Collections.unmodifiableMap(complaints);
    }

    /** The arguments that a layer gave. */
    static List<Attribute> given(Node node) {
        Door door = node.door();
        return (door == null ? node.model().parameters() : door.arguments())
                .stream()
                        .filter(argument -> node.plan().assignment(argument.slot()) != null)
                        .toList();
    }

    /**
     * Has the object made by its empty constructor, unless it is invalid.
     *
     * @param typePasses whether inference finds values for an object with no layers
     * @return false if a given value is at fault, and the call validates
     */
    boolean goAround(Rejection rejection, Door door, boolean typePasses) {
        Node node = rejection.node();
        boolean open = new GuardOptions(node.plan(), door.arguments())
                .free().stream().anyMatch(argument -> !argument.isRelation());
        boolean byGiven = node.instance() == null
                && given(node).stream().anyMatch(argument -> isToBlame(node, door, argument))
                && (typePasses || !open);
        boolean waiting = isWaiting(node, door);
        if (byGiven && node.mayValidate() && !waiting) {
            return false;
        }
        String complaint =
                byGiven || waiting || (typePasses && given(node).isEmpty()) ? null : complaint(rejection, door);
        if (complaint != null
                && Trials.open(node).isEmpty()
                && complaints.putIfAbsent(node.model().type(), complaint) == null) {
            log.warn(complaint);
        }
        node.attempt().adjustments().set(node.plan(), node.adjustment().going(new Way.Around(complaint)));
        return true;
    }

    /** Not where inference filled in the related objects that the door looks at, since those may be what it rejects. */
    private static boolean isToBlame(Node node, Door door, Attribute given) {
        Source source = requireNonNull(node.plan().assignment(given.slot())).source();
        return !(given.isRelation() && source instanceof PlanSource)
                && door.arguments().stream()
                        .noneMatch(other -> other.isRelation()
                                && node.plan().assignment(other.slot()) == null
                                && door.relates(given, other));
    }

    /** Whether an argument is missing only because it comes later: from a callback, from saving, or from an object that is still being made. */
    private static boolean isWaiting(Node node, Door door) {
        return door.arguments().stream()
                .anyMatch(argument -> node.owner().deferred().late().contains(new DeferredWork.Late(node, argument))
                        || ((node.plan().assignment(argument.slot()) != null || argument.isVirtual())
                                && node.isResolved(argument.slot())
                                && node.resolve(argument.slot()) == Source.UNSET
                                && (!argument.isVirtual() || door.requires(argument)))
                        || (argument.isRelation()
                                && argument.hasInverse()
                                && node.isResolved(argument.slot())
                                && node.resolve(argument.slot()) == Source.UNSET
                                && node.holder() != null
                                && node.holder().instance() == null));
    }

    private static String complaint(Rejection rejection, Door door) {
        Node node = rejection.node();
        String said = Names.key(rejection.hints());
        String attribute = door.arguments().stream()
                .filter(argument -> node.plan().assignment(argument.slot()) == null)
                .min(Comparator.<Attribute, Boolean>comparing(argument -> !said.contains(Names.key(argument.label())))
                        .thenComparing(Attribute::isRelation))
                .map(Attribute::name)
                .or(() -> door.arguments().stream().map(Attribute::name).findFirst())
                .orElse("...");
        return "Inference found no values that " + door + " accepts, so " + node.model()
                + " is made by its empty constructor, and skips those checks. It said: "
                + rejection.hints().replaceAll("\\p{Cntrl}", " ") + "\n"
                + FailurePlaces.remedy(node.model(), attribute);
    }

    /** The failure for given values that a constructor rejects. */
    static InvalidObjectException invalid(Rejection rejection) {
        Node node = rejection.node();
        String said = Names.key(rejection.hints());
        List<Attribute> given = given(node);
        List<Attribute> named = given.stream()
                .filter(argument -> said.contains(Names.key(argument.label())))
                .toList();
        RuntimeException thrown = requireNonNull(rejection.thrown());
        List<InvalidObjectException.Violation> violations = (named.isEmpty() ? given : named)
                .stream()
                        .map(argument -> {
                            Object value = node.isResolved(argument.slot()) ? node.resolve(argument.slot()) : null;
                            return new InvalidObjectException.Violation(
                                    Names.path(node.path(), argument.name()),
                                    value == Source.UNSET ? null : value,
                                    Objects.requireNonNullElse(thrown.getMessage(), thrown.toString()),
                                    node.plan().originOf(argument.slot()).words());
                        })
                        .toList();
        String values = violations.stream()
                .map(violation ->
                        violation.path() + " = " + Shown.value(violation.value()) + " (" + violation.origin() + ")")
                .collect(joining(", "));
        InvalidObjectException failure = new InvalidObjectException(
                node.attempt().headline() + ": "
                        + (node.door() == null ? "the constructor of " + node.model() : node.door())
                        + (node.path().isEmpty() ? "" : " at " + node.path()) + " threw " + Shown.cause(thrown)
                        + "\nIt rejects " + values + ". Give it values that it accepts"
                        + (node.door() == null ? "." : Advice.SKIP_THE_CONSTRUCTOR.words()),
                rootOf(node),
                violations);
        failure.initCause(thrown);
        return failure;
    }

    /** The object that was asked for, as far as it exists. */
    private static Object rootOf(Node node) {
        Node root = node;
        while (root.holder() != null) {
            root = root.holder();
        }
        return root.instance() != null
                ? root.object()
                : Objects.requireNonNullElse(
                        root.plan().defaults().trialInstance(), root.model().type());
    }
}
