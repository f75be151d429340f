package dev.factories.internal.validation;

import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.SavingNeeds;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.recipe.Source;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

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
        Consumer<Object> beforeInsert = mapping == null ? null : mapping.beforeInsert();
        return beforeInsert == null
                ? SavingNeeds.NONE
                : node.plan()
                        .defaults()
                        .attachments()
                        .get(SavingNeeds.class, node, any -> nesting.onTrial(() -> learn(node, beforeInsert)));
    }

    private SavingNeeds learn(Node node, Consumer<Object> beforeInsert) {
        Trials trials = Trials.ofType(node, new Trials.Demand(null, beforeInsert, any -> true), repair::mend);
        Adjustment needed = trials.passes(Adjustment.NONE, Trials.USUAL)
                ? Adjustment.NONE
                : trials.first(new AdjustmentCandidates(trials.plan(), Adjustment.NONE, "").candidates(), Trials.USUAL)
                        .orElse(Adjustment.NONE);
        Adjustment all = needed;
        Set<Integer> leftToThem = new HashSet<>();
        for (Attribute attribute : node.plan().defaults().values()) {
            if (TypeInference.of(node.plan()).inferred(attribute).isWanted()
                    && !attribute.form().primitive()
                    && !attribute.form().isPlural()) {
                Node trial = trials.make(needed.with(attribute.slot(), Source.NONE), 0);
                if (trial != null
                        && attribute.read(trial.object()) == null
                        && trials.survivesCallbacks(trial)
                        && attribute.read(trial.object()) != null) {
                    leftToThem.add(attribute.slot());
                    all = all.with(attribute.slot(), Source.NONE);
                }
            }
        }
        return new SavingNeeds(all, Set.copyOf(leftToThem));
    }
}
