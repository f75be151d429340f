package dev.factories.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.PathStep;
import dev.factories.internal.model.Rules;
import dev.factories.internal.recipe.Chain;
import dev.factories.internal.recipe.Count;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The source of a collection or a map that layers put together: runs of elements, and changes to some of them. */
public final class Elements implements PlanSource {
    /** The index of a change that applies to every element. */
    static final int ALL = PathStep.ALL;

    /** Elements that one layer put there. */
    public sealed interface Run {}

    /** New objects. The parts take turns, so one part can stand for all. */
    public record Made(List<NestedRecipe> parts, Count count) implements Run {}

    /** Whatever another source gives. */
    public record Given(Source source) implements Run {}

    /** A layer for the element at an index. If there is none yet, it is made from the fallback. */
    public record Change(int index, Layer layer, Origin origin, NestedRecipe fallback, Chain<Run> earlier) {}

    private record Changed(NestedRecipe part, int index) {}

    private static final int USUAL_SIZE = 2;

    private final Chain<Run> added;
    private final Chain<Change> applied;
    private final Lazy<List<Run>> runs;
    private final Lazy<List<Change>> changes;
    private final Lazy<NavigableMap<Integer, List<Change>>> changesByIndex = new Lazy<>(this::byIndex);
    private final Map<Changed, NestedRecipe> changed = new ConcurrentHashMap<>();

    private Elements(Chain<Run> added, Chain<Change> applied) {
        this.added = added;
        this.applied = applied;
        this.runs = new Lazy<>(added::toList);
        this.changes = new Lazy<>(applied::toList);
    }

    private Elements(Run run) {
        this(new Chain<Run>().plus(run), new Chain<>());
    }

    static Elements made(List<NestedRecipe> parts, Count count) {
        return new Elements(new Made(parts, count));
    }

    static Elements of(Source source) {
        return source instanceof Elements elements ? elements : new Elements(new Given(source));
    }

    Elements plus(Elements more) {
        Chain<Run> all = added;
        for (Run run : more.runs()) {
            all = all.plus(run);
        }
        return new Elements(all, applied);
    }

    Elements changing(int index, Layer layer, Origin origin, NestedRecipe fallback) {
        return new Elements(added, applied.plus(new Change(index, layer, origin, fallback, added)));
    }

    /** Whether a path leads into any of them. */
    public boolean isChanged() {
        return !applied.isEmpty();
    }

    /** How many elements inference gives a collection that it fills. */
    public static int inferredSize(Attribute attribute, Form form) {
        Rules rules = form.rules();
        boolean sparing =
                rules.minSize() > 0 || attribute.association() != null || (attribute.isMapped() && rules.isRequired());
        return sparing ? rules.minSize() : Math.min(USUAL_SIZE, rules.maxSize());
    }

    /** The part that makes the element at an index, as far as that is known without making any. */
    Optional<NestedRecipe> partAt(int index) {
        int start = 0;
        for (Run run : runs()) {
            if (run instanceof Made made && !made.parts().isEmpty()) {
                if (made.count().generator() != null
                        || index < start + made.count().fixed()) {
                    return Optional.of(
                            made.parts().get((index - start) % made.parts().size()));
                }
                start += made.count().fixed();
            }
        }
        return Optional.empty();
    }

    public List<Run> runs() {
        return runs.get();
    }

    /** The changes that reach each index, in their order. Those under {@link #ALL} are for any index that has no own. */
    private NavigableMap<Integer, List<Change>> byIndex() {
        List<Change> common = new ArrayList<>();
        NavigableMap<Integer, List<Change>> byIndex = new TreeMap<>(Map.of(ALL, common));
        for (Change change : changes.get()) {
            if (change.index() == ALL) {
                byIndex.values().forEach(reaching -> reaching.add(change));
            } else {
                byIndex.computeIfAbsent(change.index(), any -> new ArrayList<>(common))
                        .add(change);
            }
        }
        return byIndex;
    }

    /** The recipe for the element at an index, with the changes that reach it. */
    public NestedRecipe changed(NestedRecipe part, int index) {
        if (applied.isEmpty()) {
            return part;
        }
        int own = changesByIndex.get().containsKey(index) ? index : ALL;
        return changed.computeIfAbsent(new Changed(part, own), key -> {
            NestedRecipe result = part;
            for (Change change : requireNonNull(changesByIndex.get().get(own))) {
                result = result.and(change.layer(), change.origin());
            }
            if (!requireNonNull(changesByIndex.get().get(ALL)).isEmpty()) {
                part.release();
            }
            return result;
        });
    }

    public List<Change> changes() {
        return changes.get();
    }

    /** Fails if a change would reach one of these elements, which were passed in. */
    public void refuseChanges(Attribute attribute, Run run, int from, int count) {
        if (applied.isEmpty()) {
            return;
        }
        boolean all = requireNonNull(changesByIndex.get().get(ALL)).stream()
                .anyMatch(change -> change.earlier().toList().stream().anyMatch(other -> other == run));
        Integer index = all ? (Integer) from : changesByIndex.get().ceilingKey(from);
        if (index != null && index < from + count) {
            throw Failure.input(attribute + "[" + index
                    + "] is an object that was passed in, which a path cannot change. Change the object itself.");
        }
    }
}
