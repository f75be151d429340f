package dev.factories.internal.varied;

import dev.factories.internal.graph.Node;
import dev.factories.internal.varied.Spread.Option;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of a type's times, flags and remarks belong to a status, and so are there just when the row has reached it. */
final class Statuses {

    /** The follower is there, or true, while the leader has one of these values. */
    private record Tie(Slot leader, Slot follower, Set<Object> values) {}

    private final Map<Slot, Spread> spreads;
    private final List<Slot> statuses;
    private final List<Tie> ties = new ArrayList<>();
    private final Map<Slot, Integer> ranks = new HashMap<>();

    Statuses(List<Slot> slots, Map<Slot, Spread> spreads) {
        this.spreads = spreads;
        slots.forEach(slot -> ranks.put(slot, Times.rankOf(slot)));
        List<Slot> flags = slots.stream().filter(this::isFlag).toList();
        this.statuses = slots.stream()
                .filter(slot -> spreads.containsKey(slot) && !isFlag(slot))
                .sorted(Comparator.comparing(slot -> !slot.words.has("status")))
                .toList();
        List<Slot> followers = slots.stream()
                .filter(slot ->
                        slot.isTime() || isFlag(slot) || (slot.words.last().is("remark") && !statuses.contains(slot)))
                .filter(slot -> !eventOf(slot).isEmpty())
                .toList();
        List<Slot> occasional =
                followers.stream().filter(slot -> !isAlwaysThere(slot)).toList();
        statuses.forEach(status -> tieByName(status, occasional));
        for (Slot flag : flags) {
            followers.stream()
                    .filter(slot -> !isFlag(slot) && tieOf(slot) == null && isNamedAfter(slot, flag.own))
                    .forEach(slot -> tie(flag, slot, option -> !option.words().isEmpty()));
        }
        statuses.stream()
                .filter(status -> status.words.has("status") && leads(status))
                .findFirst()
                .ifPresent(status -> tieByRank(status, occasional));
        flags.stream()
                .filter(flag -> flag.own.without("filler").is("current"))
                .findFirst()
                .ifPresent(active -> tieWayOut(active, occasional));
    }

    /** An employee has a termination date just when no longer active. */
    private void tieWayOut(Slot active, List<Slot> followers) {
        followers.stream()
                .filter(slot -> slot.isTime() && slot.nullable && tieOf(slot) == null && !slot.words.has("quiet"))
                .filter(slot ->
                        Optional.ofNullable(slot.stage).filter(Stage::isWayOut).isPresent())
                .findFirst()
                .ifPresent(slot -> tie(active, slot, option -> option.words().isEmpty()));
    }

    /** A planned time such as {@code checkIn} is there before the row is {@code CHECKED_IN}, so its very words have to match. */
    private static boolean isNamedAfter(Slot slot, Words name) {
        boolean planned = slot.isTime() && Times.roleOf(slot.words) != Times.Role.EVENT;
        return planned
                ? slot.own.without("filler").equals(name.without("filler"))
                : eventOf(slot).equals(name.without("remark").event());
    }

    private static boolean isAlwaysThere(Slot slot) {
        Stage stage = slot.stage;
        return stage != null && (stage.rank() == 0 || stage.rank() >= Stage.LATEST) && slot.isTime();
    }

    private void tieByName(Slot status, List<Slot> followers) {
        List<Option> path = inOrder(spreadOf(status).options());
        List<Slot> times = new ArrayList<>();
        for (Option named : path) {
            for (Slot slot : followers) {
                // A flag such as "active" says what a row is now, and not what it once was.
                boolean lasting =
                        !isFlag(slot) || (isMilestone(named) && !named.words().has("current"));
                if (tieOf(slot) == null && isNamedAfter(slot, named.words())) {
                    tie(
                            status,
                            slot,
                            option -> option.equals(named)
                                    || (lasting && status.words.has("status") && hasPassed(path, option, named)));
                    if (slot.isTime() && !isWayOut(named) && Times.rankOf(slot) > Stage.OPENING) {
                        times.add(slot);
                    }
                }
            }
        }
        List<Integer> sorted = times.stream().map(Times::rankOf).sorted().toList();
        IntStream.range(0, times.size()).forEach(i -> ranks.put(times.get(i), sorted.get(i)));
    }

    /** An order has been paid once it is shipped, also if no constant says so. */
    private void tieByRank(Slot status, List<Slot> followers) {
        for (Slot slot : followers) {
            Stage stage = slot.stage;
            if (slot.isTime()
                    && tieOf(slot) == null
                    && stage != null
                    && stage.isMilestone()
                    && !stage.isWayOut()
                    && slot.own.without("filler").all().size() == 1) {
                tie(status, slot, option -> reachedBy(option) >= stage.rank());
            }
        }
    }

    /** Constants are declared in the order in which rows pass them, unless they are sorted by the alphabet. */
    private static List<Option> inOrder(List<Option> options) {
        List<String> names =
                options.stream().map(option -> option.words().all().toString()).toList();
        return names.equals(names.stream().sorted().toList())
                ? options.stream()
                        .sorted(Comparator.comparingInt(Statuses::reachedBy))
                        .toList()
                : options;
    }

