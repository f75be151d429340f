package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.assembly.Relatives;
import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Dice;
import dev.factories.spi.FailureKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Fills the relations and collections that no layer sets, for one chunk of a population. */
final class Choosing implements Relatives {
    private static final double OPTIONAL_FILLED = 0.9;
    private static final double OWN_TYPE_FILLED = 0.75;
    private static final List<Integer> SHARED_COUNTS = List.of(0, 1, 1, 1, 2, 2, 2, 3, 3, 4);
    private static final int MOST_COUNTED = 12;
    private static final long FOR_PARENTS = -11;

    private final Standing standing;
    private final Pools pools;
    private final Effort effort;
    private final boolean mayRunOut;
    private final Map<List<Object>, Computed> sources = new HashMap<>();
    private final Map<TypeModel, List<Link>> inOrder = new HashMap<>();

    // These belong to the latest attempt.
    private @Nullable Family family;
    private final Map<Member.Part, Tally> tallies = new HashMap<>();
    private final Map<List<Object>, List<Row>> shared = new HashMap<>();
    private int room = -1;

    /** @param mayRunOut whether a row for which no parents are left ends the chunk, rather than getting new ones */
    Choosing(Standing standing, Pools pools, Effort effort, boolean mayRunOut) {
        this.standing = standing;
        this.pools = pools;
        this.effort = effort;
        this.mayRunOut = mayRunOut;
    }

    /** How many rows had found parents when those ran out. Empty if they did not. */
    OptionalInt room() {
        return room < 0 ? OptionalInt.empty() : OptionalInt.of(room);
    }

    /** Takes note of the attempt that was saved, and returns the rows that others can now refer to. */
    List<Row> settle(Attempt saved) {
        Family last = familyOf(saved);
        tallies.forEach(standing::setTally);
        return last.settle(saved.rows().offline());
    }

    private Family familyOf(Attempt attempt) {
        if (family == null || !family.attempt.equals(attempt)) {
            family = new Family(attempt, pools);
            tallies.clear();
            shared.clear();
        }
        return family;
    }

    @Override
    public @Nullable Object resolve(Node node, @Nullable Attribute attribute) {
        Attribute relation = requireNonNull(attribute);
        TypeInference inference = TypeInference.of(node.plan());
        Link link = Links.of(node.model()).of(relation);
        int count = link == null
                ? elements(node, relation)
                : effort == Effort.ALONE || !isFree(node, relation) ? 0 : count(node, link);
        if (count == 0) {
            return inference.inferred(relation).resolve(node, relation);
        }
        node.markDrawn();
        return sources.computeIfAbsent(
                        List.of(relation, count),
                        any -> relation.form().isPlural()
                                ? inference.sized(relation, count)
                                : inference.filling(relation))
                .resolve(node, relation);
    }

    /** Whether neither a layer nor the object's own constructor has a say in it. */
    private static boolean isFree(Node node, Attribute relation) {
        return node.strategy() == Strategy.CREATE
                && Census.isOpen(node.plan(), relation)
                && (relation.childRows() != null
                        || TypeInference.of(node.plan()).inferred(relation).isFillable())
                && (node.instance() == null
                        || Containers.contents(Wrapper.open(relation.read(node.object())))
                                .isEmpty());
    }

    /** For a collection of values, or of an aggregate's parts. */
    private int elements(Node node, Attribute collection) {
        if (!effort.parts || !Member.isOwnCollection(node.model(), collection) || !isFree(node, collection)) {
            return 0;
        }
        Rules rules = collection.rules();
        Dice dice = diceFor(node, collection);
        int least = Math.max(
                rules.minSize(),
                Terms.LINES.ends(collection.form().innermost().type().getSimpleName()) ? 1 : 0);
        int most = collection.form().innermost().type().isEnum()
                ? Math.min(rules.maxSize(), collection.form().innermost().type().getEnumConstants().length)
                : rules.maxSize();
        return Math.min(most, Math.max(least, SHARED_COUNTS.get(dice.nextInt(SHARED_COUNTS.size()))));
    }

    private int count(Node node, Link link) {
        Family known = familyOf(node.attempt());
        Member.Part part = standing.partFor(link);
        Dice dice = diceFor(node, link.attribute());
        if (part != null) {
            return !effort.parts || !standing.canMake(part)
                    ? 0
                    : link.isParent() ? (dice.nextDouble() < OPTIONAL_FILLED ? 1 : 0) : children(node, part, dice);
        } else if (link.isParent()) {
            return parentsOf(node).containsKey(link) ? 1 : 0;
        } else if (link.role() == Link.Role.CHILDREN || !(effort.optional || link.required())) {
            return 0;
        }
        Rules rules = link.attribute().rules();
        // A user with every role, or a vet with every specialty, would look made up.
        int usual = Math.min(
                SHARED_COUNTS.get(dice.nextInt(SHARED_COUNTS.size())),
                (pools.of(link).size() + 1) / 2);
        int wanted = Math.min(rules.maxSize(), Math.max(rules.minSize(), usual));
        List<Row> rows = new Matching(node, known, pools, link.attribute().slot()).several(link, wanted, any -> true);
        shared.put(List.of(node, link), rows);
        return rows.size() < rules.minSize() ? 0 : rows.size();
    }

