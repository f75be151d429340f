package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.Strategy;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.recipe.Chain;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.Rows;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How the objects of one attempt are related, to each other and to stored rows. */
final class Family {
    final Attempt attempt;

    private final Pools pools;
    private final IdentityHashMap<Node, Row> rows = new IdentityHashMap<>();
    private final IdentityHashMap<Node, Map<Link, Row>> picked = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Node> nodes = new IdentityHashMap<>();
    private final Set<Pools.Combination> used = new HashSet<>();
    private int nodesSeen;

    Family(Attempt attempt, Pools pools) {
        this.attempt = attempt;
        this.pools = pools;
    }

    /** The parents that were picked for an object. Null until that is done. */
    @Nullable
    Map<Link, Row> picked(Node node) {
        return picked.get(node);
    }

    void pick(Node node, Map<Link, Row> parents, List<Pools.Combination> combinations) {
        picked.put(node, parents);
        used.addAll(combinations);
    }

    boolean isUsed(Pools.Combination combination) {
        return used.contains(combination) || pools.isUsed(combination);
    }

    /** An object's parents as far as they are known, whoever chose them. */
    Map<Link, Row> parents(Node node) {
        Map<Link, Row> parents = new LinkedHashMap<>();
        Map<Link, Row> own = picked.getOrDefault(node, Map.of());
        Node holder = node.holder();
        for (Link link : Links.of(node.model()).own()) {
            int slot = link.attribute().slot();
            Object value = link.isParent() && node.isResolved(slot) ? Wrapper.open(node.resolve(slot)) : null;
            Row row = own.get(link);
            if (Reads.isPresent(value) && (row == null || row.object != value)) {
                row = holder != null && value == holder.owner().instance()
                        ? of(holder.owner())
                        : ofObject(requireNonNull(value));
            }
            if (row != null) {
                parents.put(link, row);
            }
        }
        return parents;
    }

    /** What an object belongs to by the place that it is made for. */
    List<Row> surroundings(Node node) {
        Node holder = node.holder();
        if (holder == null) {
            return List.of();
        }
        Row row = of(holder.owner());
        describe(holder.owner(), row);
        Link via = Links.of(holder.model()).of(requireNonNull(node.via()));
        boolean child = node.model().isEntity() && (via == null || via.role() == Link.Role.CHILDREN);
        return child ? row.lineage : row.lineage.subList(1, row.lineage.size());
    }

    private @Nullable Row ofObject(Object object) {
        for (; nodesSeen < attempt.nodes().size(); nodesSeen++) {
            nodes.put(attempt.nodes().get(nodesSeen).object(), attempt.nodes().get(nodesSeen));
        }
        Node node = nodes.get(object);
        if (node == null) {
            return pools.stored().of(object).orElse(null);
        }
        boolean known = rows.containsKey(node);
        Row row = of(node);
        if (!known) {
            describe(node, row);
        }
        return row;
    }

    private Row of(Node node) {
        return rows.computeIfAbsent(node, any -> new Row(node.model(), node, false, Dice.mix(node.identity(), -7)));
    }

    private void describe(Node node, Row row) {
        row.descendFrom(parents(node));
        for (Row outer : surroundings(node)) {
            if (Row.ofKind(row.lineage, outer.kind) == null) {
                row.lineage = Chain.plus(row.lineage, outer);
            }
        }
    }

    /** Offers the attempt's rows to later children, once they are saved. Returns those that it offered. */
    List<Row> settle(Rows offline) {
        List<Node> wanted = attempt.nodes().stream()
                .filter(node -> node.model().isEntity()
                        && node.strategy() == Strategy.CREATE
                        && !pools.taking(node.model().type()).isEmpty())
                .toList();
        wanted.forEach(node -> describe(node, of(node)));
        List<Pools.Combination> combinations = List.copyOf(used);
        rows.forEach((node, row) -> row.saved(node.object(), Paths.id(offline, node.model(), node.object())));
        List<Row> settled = wanted.stream().map(this::of).toList();
        settled.forEach(row -> pools.taking(row.type).forEach(pool -> pool.add(row)));
        combinations.forEach(pools::use);
        return settled;
    }
}
