package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Identity;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.Streak;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.internal.validation.KeyUses.TableKey;
import dev.factories.internal.validation.KeyUses.Use;
import dev.factories.internal.validation.KeyUses.Value;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds drawn values that collide, within the call, with other threads or with stored rows, and has them redrawn. */
public final class Uniqueness {
    private static final int ROUNDS_BEFORE_COUNTING_ROWS = 8;
    private static final int ROUNDS_BEFORE_LEAPING = 40;

    private static final int MOST_ROUNDS = 1500;
    private static final int MOST_OBJECTS_DRAWN = 500_000;

    private final Reservations reservations;
    private final RowAccess access;
    private final UnitOfWork work;
    private final Streak streak;
    private List<Use> drawn = List.of();
    private final ArrayList<Reservations.Value> reserved = new ArrayList<>();
    private boolean registered;
    private final Map<List<Object>, Optional<FreeValues>> ranges = new HashMap<>();
    private int round;

    /** How many rounds in a row have left as many objects colliding as before. */
    private int barren;

    private int fewestColliding = Integer.MAX_VALUE;

    public Uniqueness(Reservations reservations, RowAccess access, UnitOfWork work, Streak streak) {
        this.streak = streak;
        this.reservations = reservations;
        this.access = access;
        this.work = work;
    }

    /** Ends the attempt if anything collided, and has the next one draw those objects anew. */
    public void check(Attempt attempt) {
        List<Use> uses = KeyUses.in(attempt);
        List<Use> colliding = new ArrayList<>();
        Lazy<IdentityHashMap<Object, Node>> nodes = new Lazy<>(() -> PickedPart.nodesOf(attempt));
        ComputedUse.in(attempt).forEach(computed -> {
            Use use = KeyUses.use(computed, nodes.get());
            uses.add(use);
            if (computed.entry().taken() && use.drawn()) {
                colliding.add(use);
            }
        });
        drawn = new ArrayList<>(uses);
        drawn.removeIf(use -> !use.drawn() || use.local());
        if (uses.isEmpty()) {
            return;
        }
        Set<Value> seen = new HashSet<>();
        reservations.release(reserved);
        reserved.clear();
        if (!registered) {
            registered = true;
            List<Reservations.Value> values = reserved;
            Reservations all = reservations;
            // Holds on to the values alone, not to this call's objects.
            work.afterHolding(() -> all.finish(values));
        }
        // Given values go first: it is the drawn ones that have to give way.
        uses.sort(Comparator.comparing(Use::drawn));
        for (Use use : uses) {
            boolean free = seen.add(use.compared()) && (use.local() || reservations.reserve(use.compared(), reserved));
            if (!free && use.drawn()) {
                colliding.add(use);
            }
        }
        List<Use> stored = KeyUses.stored(attempt.rows(), toAskAbout(attempt));
        if (!stored.isEmpty()) {
            streak.collided(false);
        }
        colliding.addAll(stored);
        if (!colliding.isEmpty()) {
            redraw(attempt, colliding);
            List<Use> plain = colliding.stream()
                    .filter(use -> use.key().computed() == null)
                    .toList();
            pickAgain(attempt, colliding, seen);
            if (round > ROUNDS_BEFORE_COUNTING_ROWS) {
                takeFreeValues(plain, seen);
            }
            throw new Rejection(
                    colliding.get(0).node(), Rejection.Reason.COLLISION, "", () -> usedUp(attempt, colliding.get(0)));
        }
    }

    private List<Use> toAskAbout(Attempt attempt) {
        if (!streak.isTrusted() || !work.isOwn()) {
            return drawn;
        }
        Map<TableKey, Boolean> enforced = new HashMap<>();
        return drawn.stream()
                .filter(use -> !enforced.computeIfAbsent(
                        use.key(),
                        key -> key.computed() == null
                                && attempt.rows()
                                        .store(use.node().model().type())
                                        .filter(store ->
                                                store.enforces(use.node().model(), key.paths()))
                                        .isPresent()))
                .toList();
    }

    /** After a chunk. An insert may be too large to keep its values reserved until the caller's transaction ends. */
    public void written(boolean repeatable) {
        streak.chunkWritten(repeatable);
        if (!work.isOwn()) {
            reservations.release(reserved);
            reserved.clear();
            reserved.trimToSize();
        }
    }

