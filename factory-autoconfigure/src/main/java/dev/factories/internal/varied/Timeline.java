package dev.factories.internal.varied;

import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Restraint.Aspect;
import dev.factories.internal.model.Rules.Tense;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.varied.Times.Role;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The times of one object, worked out together: after its parents', in their natural order, and around those that are given. */
final class Timeline {

    private static final Duration DAY = Duration.ofDays(1);
    private static final Duration HISTORY = Duration.ofDays(729);
    /** How long a row can wait and still be within the shortest term. */
    private static final Duration NOT_YET_DUE = Duration.ofDays(12);

    private static final Duration MONTH = Duration.ofDays(30);
    private static final Duration YEAR = Duration.ofDays(365);

    /** Keys for dice, which no slot has. */
    private static final int AIM = -10;

    private static final int STEPS = -11;

    private final Node node;
    private final Variation type;
    private final ZoneId zone;
    private final Dice dice;
    private final Map<Slot, Instant> given;
    private final Map<Slot, Instant> times = new HashMap<>();
    private final Instant now;
    private final Instant began;
    private Instant opened;

    private Timeline(Node node) {
        this.node = node;
        this.type = Variation.of(node);
        this.zone = node.clock().getZone();
        this.dice = node.dice(STEPS);
        this.given = givenIn(node);
        this.began = begin();
        this.opened = began;
        Instant today = today(node);
        this.now = began.isBefore(today) ? today : latest(began, node.clock().instant());
        times.putAll(given);
        placeEvents();
        for (Role role : List.of(Role.BIRTH, Role.START, Role.END, Role.DUE, Role.EXPIRY)) {
            type.times(role).forEach(slot -> times.computeIfAbsent(slot, any -> place(slot, role)));
        }
    }

    static Timeline of(Node node) {
        return node.notes().get(Timeline.class, node, Timeline::new);
    }

    /** Null if the attribute's rules do not allow the time that suits the others. */
    @Nullable
    Object valueOf(Slot slot) {
        Object value = Times.as(slot.form, Objects.requireNonNull(times.get(slot)), zone);
        return slot.accepts(value) ? value : null;
    }

    /** Times count from the start of today, so that they repeat between the runs of one day. */
    private static Instant today(Node node) {
        Clock clock = node.clock();
        return LocalDate.now(clock).atStartOfDay(clock.getZone()).toInstant().minusSeconds(1);
    }

    private static Map<Slot, Instant> givenIn(Node node) {
        Map<Slot, Instant> given = new HashMap<>();
        for (Slot slot : Variation.of(node).times()) {
            Instant time = slot.isFree(node, Aspect.TIMES)
                    ? null
                    : Times.instant(slot.valueIn(node), node.clock().getZone());
            if (time != null) {
                given.put(slot, time);
            }
        }
        return given;
    }

    /** The earliest given time that the row cannot be younger than. */
    private static Optional<Instant> deadline(Node node, Map<Slot, Instant> given) {
        Variation type = Variation.of(node);
        return given.entrySet().stream()
                .filter(time -> type.roleOf(time.getKey()) != Role.BIRTH)
                .map(time -> type.roleOf(time.getKey()) == Role.EVENT || type.roleOf(time.getKey()) == Role.START
                        ? time.getValue()
                        : time.getValue().minus(DAY))
                .min(Comparator.naturalOrder());
    }

    /** When the row would begin if its parents let it. Those that are made for it keep before that, so it is as likely old as new. */
    private static Instant aim(Node node, Map<Slot, Instant> given) {
        Dice dice = node.dice(AIM);
        Node holder = node.holder();
        Kin.Place place = Kin.placeOf(node);
        Instant today = today(node);
        Instant limit = holder == null || place == Kin.Place.CHILD ? today : earliest(today, aimOf(holder));
        Instant deadline = deadline(node, given).orElse(null);
        if (deadline != null && deadline.isBefore(limit.plus(MONTH))) {
            Instant last = earliest(limit, deadline);
            return between(dice, last.minus(MONTH), last);
        } else if (place == Kin.Place.PART) {
            return limit;
        }
        Instant first = today.minus(HISTORY);
        return between(dice, limit.isBefore(first) ? limit.minus(YEAR) : first, limit);
    }

    private static Instant aimOf(Node holder) {
        Map<Slot, Instant> given = holder.isVaried() ? givenIn(holder) : Map.of();
        Timeline known = holder.notes().find(Timeline.class);
        return known != null ? known.began : holder.isVaried() ? aim(holder, given) : today(holder);
    }