    private int children(Node node, Member.Part part, Dice dice) {
        // Each needs a parent that its siblings do not have, where a key spans both.
        Attribute back = part.link.back();
        int most = Links.of(part.child.model()).keys().stream()
                .filter(key -> key.stream().anyMatch(link -> link.attribute().equals(back)))
                .mapToInt(key -> (int) Math.min(
                        Integer.MAX_VALUE,
                        key.stream()
                                .filter(link -> !link.attribute().equals(back))
                                .mapToDouble(link -> new Matching(node, familyOf(node.attempt()), pools, 0)
                                        .several(link, MOST_COUNTED, any -> true)
                                        .size())
                                .map(found -> found == MOST_COUNTED && part.child.exact ? Integer.MAX_VALUE : found)
                                .reduce(1, (a, b) -> a * b)))
                .min()
                .orElse(Integer.MAX_VALUE);
        Tally tally = tallies.getOrDefault(part, standing.tally(part));
        int count = tally.next(part, dice, most);
        tallies.put(part, tally.and(count));
        return count;
    }

    private static Dice diceFor(Node node, Attribute attribute) {
        return new Dice(Dice.mix(Dice.mix(node.identity(), FOR_PARENTS), attribute.slot()));
    }

    /** All of an object's parents are picked together, when the first is asked for. */
    private Map<Link, Row> parentsOf(Node node) {
        Family known = familyOf(node.attempt());
        Map<Link, Row> picked = known.picked(node);
        if (picked != null) {
            return picked;
        }
        List<Link> links = inOrder.computeIfAbsent(node.model(), standing::parentLinks).stream()
                .filter(link -> !node.isResolved(link.attribute().slot())
                        && isFree(node, link.attribute())
                        && isWanted(node, link)
                        && pools.of(link).size() > 0)
                .toList();
        if (!new Matching(node, known, pools, FOR_PARENTS)
                .pick(links, effort.parts ? standing.neededByParts(node.model()) : List.of())) {
            if (mayRunOut && node.owner().holder() == null) {
                room = node.attempt().roots().size() - 1;
                throw new Failure(FailureKind.CONFLICT, "No parents are left for " + node.model() + ".");
            }
            known.pick(node, Map.of(), List.of());
        }
        return requireNonNull(known.picked(node));
    }

    private boolean isWanted(Node node, Link link) {
        Attribute relation = link.attribute();
        if (link.required() || TypeInference.of(node.plan()).inferred(relation).isWanted()) {
            return relation.rules().demands().isEmpty();
        }
        Attribute back = link.back();
        boolean own = link.kind() == Links.kindOf(node.owner().model());
        // A row that its parent saves and deletes, or a line of something, is not meant to stand alone.
        boolean essential = !own
                && ((back != null
                                && back.association() != null
                                && requireNonNull(back.association()).cascades())
                        || (node.holder() != null && link.reach() == Link.Reach.WHOLE));
        return effort.optional
                && !link.quiet()
                && (essential
                        || diceFor(node, link.attribute()).nextDouble() < (own ? OWN_TYPE_FILLED : OPTIONAL_FILLED));
    }

    @Override
    public @Nullable Object pick(Node node, Attribute relation, int position, Predicate<Object> suits) {
        Link link = Links.of(node.model()).of(relation);
        if (link == null
                || effort == Effort.ALONE
                || link.role() == Link.Role.CHILDREN
                || standing.partFor(link) != null
                || node.strategy() != Strategy.CREATE) {
            return null;
        }
        Family known = familyOf(node.attempt());
        if (!link.isParent()) {
            List<Row> rows = shared.computeIfAbsent(
                    List.of(node, link),
                    any -> new Matching(node, known, pools, relation.slot())
                            .several(link, Math.max(1, relation.rules().minSize()), suits));
            return position >= 0 && position < rows.size() ? rows.get(position).object : null;
        }
        Row row = parentsOf(node).get(link);
        if (row != null && suits.test(row.object)) {
            return row.object;
        }
        // A check has asked for it, or a layer has given some of its columns.
        return new Matching(node, known, pools, relation.slot())
                .another(link, suits)
                .map(other -> other.object)
                .orElse(null);
    }
}
