package dev.factories.internal.engine;

import dev.factories.FactoryException;
import dev.factories.Strategy;
import dev.factories.internal.engine.Layer.Callback.Phase;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedType;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds inferred values that a type accepts, when it has rejected the usual ones by a rule that cannot be read: a
 * constructor's check, a setter's, a life-cycle callback's, or a constraint on the whole object.
 *
 * <p>The search runs on throw-away objects that borrow the layers' values from the rejected one, so no generator or
 * callback of the user's runs again.
 */
final class Repair {
    /** A variation that passes by luck half the time gets through once in 256. */
    private static final int REHEARSALS = 8;

    private final Node node;
    private final Plan frozen;
    private final boolean validating;

    private final Predicate<Node> demand;

    private Repair(Node node, boolean validating) {
        this(node, validating, trial -> true);
    }

    private Repair(Node node, boolean validating, Predicate<Node> demand) {
        this.demand = demand;
        this.node = node;
        this.validating = validating;
        this.frozen = node.plan().copy();
        frozen.options().validated = node.mayValidate();
        frozen.options().rewriters = List.of();
        for (int slot = 0; slot < frozen.slots(); slot++) {
            Plan.Assignment assignment = frozen.assignment(slot);
            if (assignment != null && node.isResolved(slot)) {
                Object value = node.resolve(slot);
                frozen.fix(slot, (any, attribute) -> value);
            }
        }
    }

    /** Whether a variation was found, and given to the plan of the object that was rejected. */
    static boolean attempt(FailurePlaces.Rejected rejected) {
        Node node = rejected.node;
        return rejected.repairable
                && node.plan().constructor() == null
                && (new Repair(node, rejected.byValidation).search(rejected.hints)
                        || (node.instance() == null
                                && isAllInferred(node.plan())
                                && node.plan().defaults().fallBack()));
    }

    /** Gives the node's plan the first of the candidates that meets the demand. Whether there was one. */
    static boolean meet(Node node, Predicate<Node> demand, Stream<Adjustment> candidates) {
        Repair repair = new Repair(node, node.mayValidate(), demand);
        Adjustment current = node.plan().adjustment();
        Attempt attempt = node.attempt();
        if ((attempt.has(Phase.AFTER_BUILD) || attempt.has(Phase.BEFORE_SAVE)) && repair.passes(current)) {
            // A callback broke it, and may have meant to.
            return false;
        }
        Optional<Adjustment> found = candidates
                .filter(candidate -> !candidate.equals(current) && repair.passes(candidate))
                .findFirst();
        found.map(repair::minimal).ifPresent(node.plan()::vary);
        return found.isPresent();
    }

    private static boolean isAllInferred(Plan plan) {
        return plan.model().parameters().stream().allMatch(parameter -> plan.assignment(parameter.slot()) == null);
    }

    /** Tries the life-cycle callbacks of each entity type on its first create. Whether that changed any plan. */
    static boolean rehearseSaving(Attempt attempt) {
        boolean changed = false;
        for (Node node : attempt.nodes()) {
            MappedType mapping = node.model().mapping();
            if (mapping != null
                    && mapping.beforeInsert() != null
                    && node.plan().constructor() == null
                    && node.plan().defaults().startRehearsal()) {
                changed |= new Repair(node, false).learnFrom(mapping.beforeInsert());
            }
        }
        if (changed) {
            attempt.keepNumbers();
        }
        return changed;
    }

    /** Learns which optional values the callbacks need, and which values they set themselves. */
    private boolean learnFrom(Consumer<Object> beforeInsert) {
        TypeDefaults defaults = node.plan().defaults();
        frozen.clearSettings();
        Adjustment adjustment = passes(Adjustment.NONE)
                ? Adjustment.NONE
                : find(Adjustment.NONE, "").orElse(Adjustment.NONE);
        Set<Integer> leftToIt = new HashSet<>();
        for (Attribute attribute : defaults.values) {
            if (defaults.inferred(attribute).isWanted()
                    && !attribute.form().primitive()
                    && !attribute.form().isPlural()) {
                Node trial = rehearse(adjustment.with(attribute.slot(), Source.NONE), 0);
                if (trial != null
                        && attribute.read(trial.object()) == null
                        && survives(beforeInsert, trial)
                        && attribute.read(trial.object()) != null) {
                    leftToIt.add(attribute.slot());
                }
            }
        }
        defaults.learn(adjustment, leftToIt);
        return !leftToIt.isEmpty() || !adjustment.equals(Adjustment.NONE);
    }

    private boolean search(String hints) {
        Adjustment current = node.plan().adjustment();
        // If the object passes in rehearsal, a callback broke it, and other inferred values would not help.
        Optional<Adjustment> found = passes(current) ? Optional.empty() : find(current, hints);
        found.ifPresent(adjustment -> {
            node.plan().vary(adjustment);
            node.plan().defaults().favour(adjustment);
        });
        return found.isPresent();
    }

    private Optional<Adjustment> find(Adjustment current, String hints) {
        return Stream.concat(
                        Stream.of(node.plan().defaults().favourite()),
                        new AdjustmentCandidates(frozen, current, hints).candidates())
                .filter(this::passes)
                .findFirst()
                .map(this::minimal);
    }

    private Adjustment minimal(Adjustment adjustment) {
        Adjustment least = adjustment;
        for (int slot : adjustment.sources().keySet()) {
            least = adjustment.sources().size() > 1 && passes(least.without(slot)) ? least.without(slot) : least;
        }
        return least;
    }

    private boolean passes(Adjustment adjustment) {
        MappedType mapping = node.model().mapping();
        Consumer<Object> beforeInsert =
                mapping == null || node.attempt().strategy() != Strategy.CREATE ? null : mapping.beforeInsert();
        return IntStream.range(0, REHEARSALS).allMatch(seed -> {
            Node trial = rehearse(adjustment, seed);
            return trial != null && (beforeInsert == null || survives(beforeInsert, trial)) && demand.test(trial);
        });
    }

    /** A throw-away object, or null if it is rejected too. The first rejection is the one that gets reported. */
    private @Nullable Node rehearse(Adjustment adjustment, int seed) {
        frozen.vary(adjustment);
        Attempt attempt =
                new Attempt(frozen, Strategy.BUILD, new Numbering(seed == 0 ? node.identity() : seed, true), null);
        try {
            Node trial = attempt.startRoot(0);
            Assembly.assemble(trial);
            return validating
                            && Validation.findings(attempt, new Graph(attempt)).stream()
                                    .anyMatch(finding -> trial.equals(finding.item().node))
                    ? null
                    : trial;
        } catch (FailurePlaces.Rejected | FactoryException rejectedToo) {
            return null;
        }
    }

    private static boolean survives(Consumer<Object> beforeInsert, Node trial) {
        try {
            beforeInsert.accept(trial.object());
            return true;
        } catch (RuntimeException needsMore) {
            return false;
        }
    }
}
