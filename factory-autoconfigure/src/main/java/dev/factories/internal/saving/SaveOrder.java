package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Failure;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Graph.Link;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.spi.FailureKind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Puts each new object after those that it refers to. A loop is broken at an optional or a deferrable link, or reported. */
final class SaveOrder {
    private final Attempt attempt;
    private final Set<Item> ordered = new LinkedHashSet<>();
    private final Set<Item> open = new HashSet<>();
    private final Deque<Link> trail = new ArrayDeque<>();

    private final Cycles cycles;

    private SaveOrder(Attempt attempt, Cycles cycles) {
        this.attempt = attempt;
        this.cycles = cycles;
    }

    /** Tells the cycles which links come before the rows that they lead to. */
    static List<Item> of(Attempt attempt, Graph graph, Cycles cycles) {
        SaveOrder order = new SaveOrder(attempt, cycles);
        for (Item item : graph.items()) {
            if (item.isStoredAlone()) {
                order.visit(item);
            }
        }
        return List.copyOf(order.ordered);
    }

    /** Whether the holder's row has the foreign key, or its join table needs the other row. */
    static boolean isDependency(Link link) {
        return link.target() != null && (link.key() || !link.attribute().isMappedByOther());
    }

    /** Whether the holder's row cannot be inserted without it. */
    static boolean isHard(Link link) {
        return isDependency(link)
                && !link.attribute().form().isPlural()
                && link.attribute().rules().isRequired();
    }

    static boolean cascades(Link link) {
        Association association = link.attribute().association();
        return association != null && association.cascades() && !link.key();
    }

    private void visit(Item item) {
        if (ordered.contains(item) || !open.add(item)) {
            return;
        }
        for (Link link : item.links) {
            if (isHard(link)
                    && Cycles.mayLeadAhead(link)
                    && needsOpen(requireNonNull(link.target()), new HashSet<>())) {
                cycles.add(link);
            } else if (isHard(link)) {
                followHard(item, link);
            }
        }
        if (leadsToUnordered(item)) {
            prefer(item, new HashSet<>());
        }
        open.remove(item);
        ordered.add(item);
    }

    private boolean leadsToUnordered(Item item) {
        for (Link link : item.links) {
            if (link.target() != null && !ordered.contains(link.target())) {
                return true;
            }
        }
        return false;
    }

    private void followHard(Item item, Link link) {
        Item target = requireNonNull(link.target());
        trail.addLast(link);
        if (open.contains(target) && (!target.equals(item) || getsIdByInsert(item))) {
            throw loop(target);
        }
        visit(target);
        trail.removeLast();
    }

    private static boolean getsIdByInsert(Item item) {
        return !(item.node != null && item.node.plan().options().keepsId())
                && item.model.id().stream()
                        .anyMatch(path -> item.model.last(path).is(MappedAttribute.Flag.GENERATED_BY_INSERT));
    }

    /** Saves first, where no loop forbids it, what the item refers to, and what the objects that it cascades to do. */
    private void prefer(Item item, Set<Item> seen) {
        seen.add(item);
        for (Link link : item.links) {
            Item target = link.target();
            if (target == null || ordered.contains(target) || seen.contains(target)) {
                continue;
            }
            if (isDependency(link) && !needsOpen(target, new HashSet<>())) {
                visit(target);
            } else if (cascades(link) && !open.contains(target)) {
                prefer(target, seen);
            }
        }
    }

    private boolean needsOpen(Item item, Set<Item> seen) {
        return open.contains(item)
                || (!ordered.contains(item)
                        && seen.add(item)
                        && item.links.stream()
                                .filter(SaveOrder::isHard)
                                .anyMatch(link -> needsOpen(requireNonNull(link.target()), seen)));
    }

    private Failure loop(Item start) {
        List<Link> loop = trail.stream()
                .dropWhile(link -> !link.holder().owner().equals(start))
                .toList();
        String steps = loop.stream().map(link -> link.attribute().toString()).collect(joining(" -> "));
        Attribute first = loop.get(0).attribute();
        return new Failure(
                        FailureKind.MODEL,
                        attempt.headline() + ": required relations form a loop, so no row can be inserted first: "
                                + steps
                                + " -> "
                                + start.model
                                + ". Make one of these columns nullable"
                                + (first.isVirtual()
                                                && start.model.mapping() != null
                                                && start.model.mapping().table().plainName() != null
                                        ? " or its key deferrable"
                                        : "")
                                + ", or link to a row that is there already: .with(\"" + first.name() + "."
                                + (first.keyCopies().isEmpty()
                                        ? "id"
                                        : first.keyCopies().get(0).from())
                                + "\", ...) in "
                                + FailurePlaces.definitionOf(loop.get(0).holder().model) + ".")
                .placed();
    }
}
