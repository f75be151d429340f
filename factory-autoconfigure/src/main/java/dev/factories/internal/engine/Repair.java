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
        this(node, validating, probe -> true);
    }

    private Repair(Node node, boolean validating, Predicate<Node> demand) {
        this.demand = demand;
        this.node = node;
        this.validating = validating;
        this.frozen = node.plan().copy();
        frozen.options().validated = node.mayValidate();
        frozen.options().rewriters = List.of();
        for (int slot = 0; slot < frozen.slots(); slot++) {
            Plan.Setting setting = frozen.setting(slot);
            if (setting != null && node.isResolved(slot)) {
                Object value = node.resolve(slot);
                frozen.fix(slot, (any, attribute) -> value);
            }
        }
    }

    /** Whether a variation was found, and given to the plan of the object that was rejected. */
    static boolean attempt(Failures.Rejected rejected) {
        Node node = rejected.node;
        return rejected.repairable
                && node.plan().constructor() == null
                && (new Repair(node, rejected.byValidation).search(rejected.hints)
                        || (node.instance() == null
                                && isAllInferred(node.plan())
                                && node.plan().blueprint().fallBack()));
    }

    /** Gives the node's plan the first of the candidates that meets the demand. Whether there was one. */
    static boolean meet(Node node, Predicate<Node> demand, Stream<Variation> candidates) {
        Repair repair = new Repair(node, node.mayValidate(), demand);
        Variation current = node.plan().variation();
        Call call = node.call();
        if ((call.has(Phase.AFTER_BUILD) || call.has(Phase.BEFORE_SAVE)) && repair.passes(current)) {
            // A callback broke it, and may have meant to.
            return false;
        }
        Optional<Variation> found = candidates
                .filter(candidate -> !candidate.equals(current) && repair.passes(candidate))
                .findFirst();
        found.map(repair::minimal).ifPresent(node.plan()::vary);
        return found.isPresent();
    }

    private static boolean isAllInferred(Plan plan) {
        return plan.model().parameters().stream().allMatch(parameter -> plan.setting(parameter.slot()) == null);
    }

    /** Tries the life-cycle callbacks of each entity type on its first create. Whether that changed any plan. */
    static boolean rehearseSaving(Call call) {
        boolean changed = false;
        for (Node node : call.nodes()) {
            MappedType mapping = node.model().mapping();
            if (mapping != null
                    && mapping.beforeInsert() != null
                    && node.plan().constructor() == null
                    && node.plan().blueprint().startRehearsal()) {
                changed |= new Repair(node, false).learnFrom(mapping.beforeInsert());
            }
        }
        if (changed) {
            call.keepNumbers();
        }
        return changed;
    }

    /** Learns which optional values the callbacks need, and which values they set themselves. */
    private boolean learnFrom(Consumer<Object> beforeInsert) {
        Blueprint blueprint = node.plan().blueprint();
        frozen.clearSettings();
        Variation variation = passes(Variation.NONE)
                ? Variation.NONE
                : find(Variation.NONE, "").orElse(Variation.NONE);
        Set<Integer> leftToIt = new HashSet<>();
        for (Attribute attribute : blueprint.values) {
            if (blueprint.inferred(attribute).isWanted()
                    && !attribute.form().primitive()
                    && !attribute.form().isPlural()) {
                Node probe = rehearse(variation.with(attribute.slot(), Source.NONE), 0);
                if (probe != null
                        && attribute.read(probe.object()) == null
                        && survives(beforeInsert, probe)
                        && attribute.read(probe.object()) != null) {
                    leftToIt.add(attribute.slot());
                }
            }
        }
        blueprint.learn(variation, leftToIt);
        return !leftToIt.isEmpty() || !variation.equals(Variation.NONE);
    }

    private boolean search(String hints) {
        Variation current = node.plan().variation();
        // If the object passes in rehearsal, a callback broke it, and other inferred values would not help.
        Optional<Variation> found = passes(current) ? Optional.empty() : find(current, hints);
        found.ifPresent(variation -> {
            node.plan().vary(variation);
            node.plan().blueprint().favour(variation);
        });
        return found.isPresent();
    }

    private Optional<Variation> find(Variation current, String hints) {
        return Stream.concat(
                        Stream.of(node.plan().blueprint().favourite()),
                        new Variations(frozen, current, hints).candidates())
                .filter(this::passes)
                .findFirst()
                .map(this::minimal);
    }

    private Variation minimal(Variation variation) {
        Variation least = variation;
        for (int slot : variation.sources().keySet()) {
            least = variation.sources().size() > 1 && passes(least.without(slot)) ? least.without(slot) : least;
        }
        return least;
    }

    private boolean passes(Variation variation) {
        MappedType mapping = node.model().mapping();
        Consumer<Object> beforeInsert =
                mapping == null || node.call().strategy() != Strategy.CREATE ? null : mapping.beforeInsert();
        return IntStream.range(0, REHEARSALS).allMatch(seed -> {
            Node probe = rehearse(variation, seed);
            return probe != null && (beforeInsert == null || survives(beforeInsert, probe)) && demand.test(probe);
        });
    }

    /** A throw-away object, or null if it is rejected too. The first rejection is the one that gets reported. */
    private @Nullable Node rehearse(Variation variation, int seed) {
        frozen.vary(variation);
        Call call = new Call(frozen, Strategy.BUILD, new Numbering(seed == 0 ? node.identity() : seed, true), null);
        try {
            Node probe = call.startRoot(0);
            Assembly.assemble(probe);
            return validating
                            && Validation.findings(call, new Graph(call)).stream()
                                    .anyMatch(finding -> probe.equals(finding.item().node))
                    ? null
                    : probe;
        } catch (Failures.Rejected | FactoryException rejectedToo) {
            return null;
        }
    }

    private static boolean survives(Consumer<Object> beforeInsert, Node probe) {
        try {
            beforeInsert.accept(probe.object());
            return true;
        } catch (RuntimeException needsMore) {
            return false;
        }
    }
}