    private Instant begin() {
        Node holder = node.holder();
        Kin.Place place = Kin.placeOf(node);
        Instant deadline = deadline(node, given).orElse(Instant.MAX);
        Instant floor = latest(Instant.MIN, Kin.youngestParent(node, zone));
        if (holder != null && place == Kin.Place.PART && holder.isVaried()) {
            return earliest(deadline, latest(floor, of(holder).began));
        } else if (holder != null && place == Kin.Place.CHILD) {
            Instant read = holder.isReady() ? Times.since(node.rows(), holder.object(), zone) : null;
            floor = latest(floor, read != null || !holder.isVaried() ? read : of(holder).opened);
        }
        for (Slot birth : type.times(Role.BIRTH)) {
            floor = latest(floor, given.get(birth));
        }
        Instant aim = aim(node, given);
        if (given.isEmpty() && (holder == null || place == Kin.Place.CHILD) && isInTime()) {
            aim = latest(aim, between(dice, today(node).minus(NOT_YET_DUE), today(node)));
        }
        if (type.events().stream().anyMatch(slot -> given.containsKey(slot) && type.rankOf(slot) <= Stage.OPENING)) {
            return deadline;
        } else if (type.isLine()) {
            return earliest(deadline, floor.isBefore(today(node).minus(HISTORY)) ? latest(floor, aim) : floor);
        }
        Instant last = place == Kin.Place.PARENT && holder != null ? earliest(today(node), aimOf(holder)) : today(node);
        return aim.isBefore(floor) ? earliest(deadline, between(dice, floor, earliest(deadline, last))) : aim;
    }

    private void placeEvents() {
        List<Slot> events = type.events();
        Instant previous = began;
        for (int i = 0; i < events.size(); i++) {
            Slot slot = events.get(i);
            int rank = type.rankOf(slot);
            Instant next = events.subList(i, events.size()).stream()
                    .map(given::get)
                    .filter(Objects::nonNull)
                    .min(Comparator.naturalOrder())
                    .orElse(Instant.MAX);
            Instant limit = earliest(next, now);
            Instant time = given.get(slot);
            if (time == null && isAhead(slot)) {
                time = earliest(next, after(latest(previous, now.plus(DAY)), DAY, MONTH));
            } else if (time == null && rank <= Stage.OPENING) {
                time = previous;
            } else if (time == null && closes(slot) && type.lengthOf(node).isPresent()) {
                time = latest(
                        previous,
                        earliest(limit, previous.plus(type.lengthOf(node).orElseThrow())));
            } else if (time == null) {
                Duration most = rank >= Stage.LATEST - 1 ? YEAR : rank == Stage.MIDWAY ? MONTH : Duration.ofDays(4);
                time = between(dice, previous, earliest(limit, previous.plus(most)));
            }
            times.put(slot, time);
            previous = isAhead(slot) ? previous : latest(previous, time);
            opened = rank <= Stage.OPENING ? previous : opened;
        }
    }

    private Instant place(Slot slot, Role role) {
        if (role == Role.BIRTH) {
            Words owner = Words.of(node.owner().model());
            boolean animal = owner.has("animal") || type.owner().has("animal") || slot.words.has("animal");
            boolean young = owner.has("young") || slot.words.has("young");
            int least = animal ? 60 : young ? 7 * 365 : 22 * 365;
            int most = animal ? 12 * 365 : young ? 17 * 365 : 72 * 365;
            return began.minus(Duration.ofDays(dice.nextInt(least, most)));
        }
        Instant actual = isAhead(slot) ? null : actual(slot);
        Instant from = isAhead(slot) ? latest(opened, now.plus(DAY).plus(DAY)) : opened;
        if (role == Role.START) {
            Instant end = partner(slot, Role.END)
                    .or(() -> partner(slot, Role.EXPIRY))
                    .or(() -> partner(slot, Role.DUE))
                    .orElse(null);
            if (end != null) {
                return latest(earliest(from, end), end.minus(length(slot)));
            } else if (actual != null) {
                return actual;
            } else if (isAhead(slot)) {
                return onTheHour(after(from, DAY, MONTH));
            }
            // With no other time, this one tells the row's age.
            return Times.isDated(node.model())
                    ? latest(from, onTheHour(between(dice, from, earliest(now, from.plus(MONTH)))))
                    : from;
        }
        Instant start = latest(
                role == Role.DUE ? afterUnknownEvents(from) : from,
                partner(slot, Role.START).orElse(null));
        Instant time = switch (role) {
            case END ->
                type.lengthOf(node)
                        .map(length -> plusDays(start, length.toDays()))
                        .orElseGet(
                                () -> actual != null ? latest(plusDays(start, 1), actual) : start.plus(length(slot)));
            case DUE -> start.plus(Duration.ofDays(7L * dice.nextInt(2, 7)));
            default -> after(latest(start, now), MONTH, HISTORY);
        };
        boolean past = slot.form.rules().tenses().stream()
                .anyMatch(tense -> tense == Tense.PAST || tense == Tense.PAST_OR_PRESENT);
        if (!time.isAfter(now) || isAhead(slot)) {
            return time;
        } else if (role == Role.DUE
                ? type.statuses().isOverdue(node)
                : type.statuses().isOver(node)) {
            return between(dice, latest(start, earliest(now, start.plus(DAY))), now);
        }
        return past ? latest(start, now) : time;
    }

