package dev.factories.internal.validation;

import dev.factories.Strategy;
import dev.factories.internal.Lazy;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Layer.Callback.Phase;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds inferred values that a type accepts, when it has rejected the usual ones by a rule that cannot be read: a
 * constructor's check, a setter's, a life-cycle callback's, or a constraint on the whole object.
 *
 * <p>What it finds goes into the call's own adjustments. It remembers only answers that follow from a type alone, which
 * every call would find again.
 */
public final class Repair {

    /** For a rule that trials do not break, and so one that this object broke by bad luck. */
    private static final int MOST_REDRAWS = 3;

    /** For a rule that some draws pass, and no kind of value passes always. */
    private static final int MOST_REDRAWS_BY_CHANCE = 20;

    /** A type's answers, by their questions. */
    private record Answers(Map<Object, Optional<Adjustment>> byQuestion) {}

    private record Question(Object rule, boolean validating, boolean saving, boolean mayValidate) {}

    private final Validation validation;
    private final Nesting nesting;
    private final DoorRepair doors;

    public Repair(Validation validation, Nesting nesting, DoorRepair doors) {
        this.doors = doors;
        this.validation = validation;
        this.nesting = nesting;
    }

    /** Whether another attempt may do better, in which case the call has been readied for it. */
    public boolean mend(Rejection rejection) {
        return switch (rejection.reason()) {
            case ADJUSTED, COLLISION -> true;
            case GIVEN_VALUE -> false;
            case HASHING ->
                rejection.node().attempt().nodes().stream()
                        .filter(node -> rejection.elements().stream().anyMatch(element -> element == node.instance()))
                        .anyMatch(node -> makeHashable(node, rejection.hints()));
            case CONSTRUCTION, VALIDATION ->
                rejection.node().constructor() == null && nesting.onTrial(() -> search(rejection));
        };
    }

    /** Ends the attempt if filling more of a child would let its parent's set take it. */
    public void checkHashing(Attempt attempt) {
        for (Attempt.Unhashable child : attempt.unhashable()) {
            if (makeHashable(child.node(), String.valueOf(child.thrown().getMessage()))) {
                throw Rejection.adjustedFor(child.node(), "its hashCode and compareTo");
            }
        }
    }

    private boolean makeHashable(Node node, String hints) {
        return !node.isHashable()
                && node.constructor() == null
                && meet(
                        node,
                        Rejection.Reason.HASHING,
                        Node::isHashable,
                        (plan, current) -> new AdjustmentCandidates(
                                        plan,
                                        current,
                                        plan.base().equals(node.plan().base()) ? hints : "")
                                .candidates());
    }

    /**
     * Adjusts the node's plan by the first of the candidates that meets a rule, and says whether there was one.
     *
     * @param name equal for the same rule
     */
    boolean meet(
            Node node, Object name, Predicate<Node> rule, BiFunction<Plan, Adjustment, Stream<Adjustment>> candidates) {
        return nesting.onTrial(() -> {
            Trials.Demand demand = demand(node, node.mayValidate(), rule);
            Trials trials = Trials.like(node, demand, this::mend);
            Adjustment current = node.adjustment();
            if (hasCallbacks(node) && trials.passes(current, Trials.USUAL)) {
                // A callback broke it, and may have meant to.
                return false;
            }
            Stream<Adjustment> usual = usual(
                    node,
                    name,
                    demand,
                    ofType -> ofType.first(
                            candidates
                                    .apply(ofType.plan(), Adjustment.NONE)
                                    .filter(candidate -> !candidate.equals(current)),
                            Trials.USUAL))
                    .stream();
            return adjust(
                    node,
                    trials.first(usual, Trials.USUAL)
                            .or(() -> trials.first(
                                    candidates
                                            .apply(node.plan(), current)
                                            .filter(candidate -> !candidate.equals(current)),
                                    Trials.USUAL)));
        });
    }

    private boolean search(Rejection rejection) {
        Node node = rejection.node();
        Trials.Demand demand = demand(node, rejection.reason() == Rejection.Reason.VALIDATION, any -> true);
        Door door = node.door();
        Supplier<Optional<Adjustment>> ofType = () -> answer(
                node,
                List.of(rejection.reason(), "passes"),
                demand,
                trials -> trials.passes(Adjustment.NONE, Trials.USUAL)
                        ? Optional.of(Adjustment.NONE)
                        : ofType(trials).or(() -> Optional.of(Adjustment.NONE).filter(trials::passesAtTimes)));
        boolean hopeless = door != null
                && node.instance() == null
                && DoorRepair.given(node).isEmpty()
                && node.plan().defaults().fallbackFor(node.model().type()).isEmpty()
                && ofType.get().isEmpty();
        if (!hopeless && search(rejection, demand)) {
            return true;
        } else if (hasCallbacks(node)
                || (door == null
                        && (node.instance() != null || DoorRepair.given(node).isEmpty()))) {
            return false;
        }
        Adjustment around = Adjustment.NONE.going(new Adjustment.Way.Around(null));
        if (door != null && node.instance() != null) {
            // The door's own values may be what is invalid.
            return Trials.like(node, demand, this::mend).passes(around, Trials.USUAL)
                    && doors.goAround(rejection, door, false);
        }
        Optional<Adjustment> usual = ofType.get();
        boolean typePasses = usual.isPresent();
        if (node.adjustment().equals(Adjustment.NONE)
                && usual.filter(found -> !found.sources().isEmpty() && found.way() instanceof Adjustment.Way.Usual)
                        .isPresent()) {
            // With what it always needs, the constructor gets as far as what it really objects to.
            return adjust(node, usual);
        }
        if (door != null && doors.goAround(rejection, door, typePasses)) {
            return true;
        } else if (Trials.open(node).isEmpty() && (door != null || typePasses)) {
            throw DoorRepair.invalid(rejection);
        }
        return false;
    }

