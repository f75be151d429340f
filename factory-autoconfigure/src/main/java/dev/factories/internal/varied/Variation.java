package dev.factories.internal.varied;

import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Restraint.Aspect;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.varied.Presence.Habit;
import dev.factories.internal.varied.Times.Role;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.Duration;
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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** How the objects of one type vary. What it has nothing to say about is left to plain inference. */
public final class Variation {

    private final Words owner;
    private final boolean line;
    private final List<Slot> slots;
    private final List<Slot> times;
    private final List<Slot> events;
    private final Map<Slot, Role> roles = new HashMap<>();
    private final Map<Slot, Words> ranges = new HashMap<>();
    private final Map<Slot, Spread> spreads = new HashMap<>();
    private final Set<Slot> fixed;
    private final Statuses statuses;
    private final Presence presence;
    private final Sums sums;

    private Variation(TypeDefaults defaults, Function<Attribute, Usual> usual) {
        TypeModel model = defaults.model();
        this.owner = Words.of(model);
        this.line = Words.of(model.toString()).last().is("line")
                && Words.of(model.toString()).all().size() > 1;
        this.slots = model.attributes().stream()
                .map(attribute -> new Slot(defaults, attribute, usual.apply(attribute)))
                .toList();
        List<Slot> stored = slots.stream()
                .filter(slot -> !slot.attribute.isIncidentalIn(model) || slot.open)
                .toList();
        stored.forEach(slot -> Optional.ofNullable(Spread.of(slot)).ifPresent(spread -> spreads.put(slot, spread)));
        this.fixed = spreads.keySet().stream().filter(Variation::isFixed).collect(Collectors.toSet());
        this.statuses = new Statuses(stored, spreads);
        this.presence = new Presence(model, stored, spreads.keySet(), statuses);
        this.times = stored.stream().filter(Slot::isTime).toList();
        for (Slot time : times) {
            roles.put(time, statuses.follows(time) ? Role.EVENT : Times.roleOf(time.words));
            ranges.put(
                    time,
                    time.words
                            .without("expiry")
                            .without("start")
                            .without("end")
                            .without("due")
                            .without("filler"));
        }
        arriveFirstWhereDeclaredSo();
        this.events = times(Role.EVENT).stream()
                .sorted(Comparator.comparingInt(statuses::rankOf))
                .toList();
        this.sums = new Sums(
                model,
                stored.stream().filter(slot -> !spreads.containsKey(slot)).toList());
    }

    /** Readies the type of a node. It has to come before all else that is asked about that node. */
    public static Variation of(Node node, Function<Attribute, Usual> usual) {
        TypeDefaults defaults = node.plan().defaults();
        return defaults.attachments().get(Variation.class, defaults, any -> new Variation(defaults, usual));
    }

    static Variation of(Node node) {
        return Objects.requireNonNull(node.plan().defaults().attachments().find(Variation.class));
    }

    /** A flight departs and then arrives, and a guest does the opposite. */
    private void arriveFirstWhereDeclaredSo() {
        Slot arrival = times.stream()
                .filter(slot -> slot.words.has("arrival"))
                .findFirst()
                .orElse(null);
        Slot departure = times.stream()
                .filter(slot -> slot.words.has("departure"))
                .findFirst()
                .orElse(null);
        if (arrival != null && departure != null && owner.has("days") && arrival.index() < departure.index()) {
            roles.put(arrival, Role.START);
            roles.put(departure, Role.END);
        }
    }

    /** A unique one counts through its values, and a constant or a subclass's mark says what the object is. */
    private static boolean isFixed(Slot slot) {
        Attribute attribute = slot.attribute;
        Field field = attribute.hasField() ? ReflectionUtils.findField(attribute.owner(), attribute.name()) : null;
        return attribute.rules().isUnique()
                || (field != null
                        && slot.initial != null
                        && !attribute.isParameter()
                        && (Modifier.isFinal(field.getModifiers())
                                || (field.getDeclaringClass() != attribute.owner()
                                        && slot.words.last().is("discriminator"))));
    }