    /** An event that we do not know may be what a term counts from, as {@code lodgedOn} is. */
    private Instant afterUnknownEvents(Instant from) {
        return type.events().stream()
                .filter(event ->
                        type.rankOf(event) == Stage.MIDWAY && !type.statuses().follows(event))
                .map(times::get)
                .reduce(from, Timeline::latest);
    }

    private boolean isInTime() {
        return !type.times(Role.DUE).isEmpty() && type.statuses().isInTime(node);
    }

    private boolean closes(Slot event) {
        return type.times(Role.END).stream().anyMatch(end -> end.own.event().equals(event.own.event()));
    }

    /** When what it plans takes place, if another time says so, as {@code checkedInAt} does for {@code checkIn}. */
    private @Nullable Instant actual(Slot planned) {
        return type.events().stream()
                .filter(event -> event.own.event().equals(planned.own.event()))
                .map(times::get)
                .findFirst()
                .orElse(null);
    }

    /** The other end of its range, if that is known: the one whose name differs just in that, or else the nearest. */
    private Optional<Instant> partner(Slot slot, Role role) {
        List<Slot> known = type.times(role).stream().filter(times::containsKey).toList();
        List<Slot> alike = known.stream()
                .filter(other -> type.rangeOf(other).equals(type.rangeOf(slot)))
                .toList();
        Stream<Instant> candidates = (alike.isEmpty() ? known : alike).stream().map(times::get);
        return role == Role.START
                ? candidates.max(Comparator.naturalOrder())
                : candidates.min(Comparator.naturalOrder());
    }

    /** By the calendar, so that a change of the clocks takes no day away. */
    private Instant plusDays(Instant time, long days) {
        return time.atZone(zone).plusDays(days).toInstant();
    }

    private Duration length(Slot slot) {
        boolean stay = type.owner().has("days") || slot.words.all().stream().anyMatch(word -> word.startsWith("check"));
        if (!Times.isDay(slot.form)
                && !stay
                && (type.owner().has("hours") || slot.words.all().contains("time"))) {
            return Duration.ofMinutes(30L * dice.nextInt(1, 7));
        }
        // Two days or more, so that the dates differ also when the clocks change.
        return Duration.ofDays(stay || type.owner().has("hours") ? dice.nextInt(2, 11) : dice.nextInt(14, 366));
    }

    private static boolean isAhead(Slot slot) {
        Set<Tense> tenses = slot.form.rules().tenses();
        return tenses.contains(Tense.FUTURE) || tenses.contains(Tense.FUTURE_OR_PRESENT);
    }

    private Instant after(Instant time, Duration least, Duration most) {
        return between(dice, time.plus(least), time.plus(most));
    }

    private static Instant onTheHour(Instant time) {
        return time.truncatedTo(ChronoUnit.HOURS);
    }

    /** In whole seconds, which every column keeps. The first if there is no room. */
    private static Instant between(Dice dice, Instant first, Instant last) {
        return last.getEpochSecond() <= first.getEpochSecond()
                ? first
                : Instant.ofEpochSecond(dice.nextLong(first.getEpochSecond(), last.getEpochSecond()) + 1);
    }

    private static Instant earliest(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }

    private static Instant latest(Instant one, @Nullable Instant other) {
        return other == null || one.isAfter(other) ? one : other;
    }
}