    private void redraw(Attempt attempt, List<Use> colliding) {
        round++;
        barren = colliding.size() < fewestColliding ? 1 : barren + 1;
        fewestColliding = Math.min(fewestColliding, colliding.size());
        if (barren
                > Math.max(
                        2 * ROUNDS_BEFORE_LEAPING,
                        Math.min(
                                MOST_ROUNDS,
                                MOST_OBJECTS_DRAWN / attempt.nodes().size()))) {
            throw giveUp(attempt, colliding.get(0));
        }
        Map<Node, Set<Integer>> slots = new HashMap<>();
        colliding.forEach(use -> use.key()
                .paths()
                .forEach(
                        path -> addSlots(use.node(), path, slots.computeIfAbsent(use.node(), any -> new HashSet<>()))));
        slots.forEach(attempt.adjustments()::collided);
        Set<Node> owners = slots.keySet();
        attempt.keepNumbers();
        attempt.nodes().stream().filter(node -> owners.contains(node.owner())).forEach(Node::redraw);
        Map<AtomicLong, TypeModel> counters = new LinkedHashMap<>();
        attempt.nodes().stream()
                .filter(node -> owners.contains(node.owner()))
                .forEach(node -> countersOf(node).forEach(counter -> counters.put(counter, node.model())));
        counters.forEach((counter, model) -> {
            if (round == ROUNDS_BEFORE_COUNTING_ROWS && model.isEntity()) {
                // An earlier run most likely used the numbers from 1 to its row count.
                TypeModel root = attempt.rows()
                        .models()
                        .of(requireNonNull(model.mapping()).root());
                counter.accumulateAndGet(
                        attempt.rows()
                                .store(model.type())
                                .map(store -> store.count(root, Map.of()))
                                .orElse(0L),
                        Math::max);
            } else if (barren > ROUNDS_BEFORE_LEAPING && barren <= 2 * ROUNDS_BEFORE_LEAPING) {
                leap(counter, (long) Math.pow(1.5, barren - ROUNDS_BEFORE_LEAPING));
            }
        });
    }

    /** The attribute at the start of the path, and the relations whose keys it holds. */
    private static void addSlots(Node node, String path, Set<Integer> slots) {
        slots.add(node.model().path(path).get(0).slot());
        node.plan().defaults().keyed().stream()
                .filter(relation ->
                        relation.keyCopies().stream().anyMatch(copy -> copy.to().equals(path)))
                .forEach(relation -> slots.add(relation.slot()));
    }

    private void pickAgain(Attempt attempt, List<Use> colliding, Set<Value> inUse) {
        IdentityHashMap<Object, Node> nodes = PickedPart.nodesOf(attempt);
        FreePicks picks = new FreePicks(nodes, inUse, round);
        // An object that another key turns down may give up a combination that looks used.
        boolean certain = colliding.stream().map(Use::key).distinct().count() == 1;
        Set<Identity> done = new HashSet<>();
        Set<TableKey> projected = new HashSet<>();
        Set<Node> settled = new HashSet<>();
        Set<Node> unsettled = new HashSet<>();
        for (Use use :
                colliding.stream().filter(use -> done.add(new Identity(use))).toList()) {
            Node node = use.node();
            if (use.key().computed() == null) {
                unsettled.add(node);
                if (picks.assign(collision(use, nodes)) == FreePicks.Outcome.USED_UP && certain) {
                    throw giveUp(attempt, use);
                }
                continue;
            }
            // Parents that no other row has together suit a computed key, whatever else it reads.
            TableKey key = new TableKey(
                    use.key().root(), PickedPart.columnsAmong(node, use.key().paths(), nodes), null);
            if (!key.paths().isEmpty() && projected.add(key)) {
                attempt.nodes().stream()
                        .filter(other -> other.model().equals(node.model()))
                        .forEach(other -> KeyUses.use(other, key, nodes).ifPresent(own -> picks.avoid(own.compared())));
            }
            Use parents =
                    key.paths().isEmpty() ? null : KeyUses.use(node, key, nodes).orElse(null);
            (parents != null && picks.assign(collision(parents, nodes)) == FreePicks.Outcome.FREE ? settled : unsettled)
                    .add(node);
        }
        // A redraw would also take the row out of a partial key, as by marking it deleted.
        settled.removeAll(unsettled);
        attempt.nodes().stream().filter(node -> settled.contains(node.owner())).forEach(Node::keepNumber);
    }

