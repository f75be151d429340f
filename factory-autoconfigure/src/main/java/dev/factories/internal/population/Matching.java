package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.RowEquality;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds parents for one object that suit each other: diamonds close, shared columns agree, and unique keys hold. */
final class Matching {
    private static final int MOST_STEPS = 50_000;
    private static final int MOST_STEPS_FOR_OPTIONAL = 300;

    /** Optional relations could chain rows without end, and each chain stays in memory. */
    private static final int LONGEST_CHAIN = 24;

    private static final int DEEPEST_TREE = 3;

    private final Node node;
    private final Family family;
    private final Pools pools;
    private final Dice dice;
    private final List<Row> surroundings;
    private final Map<Link, Row> parents;
    private final Class<?> kind;
    private final List<List<Link>> keys;
    private Predicate<Object> suits = any -> true;
    private int steps;

    Matching(Node node, Family family, Pools pools, long seed) {
        this.node = node;
        this.family = family;
        this.pools = pools;
        this.dice = new Dice(Dice.mix(node.identity(), seed));
        this.surroundings = family.surroundings(node);
        this.parents = family.parents(node);
        this.kind = Links.kindOf(node.owner().model());
        this.keys = Links.of(node.owner().model()).keys();
    }

    /**
     * Picks a row for each link, and for the optional ones as far as it can. Says whether it could.
     *
     * @param ahead those that the object's children will have to fill
     */
    boolean pick(List<Link> links, List<Link> ahead) {
        List<Link> all = ahead.isEmpty()
                ? links
                : Stream.concat(links.stream(), ahead.stream()).toList();
        boolean strict = !ahead.isEmpty() || !links.stream().allMatch(Link::required);
        boolean found = (strict && search(all, MOST_STEPS_FOR_OPTIONAL, link -> link.required() || link.kind() != kind))
                || (!ahead.isEmpty() && search(all, MOST_STEPS, Link::required))
                || search(links, MOST_STEPS, Link::required);
        ahead.forEach(parents::remove);
        if (found) {
            Map<Link, Row> picked = new LinkedHashMap<>(parents);
            picked.keySet().retainAll(links);
            family.pick(
                    node,
                    picked,
                    keys.stream()
                            .map(this::combination)
                            .flatMap(Optional::stream)
                            .toList());
        }
        return found;
    }

    /** Up to this many different rows for a link, given the object's parents. */
    List<Row> several(Link link, int count, Predicate<Object> fits) {
        List<Row> found = new ArrayList<>();
        boolean more = true;
        while (more && found.size() < count) {
            more = offer(link, row -> !found.contains(row) && fits.test(row.object) && found.add(row));
        }
        return found;
    }

    /** A row for one more link, given the object's other parents. */
    Optional<Row> another(Link link, Predicate<Object> suits) {
        parents.remove(link);
        this.suits = suits;
        return search(List.of(link), MOST_STEPS, any -> true)
                ? Optional.ofNullable(parents.get(link))
                : Optional.empty();
    }

    private boolean search(List<Link> links, int most, Predicate<Link> needed) {
        steps = most;
        return search(links, needed, 0);
    }

    private boolean search(List<Link> links, Predicate<Link> needed, int index) {
        if (index == links.size()) {
            return true;
        }
        Link link = links.get(index);
        Predicate<Row> leadsOn = row -> {
            if (steps-- <= 0 || !suits.test(row.object)) {
                return false;
            }
            parents.put(link, row);
            boolean found = keysHold(link) && search(links, needed, index + 1);
            if (!found) {
                parents.remove(link);
            }
            return found;
        };
        List<Row> twins =
                parents.values().stream().filter(row -> row.kind == link.kind()).toList();
        // An order's two addresses may have to be the same one.
        boolean tied =
                !twins.isEmpty() && link.required() && twins.get(0).lineage.size() > 1;
        return offer(link, row -> (!twins.contains(row) || isForced(link, row)) && leadsOn.test(row))
                || (tied && offer(link, row -> twins.contains(row) && leadsOn.test(row)))
                || (!needed.test(link) && search(links, needed, index + 1));
    }

