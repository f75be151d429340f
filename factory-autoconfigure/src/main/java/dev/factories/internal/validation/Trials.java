package dev.factories.internal.validation;

import dev.factories.FactoryException;
import dev.factories.internal.assembly.Assembly;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Adjustments;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Numbering;
import dev.factories.internal.numbering.Shard;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Chain;
import dev.factories.internal.recipe.Origin;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes objects of one plan with other inferred values, to see which of those it accepts. None of them is kept. */
final class Trials {

    /** An adjustment that passes by luck half the time gets through once in 256. */
    static final int USUAL = 8;

    /** For a rule that the usual values mostly pass. */
    static final int THOROUGH = 64;

    private static final int MOST_NESTED_REPAIRS = 8;

    /**
     * What an object has to pass, besides being constructed.
     *
     * @param validation null if it need not be valid
     * @param beforeInsert its own life-cycle callbacks, if it has to get through those
     */
    record Demand(@Nullable Validation validation, @Nullable Consumer<Object> beforeInsert, Predicate<Node> rule) {}

    private final Attempt outer;
    private final Plan plan;
    private final Demand demand;
    private final Mode mode;
    private final Adjustments adjustments;
    private final IntFunction<Numbering> numbering;
    private final Predicate<Rejection> mendNested;
    private final Set<Plan> hopeless = new HashSet<>();
    private String complaint = "";
    private List<Integer> reached = List.of();

    private Trials(
            Node node,
            Plan plan,
            Demand demand,
            Adjustments adjustments,
            IntFunction<Numbering> numbering,
            Predicate<Rejection> mendNested) {
        this.outer = node.attempt();
        boolean validated = node.mayValidate();
        this.plan = plan.with(List.of((draft, origin) -> draft.options().validated = validated), Origin.INFERRED);
        this.demand = demand;
        this.mode = new Mode.Trial(Chain.plus(open(node), node.model()));
        this.adjustments = adjustments;
        this.numbering = numbering;
        this.mendNested = mendNested;
    }

    /** On objects that borrow the layers' values from the node, so that no generator of the user's has to run again. */
    static Trials like(Node node, Demand demand, Predicate<Rejection> mendNested) {
        Plan borrowing = node.plan().replacing(slot -> {
            Object value = node.isResolved(slot) ? node.resolve(slot) : null;
            return node.isResolved(slot) ? (Computed) (any, attribute) -> value : null;
        });
        return new Trials(
                node,
                borrowing,
                demand,
                node.attempt().adjustments().copy(),
                seed -> new Numbering(seed == 0 ? node.identity() : seed, true, Shard.WHOLE),
                mendNested);
    }

    /** On objects of the node's type with no layers. The outcome depends on nothing but the type, and so can be remembered. */
    static Trials ofType(Node node, Demand demand, Predicate<Rejection> mendNested) {
        return new Trials(
                node,
                node.plan().defaults().barePlan(),
                demand,
                new Adjustments(),
                Numbering::fromTheStart,
                mendNested);
    }

    /** The types whose repair has led to this node. */
    static List<TypeModel> open(Node node) {
        return node.attempt().mode() instanceof Mode.Trial trial ? trial.open() : List.of();
    }

    Plan plan() {
        return plan;
    }

    /** What was said against the last object that failed. */
    String complaint() {
        return complaint;
    }

    /** How far the last object got: the lines at which its construction failed, from the outermost call inwards. Null if it did not. */
    @Nullable
    List<Integer> failedAt(Adjustment adjustment, int seed) {
        reached = List.of();
        return passesOnce(adjustment, seed) ? null : reached;
    }

    /** The first that passes, without those of its changes that it does not need. */
    Optional<Adjustment> first(Stream<Adjustment> candidates, int times) {
        return candidates
                .filter(candidate -> passes(candidate, times))
                .findFirst()
                .map(found -> minimal(found, times));
    }

    Adjustment minimal(Adjustment adjustment, int times) {
        Adjustment least = adjustment;
        for (int slot : adjustment.sources().keySet()) {
            least = adjustment.sources().size() > 1 && passes(least.without(slot), times) ? least.without(slot) : least;
        }
        return least;
    }

    boolean passes(Adjustment adjustment, int times) {
        return IntStream.range(0, times).allMatch(seed -> passesOnce(adjustment, seed));
    }

    boolean passesAtTimes(Adjustment adjustment) {
        return IntStream.rangeClosed(1, USUAL * 2).anyMatch(seed -> passesOnce(adjustment, seed));
    }

    private boolean passesOnce(Adjustment adjustment, int seed) {
        Node trial = make(adjustment, seed);
        return trial != null && survivesCallbacks(trial) && demand.rule().test(trial);
    }

    /** Null if it is rejected too. */
    @Nullable
    Node make(Adjustment adjustment, int seed) {
        adjustments.set(plan, adjustment);
        for (int repairs = 0; repairs < MOST_NESTED_REPAIRS; repairs++) {
            Attempt attempt = new Attempt(
                    outer.surroundings(),
                    plan,
                    mode,
                    numbering.apply(seed),
                    outer.rows().offline(),
                    adjustments);
            try {
                Node trial = attempt.startRoot(0);
                Assembly.assemble(trial);
                reached = List.of(Integer.MAX_VALUE);
                return isValid(trial) ? trial : null;
            } catch (Rejection rejection) {
                if (!isMended(rejection)) {
                    complaint = rejection.hints();
                    reached = rejection.node().holder() != null
                            ? List.of()
                            : rejection.node().instance() == null ? rejection.lines() : List.of(Integer.MAX_VALUE);
                    return null;
                }
            } catch (FactoryException impossible) {
                return null;
            }
        }
        return null;
    }

    /** An object inside this one may have a guard of its own. */
    private boolean isMended(Rejection rejection) {
        Node inner = rejection.node();
        if (inner.holder() == null
                || open(inner).contains(inner.model())
                || hopeless.contains(inner.plan().base())) {
            return false;
        }
        return mendNested.test(rejection) || !hopeless.add(inner.plan().base());
    }

    private boolean isValid(Node trial) {
        Validation validation = demand.validation();
        List<Validation.Finding> own = validation == null
                ? List.of()
                : validation.findings(trial.attempt(), new Graph(trial.attempt())).stream()
                        .filter(finding -> trial.equals(finding.item().node))
                        .toList();
        complaint = own.isEmpty() ? complaint : Validation.hints(own);
        return own.isEmpty();
    }

    boolean survivesCallbacks(Node trial) {
        try {
            Optional.ofNullable(demand.beforeInsert()).ifPresent(callbacks -> callbacks.accept(trial.object()));
            return true;
        } catch (RuntimeException needsMore) {
            return false;
        }
    }
}