    /** What a type with no layers needs, through its usual door or else another. */
    private static Optional<Adjustment> ofType(Trials trials) {
        Stream<Adjustment> otherDoors = trials.plan().model().doors().stream()
                .skip(1)
                .map(door -> Adjustment.NONE.going(new Adjustment.Way.Through(door)));
        return first(trials, trials.plan(), Adjustment.NONE, trials.complaint(), Trials.THOROUGH)
                .or(() -> otherDoors
                        .flatMap(start -> (trials.passes(start, Trials.THOROUGH)
                                        ? Optional.of(start)
                                        : new GuardSearch(trials, trials.plan(), start).find())
                                .stream())
                        .findFirst());
    }

    /** A door's code says most about what it wants, so that is read first. */
    private static Optional<Adjustment> first(Trials trials, Plan plan, Adjustment current, String hints, int times) {
        Supplier<Optional<Adjustment>> read = () -> new GuardSearch(trials, plan, current).find();
        Supplier<Optional<Adjustment>> guessed =
                () -> trials.first(new AdjustmentCandidates(plan, current, hints).candidates(), times);
        List<Integer> failedAt = current.doorFor(plan) == null ? null : trials.failedAt(current, 0);
        return failedAt != null && !failedAt.contains(Integer.MAX_VALUE)
                ? read.get().or(guessed)
                : guessed.get().or(read);
    }

    private boolean search(Rejection rejection, Trials.Demand demand) {
        Node node = rejection.node();
        Optional<Adjustment> usual = usual(
                node,
                rejection.reason(),
                demand,
                ofType -> ofType.passes(Adjustment.NONE, Trials.THOROUGH) ? Optional.empty() : ofType(ofType));
        boolean allInferred = node.instance() == null && DoorRepair.given(node).isEmpty();
        if (usual.isPresent()
                && (allInferred || (isInferred(node.plan(), node.model().attributes()) && !hasCallbacks(node)))) {
            return adjust(node, usual);
        }
        Trials trials = Trials.like(node, demand, this::mend);
        Adjustment current = node.adjustment();
        if (trials.passes(current, Trials.THOROUGH)) {
            // Either a callback broke it, and other inferred values would not help, or its values were a rare draw.
            return !hasCallbacks(node) && redraw(node, MOST_REDRAWS);
        }
        int times = trials.passes(current, Trials.USUAL) ? Trials.THOROUGH : Trials.USUAL;
        // Another door would skip the checks on what was given.
        Stream<Adjustment> sameDoor = usual.stream()
                .filter(found -> allInferred || found.way() instanceof Adjustment.Way.Usual || takesGiven(found, node));
        boolean adjusted = adjust(
                node,
                trials.first(sameDoor, times)
                        .or(() -> first(trials, node.plan(), current, rejection.hints(), times))
                        .or(() -> node.plan()
                                .defaults()
                                .fallbackFor(node.model().type())
                                .filter(any -> allInferred)
                                .map(current::constructedBy)));
        return adjusted
                || (!hasCallbacks(node) && trials.passesAtTimes(current) && redraw(node, MOST_REDRAWS_BY_CHANCE));
    }

    private static boolean takesGiven(Adjustment adjustment, Node node) {
        Door door = adjustment.doorFor(node.plan());
        return door != null && door.arguments().containsAll(DoorRepair.given(node));
    }

    /** What suits the type with no layers, which is the first thing to try for an object that has had no adjustment. */
    private Optional<Adjustment> usual(
            Node node, Object rule, Trials.Demand demand, Function<Trials, Optional<Adjustment>> search) {
        return node.adjustment().equals(Adjustment.NONE) ? answer(node, rule, demand, search) : Optional.empty();
    }

    private Optional<Adjustment> answer(
            Node node, Object rule, Trials.Demand demand, Function<Trials, Optional<Adjustment>> search) {
        Answers answers = node.plan()
                .defaults()
                .attachments()
                .get(Answers.class, node, any -> new Answers(new ConcurrentHashMap<>()));
        return Lazy.in(
                answers.byQuestion(),
                new Question(rule, demand.validation() != null, demand.beforeInsert() != null, node.mayValidate()),
                any -> search.apply(Trials.ofType(node, demand, this::mend)));
    }

    private Trials.Demand demand(Node node, boolean validating, Predicate<Node> rule) {
        MappedType mapping = node.model().mapping();
        return new Trials.Demand(
                validating ? validation : null,
                mapping == null || node.attempt().strategy() != Strategy.CREATE
                        ? null
                        : mapping.beforeInsert().trial(),
                rule);
    }

    private static boolean adjust(Node node, Optional<Adjustment> found) {
        found.ifPresent(adjustment -> node.attempt().adjustments().set(node.plan(), adjustment));
        return found.isPresent();
    }

    private static boolean redraw(Node node, int most) {
        boolean worthwhile =
                node.redraws() < most && !node.attempt().numbering().isTrial();
        if (worthwhile) {
            node.redraw();
        }
        return worthwhile;
    }

    private static boolean hasCallbacks(Node node) {
        return node.isReady()
                && (node.attempt().has(Phase.AFTER_BUILD) || node.attempt().has(Phase.BEFORE_SAVE));
    }

    private static boolean isInferred(Plan plan, List<Attribute> attributes) {
        return attributes.stream().allMatch(attribute -> plan.assignment(attribute.slot()) == null);
    }
}