    private boolean isForced(Link link, Row row) {
        return parents.entrySet().stream()
                        .anyMatch(other -> other.getValue().equals(row)
                                && other.getKey().attribute().sharesKeyWith(link.attribute()))
                || (link.reach() == Link.Reach.WHOLE && row.equals(Row.ofKind(ties(link), link.kind())));
    }

    private boolean offer(Link link, Predicate<Row> takes) {
        List<Row> ties = ties(link);
        Row forced = Row.ofKind(ties, link.kind());
        if (forced != null) {
            return link.target().isAssignableFrom(forced.type) && takes.test(forced);
        }
        Pool pool = pools.of(link);
        boolean inKey = keys.stream().anyMatch(key -> key.contains(link));
        // Which of the old rows are taken, only the store knows.
        boolean onlyNew =
                writesParent(link) || (keys.contains(List.of(link)) && (pool.hasNewRows() || link.ownsItsRow()));
        return pool.offer(
                ties,
                dice,
                (inKey && node.redraws() > 0) || keys.contains(List.of(link)),
                row -> !(onlyNew && row.old) && isNear(link, row) && columnsAgree(link, row) && takes.test(row));
    }

    /** Whether linking would change the parent's own row. */
    static boolean writesParent(Link link) {
        Attribute back = link.isParent() ? link.back() : null;
        return back != null && back.is(Flag.WRITTEN_ON_FLUSH);
    }

    private boolean isNear(Link link, Row row) {
        if (link.kind() == kind) {
            return row.generation < row.lineage.size() - 1 + DEEPEST_TREE;
        }
        // What belongs to another row of this kind, as a customer's address does, is not for this one.
        return (link.required() || row.generation < LONGEST_CHAIN)
                && (link.reach() == Link.Reach.ACTOR || Row.ofKind(row.lineage, kind) == null);
    }

    /** The rows that one for this link has to agree with. */
    private List<Row> ties(Link link) {
        List<Row> ties = new ArrayList<>();
        parents.forEach((other, row) -> {
            boolean whole = other.reach() == Link.Reach.WHOLE
                    && (other.kind() != link.kind() || link.reach() == Link.Reach.WHOLE);
            if (!other.equals(link) && other.kind() != kind) {
                tie(ties, link, row.lineage, whole);
            }
        });
        tie(ties, link, surroundings, true);
        return ties;
    }

    private void tie(List<Row> ties, Link link, List<Row> rows, boolean whole) {
        for (Row row : rows) {
            boolean binds = row.kind == link.kind()
                    ? link.reach() == Link.Reach.WHOLE && (whole || row.tenant)
                    : row.tenant || (whole && link.reach() != Link.Reach.ACTOR);
            if (binds && row.kind != kind && Row.ofKind(ties, row.kind) == null) {
                ties.add(row);
            }
        }
    }

    private boolean columnsAgree(Link link, Row row) {
        for (Association.KeyCopy copy : link.attribute().keyCopies()) {
            for (Map.Entry<Link, Row> other : parents.entrySet()) {
                for (Association.KeyCopy rival : other.getKey().attribute().keyCopies()) {
                    if (rival.to().equals(copy.to())
                            && other.getKey().attribute().owner()
                                    == link.attribute().owner()
                            && !(other.getValue().object instanceof Node)
                            && !RowEquality.sameValue(
                                    valueOf(link, row, copy), valueOf(other.getKey(), other.getValue(), rival))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private @Nullable Object valueOf(Link link, Row row, Association.KeyCopy copy) {
        return Paths.read(
                node.rows(),
                row.object,
                link.attribute().form().innermost().model().path(copy.from()));
    }

    private boolean keysHold(Link link) {
        return keys.stream()
                .filter(key -> key.contains(link))
                .flatMap(key -> combination(key).stream())
                .noneMatch(family::isUsed);
    }

    private Optional<Pools.Combination> combination(List<Link> key) {
        return parents.keySet().containsAll(key)
                ? Optional.of(new Pools.Combination(
                        key,
                        key.stream()
                                .map(link -> requireNonNull(parents.get(link)))
                                .toList()))
                : Optional.empty();
    }
}
