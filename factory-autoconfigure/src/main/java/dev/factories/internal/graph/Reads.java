package dev.factories.internal.graph;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Association.KeyCopy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanSource;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.rows.Paths;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a generator or a callback gets when it asks for another attribute. */
public final class Reads {

    /** Puts a generator off until the row whose id it wants is saved. */
    public static final class NotSavedYet extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NotSavedYet() {
            super("An id was read before its row was saved", null, false, false);
        }
    }

    private Reads() {}

    /** Puts the running generator off until its object is about to be saved. */
    public static void awaitSaving(Attempt attempt) {
        if (!attempt.isSaving()) {
            throw new NotSavedYet();
        }
    }

    /** A direct read comes from a constructor or a callback, rather than from another attribute's generator. */
    public static @Nullable Object path(Node node, String path, boolean direct) {
        int dot = path.indexOf('.');
        int slot = node.plan().slotOf(dot < 0 ? path : path.substring(0, dot));
        if (slot >= node.model().attributes().size()) {
            if (dot >= 0) {
                throw Failure.input(Shown.value(path) + " cannot pass through a param. Read the param itself.");
            }
            return value(node, slot);
        } else if (direct && dot < 0 && node.instance() == null) {
            node.deferred().consume(slot);
        }
        List<Attribute> steps = node.model().path(path);
        Attribute first = steps.get(0);
        Optional<String> original = first.is(Flag.COPIED) && node.plan().assignment(slot) == null
                ? originalOf(node, first.name())
                : Optional.empty();
        if (original.isPresent()) {
            return path(node, original.get(), direct);
        }
        Object value = Paths.read(node.rows(), value(node, slot), steps.subList(1, steps.size()));
        Attribute last = steps.get(steps.size() - 1);
        boolean awaited = last.is(Flag.ID)
                && last.isFilledOnSave()
                && last.form().isUnset(value)
                && steps.stream().anyMatch(Attribute::isRelation);
        if (awaited && !direct && node.strategy() == Strategy.CREATE && value(node, slot) != null) {
            throw new NotSavedYet();
        }
        return value;
    }

    private static @Nullable Object value(Node node, int slot) {
        Object value = node.resolve(slot);
        Attribute attribute = slot < node.model().attributes().size()
                ? node.model().attributes().get(slot)
                : null;
        if (attribute == null || !attribute.isRelation()) {
            node.follow(slot);
        }
        if (value != Source.UNSET || attribute == null) {
            return value == Source.UNSET ? null : value;
        } else if (node.instance() != null) {
            return attribute.read(node.object());
        }
        Object trialInstance = node.plan().defaults().trialInstance();
        Object initial = trialInstance == null ? attribute.form().zero() : attribute.read(trialInstance);
        if (!attribute.form().isUnset(initial)) {
            node.preset(slot, initial);
        }
        return initial;
    }

    public static boolean isGiven(Plan plan, String path) {
        int dot = path.indexOf('.');
        Assignment assignment = plan.assignment(plan.slotOf(dot < 0 ? path : path.substring(0, dot)));
        if (assignment != null && dot >= 0 && assignment.source() instanceof PlanSource.One one) {
            return isGiven(one.part().plan(), path.substring(dot + 1));
        }
        return assignment != null && assignment.origin().caller();
    }

    /** An attribute may be null, but a context whose every read had to be checked would be no use in a generator. */
    @SuppressWarnings("NullAway")
    static Object unchecked(@Nullable Object value) {
        return value;
    }

    /** The path through a relation that a copied attribute takes its value from. */
    private static Optional<String> originalOf(Node node, String path) {
        for (Attribute relation : node.plan().defaults().keyed()) {
            for (KeyCopy copy : relation.keyCopies()) {
                if (copy.to().equals(path)
                        && !node.isResolving(relation.slot())
                        && isPresent(node.resolve(relation.slot()))) {
                    return Optional.of(relation.name() + "." + copy.from());
                }
            }
        }
        return Optional.empty();
    }

    /** A relation that only the schema knows of has no field, and lives in the node. */
    public static @Nullable Object related(Node node, Attribute relation) {
        Object related = relation.isReadable()
                ? relation.read(node.object())
                : node.isResolved(relation.slot()) ? node.resolve(relation.slot()) : null;
        return related == Source.UNSET ? null : related;
    }

    public static boolean isPresent(@Nullable Object value) {
        return value != null && value != Source.UNSET;
    }
}