    private static boolean hasPassed(List<Option> path, Option current, Option earlier) {
        Stage stage = Stage.of(current.words());
        if (isWayOut(earlier)
                || earlier.weight() == 0
                || (stage != null && stage.fallsShortOf(Stage.of(earlier.words())))) {
            return false;
        } else if (isWayOut(current) || current.weight() == 0) {
            return Stage.of(earlier.words()) != null && reachedBy(current) >= reachedBy(earlier);
        }
        boolean atTheStart = stage != null && reachedBy(current) == 0;
        return path.indexOf(current) > path.indexOf(earlier) && (!atTheStart || reachedBy(earlier) <= Stage.OPENING);
    }

    private static int reachedBy(Option option) {
        Stage stage = Stage.of(option.words());
        return stage == null ? Stage.OPENING : stage.reached();
    }

    private static boolean isWayOut(Option option) {
        Stage stage = Stage.of(option.words());
        return stage != null && stage.isWayOut();
    }

    private static boolean isMilestone(Option option) {
        Stage stage = Stage.of(option.words());
        return stage != null && stage.isMilestone();
    }

    private static String eventOf(Slot slot) {
        return slot.own.without("remark").event();
    }

    private void tie(Slot leader, Slot follower, Predicate<Option> reached) {
        ties.add(new Tie(
                leader,
                follower,
                spreadOf(leader).options().stream()
                        .filter(reached)
                        .map(Option::value)
                        .collect(Collectors.toSet())));
    }

    private @Nullable Tie tieOf(Slot follower) {
        return ties.stream()
                .filter(tie -> tie.follower().equals(follower))
                .findFirst()
                .orElse(null);
    }

    private boolean isFlag(Slot slot) {
        return spreads.containsKey(slot) && spreadOf(slot).isFlag();
    }

    private Spread spreadOf(Slot slot) {
        return Objects.requireNonNull(spreads.get(slot));
    }

    boolean leads(Slot slot) {
        return ties.stream().anyMatch(tie -> tie.leader().equals(slot));
    }

    boolean follows(Slot slot) {
        return tieOf(slot) != null;
    }

    /** A time's place among the others, in which the order of a status's constants has the last word. */
    int rankOf(Slot time) {
        return Objects.requireNonNull(ranks.get(time));
    }

    /** Whether the row has reached the status that the attribute belongs to. */
    boolean isReached(Node node, Slot follower) {
        Tie tie = Objects.requireNonNull(tieOf(follower));
        return tie.values().contains(tie.leader().valueIn(node));
    }

    /** Whether its status says that the row's time has run out. */
    boolean isOver(Node node) {
        return statuses.stream()
                .filter(status -> status.words.has("status"))
                .flatMap(status -> Stream.ofNullable(spreadOf(status).optionOf(status.valueIn(node))))
                .flatMap(option -> Stream.ofNullable(Stage.of(option.words())))
                .anyMatch(Stage::isOver);
    }

    boolean isOverdue(Node node) {
        return lateness(node).anyMatch(option -> option.words().has("overdue"));
    }

    /** Whether the row is still open, and has a status that would say so if it were late. */
    boolean isInTime(Node node) {
        return lateness(node).anyMatch(option -> {
            Stage stage = Stage.of(option.words());
            return !option.words().has("overdue")
                    && (stage == null || !(stage.isWayOut() || stage.isOver() || stage.equals(Stage.PAID)));
        });
    }

    /** The row's values of the statuses that have a constant for being late. */
    private Stream<Option> lateness(Node node) {
        return statuses.stream()
                .filter(status -> spreadOf(status).options().stream()
                        .anyMatch(option -> option.words().has("overdue")))
                .flatMap(status -> Stream.ofNullable(spreadOf(status).optionOf(status.valueIn(node))));
    }

    /** How much of its total the row's status says is paid. Null if no status tells. */
    @Nullable
    BigDecimal paidShare(Node node) {
        for (Slot status : statuses) {
            List<Option> path = inOrder(spreadOf(status).options());
            Option paid = path.stream()
                    .filter(option -> Stage.PAID.equals(Stage.of(option.words())))
                    .findFirst()
                    .orElse(null);
            Option current = paid == null ? null : spreadOf(status).optionOf(status.valueIn(node));
            if (paid != null && current != null) {
                return current.equals(paid) || hasPassed(path, current, paid)
                        ? BigDecimal.ONE
                        : current.words().has("partly") ? new BigDecimal("0.5") : BigDecimal.ZERO;
            }
        }
        return null;
    }

    /** Which values of a status or a flag agree with what is given, and with the status that it follows itself. */
    Predicate<Option> suiting(Node node, Slot slot) {
        Predicate<Option> suits = option -> true;
        for (Tie tie : ties) {
            Slot follower = tie.follower();
            if (tie.leader().equals(slot) && follower.isGiven(node) && !node.isResolving(follower.index())) {
                Object value = follower.valueIn(node);
                boolean there = isFlag(follower) ? spreadOf(follower).isOn(value) : value != null;
                // One that gives nothing so far may be waiting for this very status.
                if (node.isResolved(follower.index()) && (there || follower.isTime() || isFlag(follower))) {
                    suits = suits.and(option -> tie.values().contains(option.value()) == there);
                }
            } else if (follower.equals(slot) && !node.isResolving(tie.leader().index())) {
                boolean reached = isReached(node, slot);
                suits = suits.and(option -> spreadOf(slot).isOn(option.value()) == reached);
            }
        }
        return suits;
    }

    /** Whether a layer gives something that follows it. */
    boolean isPressed(Node node, Slot leader) {
        return ties.stream()
                .anyMatch(tie -> tie.leader().equals(leader) && tie.follower().isGiven(node));
    }
}
