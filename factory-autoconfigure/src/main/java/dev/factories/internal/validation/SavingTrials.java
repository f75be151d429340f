package dev.factories.internal.validation;

import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.SavingNeeds;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.BeforeInsert;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Source;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tries a type's own life-cycle callbacks, once, to learn which optional values they need and which they set themselves. */
public final class SavingTrials {
    private final Repair repair;
    private final Nesting nesting;

    public SavingTrials(Repair repair, Nesting nesting) {
        this.repair = repair;
        this.nesting = nesting;
    }

    public SavingNeeds needsOf(Node node) {
        MappedType mapping = node.model().mapping();
        if (mapping == null || mapping.beforeInsert().equals(BeforeInsert.NOTHING)) {
            return SavingNeeds.NONE;
        }
        Consumer<Object> trial = mapping.beforeInsert().trial();
        return node.plan()
                .defaults()
                .attachments()
                .get(
                        SavingNeeds.class,
                        node,
                        any -> trial == null
                                ? asRead(node, mapping.beforeInsert())
                                : nesting.onTrial(() -> learn(node, trial)));
    }

    /** For callbacks that must not be tried. */
    private static SavingNeeds asRead(Node node, BeforeInsert code) {
        Plan usual = node.plan().defaults().barePlan();
        return leaving(
                new AdjustmentCandidates(usual, Adjustment.NONE, "")
                        .fillingOptional(code.needs(), node.model().type()),
                candidates(node).filter(attribute -> code.sets().contains(attribute.name())));
    }

    /** The values that inference would fill, and that can be left empty for a callback. */
    private static Stream<Attribute> candidates(Node node) {
        return node.plan().defaults().values().stream()
                .filter(attribute ->
                        TypeInference.of(node.plan()).inferred(attribute).isWanted()
                                && !attribute.form().primitive()
                                && !attribute.form().isPlural());
    }

    private static SavingNeeds leaving(Adjustment needed, Stream<Attribute> setByCallbacks) {
        Set<Integer> slots = setByCallbacks.map(Attribute::slot).collect(Collectors.toUnmodifiableSet());
        Adjustment all = needed;
        for (int slot : slots) {
            all = all.with(slot, Source.NONE);
        }
        return new SavingNeeds(all, slots);
    }

    private SavingNeeds learn(Node node, Consumer<Object> beforeInsert) {
        Trials trials = Trials.ofType(node, new Trials.Demand(null, beforeInsert, any -> true), repair::mend);
        Adjustment needed = trials.passes(Adjustment.NONE, Trials.USUAL)
                ? Adjustment.NONE
                : trials.first(new AdjustmentCandidates(trials.plan(), Adjustment.NONE, "").candidates(), Trials.USUAL)
                        .orElse(Adjustment.NONE);
        return leaving(needed, candidates(node).filter(attribute -> {
            Node trial = trials.make(needed.with(attribute.slot(), Source.NONE), 0);
            return trial != null
                    && attribute.read(trial.object()) == null
                    && trials.survivesCallbacks(trial)
                    && attribute.read(trial.object()) != null;
        }));
    }
}
