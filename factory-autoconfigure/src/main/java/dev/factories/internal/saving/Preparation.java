package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.assembly.KeyCopies;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.DeferredWork;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Graph.Link;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Readies each object for its save: its references, its copied keys, and the values that had to wait for an id. */
final class Preparation {

    /** A link that is set once all is saved, in place of what its holder has until then. */
    private record Postponed(
            Link link, Item target, @Nullable Object meanwhile) {}

    private final Attempt attempt;
    private final GivenTimestamps timestamps;
    private final StandIns standIns;
    private final Set<Item> prepared = new HashSet<>();
    private final Map<Item, List<Runnable>> beforeSave = new HashMap<>();
    private final Map<Item, Boolean> copiesKeys = new HashMap<>();
    private final List<Postponed> postponed = new ArrayList<>();

    private final Cycles cycles;

    Preparation(Attempt attempt, GivenTimestamps timestamps, Cycles cycles) {
        this.cycles = cycles;
        this.attempt = attempt;
        this.timestamps = timestamps;
        this.standIns = new StandIns(attempt);
    }

    /** Gives an object what only saving others could tell, and does the same for those that its save will cascade to. */
    void prepare(Item item) {
        if (!prepared.add(item)) {
            return;
        }
        beforeSave.getOrDefault(item, List.of()).forEach(Runnable::run);
        ReferenceRewriting rewriting = new ReferenceRewriting();
        for (Link link : item.links) {
            Item target = link.target();
            if (target == null) {
                standIns.attachIfCascaded(link, rewriting);
            } else if (target.saved) {
                rewriting.replace(link, link.object(), target.object);
            } else if (!prepared.contains(target) && SaveOrder.cascades(link) && canGoAlong(target, new HashSet<>())) {
                prepare(target);
            } else if (!cycles.leadsAhead(link)
                    && (!prepared.contains(target)
                            || !target.equals(item)
                            || link.attribute().isVirtual())) {
                postpone(link, target, rewriting);
            }
        }
        rewriting.finish();
        fillIn(item);
    }

    /** As {@link #prepare}, where no save cascades and every row that it refers to is there. */
    void prepareAfterItsParents(Item item) {
        follow(item, BulkPath::isReference);
        fillIn(item);
    }

    /** Has these links lead to the instances that their targets have become, as a record does when it gets its id. */
    static void follow(Item item, Predicate<Link> wanted) {
        for (Link link : item.links) {
            Item target = link.target();
            if (target != null && target.object != link.object() && wanted.test(link)) {
                ReferenceRewriting rewriting = new ReferenceRewriting();
                rewriting.replace(link, link.object(), target.object);
                rewriting.finish();
            }
        }
    }

    private void fillIn(Item item) {
        Node node = item.node;
        if (node == null) {
            item.object = KeyCopies.copy(attempt, item.model, item.object);
            fit(item);
            return;
        }
        for (DeferredWork.Late late : node.late()) {
            late.node().change(late.attribute(), resolveLate(late));
        }
        KeyCopies.copy(node);
        item.object = node.object();
        fit(item);
        timestamps.remember(item, node);
    }

    private void fit(Item item) {
        if (Savers.isStore(attempt.rows().stores(), item)) {
            Fitting.apply(attempt, item);
        }
    }

    /** Sets a link once its target is saved. Until then, a cascade must not see it. */
    private void postpone(Link link, Item target, ReferenceRewriting rewriting) {
        boolean hide = !prepared.contains(target)
                && (SaveOrder.cascades(link) || SaveOrder.isDependency(link) || isIncomplete(link, target));
        if (hide) {
            rewriting.replace(link, link.object(), null);
            LateKeys.empty(link);
        }
        // A parent's collection may be what writes the child's foreign key, so it has to hold the child by then.
        boolean early = hide && link.attribute().isMappedByOther();
        if (early) {
            beforeSave.computeIfAbsent(target, key -> new ArrayList<>()).add(() -> {
                rewriting.finish();
                ReferenceRewriting.show(List.of(link));
            });
        }
        postponed.add(new Postponed(link, target, hide && !early ? null : link.object()));
    }

    /** The parent's own life-cycle callbacks would stumble over a child whose copied keys are still empty. */
    private boolean isIncomplete(Link link, Item target) {
        return link.attribute().childRows() == null
                && link.attribute().rules().minSize() == 0
                && copiesKeys.computeIfAbsent(
                        target,
                        any -> target.links.stream()
                                .anyMatch(own -> !own.attribute().keyCopies().isEmpty()));
    }

    /** For when every object is saved. */
    void setPostponed() {
        ReferenceRewriting rewriting = new ReferenceRewriting();
        for (Postponed each : postponed) {
            Link link = each.link();
            rewriting.replace(link, each.meanwhile(), each.target().object);
            LateKeys.write(attempt, link);
        }
        rewriting.finish();
        postponed.clear();
    }

    /** Whether a cascade can insert it now: it needs no id that is still to come, and no strategy of its own. */
    private boolean canGoAlong(Item item, Set<Item> seen) {
        if (!Savers.isStore(attempt.rows().stores(), item)
                || (item.node != null && !item.node.late().isEmpty())) {
            return false;
        }
        seen.add(item);
        for (Link link : item.links) {
            if (SaveOrder.isDependency(link) && !isInTime(link, seen)) {
                return false;
            }
        }
        return true;
    }

    private boolean isInTime(Link link, Set<Item> seen) {
        Item target = requireNonNull(link.target());
        boolean coming = prepared.contains(target)
                || seen.contains(target)
                || (SaveOrder.cascades(link) && canGoAlong(target, seen));
        return target.saved || (link.attribute().keyCopies().isEmpty() && (coming || !SaveOrder.isHard(link)));
    }

    private @Nullable Object resolveLate(DeferredWork.Late late) {
        attempt.startSaving();
        try {
            return late.node().resolve(late.attribute().slot());
        } catch (Reads.NotSavedYet still) {
            throw new Failure(
                            FailureKind.MODEL,
                            attempt.headline() + ": " + late.attribute()
                                    + " reads the id of an object that is saved after it. Set it in afterCreate(...) instead.")
                    .placed();
        }
    }
}