    /**
     * The value of an attribute that no layer sets.
     *
     * @param plain gives what it would be without variation
     */
    public @Nullable Object resolve(Node node, Attribute attribute, Supplier<@Nullable Object> plain) {
        Slot slot = slots.get(attribute.slot());
        Spread spread = spreads.get(slot);
        Aspect aspect = slot.ruled
                ? Aspect.OPTIONALS
                : spread != null
                        ? Aspect.CHOICES
                        : slot.isTime() ? Aspect.TIMES : sums.has(node, slot) ? Aspect.SUMS : Aspect.OPTIONALS;
        if (!slot.isFree(node, aspect) || fixed.contains(slot)) {
            return plain.get();
        }
        Object age = slot.isNumber() && slot.own.is("age") && !slot.ruled ? ageOf(node, slot) : null;
        if (age != null) {
            node.markDrawn();
            return slot.holding(age);
        }
        Habit habit = aspect == Aspect.SUMS ? Habit.ALWAYS : presence.habitOf(slot);
        boolean byChance = habit == Habit.MOSTLY
                || habit == Habit.SELDOM
                || habit == Habit.WITH_ADDRESS
                || habit == Habit.BY_PROGRESS;
        if (habit == Habit.USUAL
                || (byChance && !node.restraint().allows(Aspect.OPTIONALS, slot.index()))
                || (aspect == Aspect.OPTIONALS && isSetAlready(node, slot))) {
            return plain.get();
        }
        node.markDrawn();
        if (habit != Habit.ALWAYS && !(byChance && node.isFilled()) && !presence.isThere(node, slot)) {
            return slot.usual.isWanted() || slot.initial != null || node.isFilled() ? slot.nothing() : plain.get();
        }
        Object value = switch (aspect) {
            case CHOICES -> choose(node, slot, Objects.requireNonNull(spread));
            case TIMES -> Timeline.of(node).valueOf(slot);
            case SUMS -> sums.valueOf(node, slot);
            case OPTIONALS -> TimesOfDay.includes(slot) ? TimesOfDay.valueOf(node, slot, slots) : null;
        };
        if (value != null) {
            return slot.holding(value);
        }
        Object filled =
                (aspect == Aspect.OPTIONALS || aspect == Aspect.TIMES) && (!slot.usual.isWanted() || slot.isAudit())
                        ? slot.filled(node)
                        : Source.UNSET;
        return filled == Source.UNSET ? plain.get() : filled;
    }

    /** The years since its birth. Null if it has none, or if the attribute does not allow that many. */
    private @Nullable Object ageOf(Node node, Slot slot) {
        ZoneId zone = node.clock().getZone();
        return times(Role.BIRTH).stream()
                .flatMap(birth -> Stream.ofNullable(Times.instant(birth.valueIn(node), zone)))
                .map(born -> ChronoUnit.YEARS.between(LocalDate.ofInstant(born, zone), LocalDate.now(node.clock())))
                .flatMap(years -> Stream.ofNullable(StoreValues.as(slot.form.type(), BigDecimal.valueOf(years))))
                .filter(slot::accepts)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Object choose(Node node, Slot slot, Spread spread) {
        boolean quiet = slot.words.has("quiet") && !(spread.isFlag() && slot.words.has("negation"));
        if (quiet && !statuses.follows(slot) && !statuses.isPressed(node, slot)) {
            return null;
        }
        Predicate<Spread.Option> suits = statuses.suiting(node, slot);
        return spread.draw(slot.dice(node), node.owner().n() == 1 ? spread.usable(suits) : suits);
    }

    /** By a constructor, a setter or a life-cycle callback, any of which knows better. */
    private static boolean isSetAlready(Node node, Slot slot) {
        Object held = node.instance() == null ? null : Wrapper.open(slot.attribute.read(node.object()));
        return node.savingNeeds().leftToCallbacks().contains(slot.index())
                || (!slot.isBlank(held) && !Objects.equals(held, slot.initial));
    }

    /** For an object that has its collections. */
    public void finish(Node node) {
        sums.addUpLines(node);
    }

    Words owner() {
        return owner;
    }

    /** Whether its rows are made together with their parent. */
    boolean isLine() {
        return line;
    }

    List<Slot> times() {
        return times;
    }

    List<Slot> times(Role role) {
        return times.stream().filter(slot -> roles.get(slot) == role).toList();
    }

    /** In their order. */
    List<Slot> events() {
        return events;
    }

    Role roleOf(Slot time) {
        return Objects.requireNonNull(roles.get(time));
    }

    /** What the two ends of a range have in common. */
    Words rangeOf(Slot time) {
        return Objects.requireNonNull(ranges.get(time));
    }

    int rankOf(Slot time) {
        return statuses.rankOf(time);
    }

    /** How long it lasts, if a number of its own says so. */
    Optional<Duration> lengthOf(Node node) {
        return slots.stream()
                .filter(slot -> slot.isNumber() && slot.words.is("nights"))
                .flatMap(slot -> Stream.ofNullable(Sum.decimal(slot.valueIn(node))))
                .filter(nights -> nights.shortValue() > 0)
                .map(nights -> Duration.ofDays(nights.shortValue()))
                .findFirst();
    }

    Statuses statuses() {
        return statuses;
    }

    Sums sums() {
        return sums;
    }
}