    private static FreePicks.Collision collision(Use use, IdentityHashMap<Object, Node> nodes) {
        Node node = use.node();
        return new FreePicks.Collision(
                node,
                use.key().paths(),
                use.values(),
                path -> KeyUses.isDrawnValue(node, path, nodes),
                values -> Value.of(node.rows(), node.model(), use.key(), values));
    }

    private void takeFreeValues(List<Use> colliding, Set<Value> inUse) {
        for (Use use : colliding) {
            Node node = use.node();
            Predicate<Object> used =
                    value -> inUse.contains(Value.of(node.rows(), node.model(), use.key(), List.of(value)));
            if (ranges.computeIfAbsent(
                            List.of(node.plan().base(), use.key()),
                            any -> FreeValues.of(node, use.key().paths()))
                    .filter(range -> !range.assign(node, used))
                    .isPresent()) {
                throw giveUp(node.attempt(), use);
            }
        }
    }

    private static Stream<AtomicLong> countersOf(Node node) {
        return Stream.concat(Stream.of(node.plan().defaults().counter()), node.keyCounters().stream());
    }

    /** Really random, so that two runs or two processes part ways. */
    private static void leap(AtomicLong counter, long farthest) {
        counter.addAndGet(ThreadLocalRandom.current().nextLong(farthest + 1));
    }

    public boolean mayHaveLostRace(RuntimeException failure) {
        return !drawn.isEmpty()
                && (StoreRefusal.of(failure) == StoreRefusal.DUPLICATE
                        || StoreRefusal.of(failure) == StoreRefusal.DEADLOCK);
    }

    /** Whether the failure came from another process taking a drawn value in the meantime. Asked after the rollback. */
    public boolean lostRace(RuntimeException failure, int earlierRaces) {
        StoreRefusal refusal = StoreRefusal.of(failure);
        if (!mayHaveLostRace(failure)) {
            return false;
        }
        List<Use> lost = refusal == StoreRefusal.DEADLOCK
                ? drawn
                : access.within(
                        drawn.get(0).node().model().type(),
                        rows -> Stream.concat(
                                        KeyUses.stored(rows, drawn).stream(),
                                        drawn.stream()
                                                .filter(use -> ComputedUse.isTaken(
                                                        use.key().computed(), use.node())))
                                .toList());
        lost.stream()
                .flatMap(use -> countersOf(use.node()))
                .distinct()
                .forEach(counter -> leap(counter, (long) drawn.size() * earlierRaces * earlierRaces));
        streak.collided(true);
        return !lost.isEmpty();
    }

    /** A look-up table may have all its keys already. Children then get the parents that there are. */
    private RuntimeException giveUp(Attempt attempt, Use use) {
        if (!use.node().isInferredParent()
                || !attempt.adjustments().exhaust(use.node().model())) {
            return usedUp(attempt, use);
        }
        barren = 0;
        fewestColliding = Integer.MAX_VALUE;
        ranges.clear();
        return new Rejection(use.node(), Rejection.Reason.COLLISION, "", () -> usedUp(attempt, use));
    }

    private Failure usedUp(Attempt attempt, Use use) {
        TypeModel model = use.node().model();
        String attributes =
                use.key().paths().stream().map(path -> model + "." + path).collect(joining(" with "));
        IdentityHashMap<Object, Node> nodes = PickedPart.nodesOf(attempt);
        if (use.key().paths().stream()
                .map(path -> PickedPart.of(use.node(), path, nodes))
                .anyMatch(part -> part != null && part.isRecord())) {
            return new Failure(
                            FailureKind.CONFLICT,
                            attempt.headline() + ": the possible "
                                    + (use.key().paths().size() == 2 ? "pairs" : "values") + " of " + attributes
                                    + ", which must be unique, are used up. Make more records to pick from, delete rows, or ask for fewer.")
                    .placed();
        }
        return new Failure(
                        FailureKind.CONFLICT,
                        attempt.headline() + ": the possible values of " + attributes
                                + ", which must be unique, are used up. "
                                + "Delete rows, ask for fewer, or "
                                + Advice.DRAW_FROM_MORE.words(use.key().paths().get(0)))
                .about(Names.path(use.node().path(), use.key().paths().get(0)), "has no free value left")
                .placed();
    }
}
