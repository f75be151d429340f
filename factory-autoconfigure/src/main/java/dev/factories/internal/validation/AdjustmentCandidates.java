package dev.factories.internal.validation;

import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Adjustment;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.recipe.Source;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways in which inference can depart from its habits, least drastic and most likely first. */
final class AdjustmentCandidates {
    private static final int MOST_CANDIDATES = 400;
    private static final int MOST_VARIANTS = 6;
    private static final List<Duration> SPANS = List.of(
            Duration.ofHours(1),
            Duration.ofDays(7),
            Duration.ofMinutes(15),
            Duration.ofHours(4),
            Duration.ofDays(31),
            Duration.ofDays(366));

    private final TypeDefaults defaults;
    private final TypeInference inference;
    private final Adjustment current;
    private final List<Attribute> free;

    /** Attributes that the hints mention are tried first. */
    AdjustmentCandidates(Plan plan, Adjustment current, String hints) {
        this.defaults = plan.defaults();
        this.inference = TypeInference.of(plan);
        this.current = current;
        String mentioned = Names.key(hints);
        this.free = plan.model().attributes().stream()
                .filter(attribute -> plan.assignment(attribute.slot()) == null
                        && inference.inferred(attribute).isFillable())
                .sorted(Comparator.<Attribute, Boolean>comparing(
                                attribute -> !mentioned.contains(Names.key(attribute.label())))
                        .thenComparing(Attribute::isRelation))
                .toList();
    }

    Stream<Adjustment> candidates() {
        List<Attribute> optional = free.stream()
                .filter(attribute -> !inference.inferred(attribute).isWanted()
                        || attribute.form().isPlural())
                .toList();
        Adjustment allValues = filling(
                current,
                optional.stream().filter(attribute -> !attribute.isRelation()).toList());
        Stream<Adjustment> single = Stream.of(
                        optional.stream().map(attribute -> filling(current, List.of(attribute))),
                        free.stream().flatMap(this::otherChoices),
                        free.stream()
                                .filter(attribute -> inference
                                                .inferred(attribute)
                                                .isWanted()
                                        && !inference.inferred(attribute).isRequired())
                                .map(attribute -> current.with(attribute.slot(), Source.NONE)),
                        pairs(current))
                .flatMap(Function.identity())
                .limit(MOST_CANDIDATES);
        Stream<Adjustment> broad = Stream.concat(
                Stream.of(allValues, filling(current, optional)),
                pairs(allValues).limit(MOST_CANDIDATES));
        return Stream.of(single, spans().limit(MOST_CANDIDATES), broad, Stream.of(current.quietly()))
                .flatMap(Function.identity());
    }

    /** Fills the named attributes that would be left empty, but none that would call for another object of this type. */
    Adjustment fillingOptional(Set<String> names, Class<?> ownType) {
        return filling(
                current,
                free.stream()
                        .filter(attribute -> names.contains(attribute.name())
                                && !inference.inferred(attribute).isWanted()
                                && !attribute.form().isPlural()
                                && !attribute.form().type().isAssignableFrom(ownType))
                        .toList());
    }

    private Adjustment filling(Adjustment start, List<Attribute> attributes) {
        Adjustment adjustment = start;
        for (Attribute attribute : attributes) {
            Lazy<Computed> source = new Lazy<>(
                    () -> attribute.form().isPlural() ? inference.sized(attribute, 1) : inference.filling(attribute));
            adjustment = adjustment.with(
                    attribute.slot(), (Computed) (node, ignored) -> source.get().resolve(node, attribute));
        }
        return adjustment;
    }

    private Stream<Adjustment> otherChoices(Attribute attribute) {
        Class<?> type = attribute.form().type();
        if (type == String.class || Number.class.isAssignableFrom(type) || Temporal.class.isAssignableFrom(type)) {
            return inference.alternatives(attribute).stream().map(source -> current.with(attribute.slot(), source));
        }
        int choices =
                type == Boolean.class ? 2 : type.isEnum() ? Math.min(MOST_VARIANTS, type.getEnumConstants().length) : 0;
        return IntStream.range(1, choices)
                .mapToObj(variant -> current.with(attribute.slot(), (Computed) (node, ignored) -> node.varied(
                        variant, () -> inference.inferred(attribute).filling().resolve(node, attribute))));
    }

    /** One attribute just after another of its type, or equal to it. */
    private Stream<Adjustment> pairs(Adjustment start) {
        return Stream.concat(
                paired(
                        start,
                        AdjustmentCandidates::isOrdered,
                        (follower, leader) -> Stream.of(1, -1).map(step -> following(follower, leader, step))),
                paired(start, type -> true, (follower, leader) -> Stream.of(following(follower, leader, 0))));
    }

    /** One time at another distance from a second one, for rules on how long a period may or must be. */
    private Stream<Adjustment> spans() {
        return SPANS.stream()
                .flatMap(span -> paired(
                        current,
                        AdjustmentCandidates::isTime,
                        (follower, leader) -> Stream.of(span, span.negated())
                                .map(shift -> following(leader, time -> moved(time, shift)))));
    }

    /** Each free value of the chosen types, made to follow each other value of its type in each of the ways. */
    private Stream<Adjustment> paired(
            Adjustment start, Predicate<Class<?>> types, BiFunction<Attribute, Attribute, Stream<Computed>> ways) {
        List<Attribute> all = defaults.values();
        return free.stream()
                .filter(follower ->
                        all.contains(follower) && types.test(follower.form().type()))
                .flatMap(follower -> all.stream()
                        .filter(leader -> !leader.equals(follower)
                                && leader.form().type() == follower.form().type())
                        .flatMap(leader -> ways.apply(follower, leader))
                        .map(source -> start.with(follower.slot(), source)));
    }

    /** A type that cannot hold so fine or so long a shift stays as it is. */
    private static Object moved(Object value, Duration shift) {
        ChronoUnit unit = shift.toDays() == 0 ? ChronoUnit.MINUTES : ChronoUnit.DAYS;
        if (value instanceof Temporal time) {
            return time.isSupported(unit) ? time.plus(shift.dividedBy(unit.getDuration()), unit) : time;
        }
        return Date.from(((Date) value).toInstant().plus(shift));
    }

    static Computed following(Attribute follower, Attribute leader, int step) {
        return following(leader, value -> step == 0 ? value : shifted(follower, value, step));
    }

    private static Computed following(Attribute leader, UnaryOperator<Object> shift) {
        return (node, ignored) -> {
            Object value = Reads.path(node, leader.name(), false);
            return value == null ? Source.UNSET : shift.apply(value);
        };
    }

    static boolean isOrdered(Class<?> type) {
        return Number.class.isAssignableFrom(type) || isTime(type);
    }

    private static boolean isTime(Class<?> type) {
        return Temporal.class.isAssignableFrom(type) || type == Date.class;
    }

    private static Object shifted(Attribute attribute, Object value, int step) {
        if (value instanceof Temporal time) {
            return time.plus(
                    step,
                    Stream.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.YEARS)
                            .filter(time::isSupported)
                            .findFirst()
                            .orElseThrow());
        } else if (value instanceof Date date) {
            return Date.from(date.toInstant().plus(step, ChronoUnit.DAYS));
        }
        return Conversion.convert(
                attribute, attribute.form().type(), new BigDecimal(value.toString()).add(BigDecimal.valueOf(step)));
    }
}
