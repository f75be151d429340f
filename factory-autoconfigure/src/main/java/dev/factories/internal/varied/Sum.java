package dev.factories.internal.varied;

import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Restraint.Aspect;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.recipe.Source;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The attributes of a type that make up one sum. */
record Sum(Map<Term, Slot> terms) {

    private static final int MOST_TRIES = 20;
    private static final int DICE = -30;

    boolean isFree(Node node, Term term) {
        Slot slot = terms.get(term);
        return slot != null
                && term != Term.TAX_RATE
                && slot.isFree(node, Aspect.SUMS)
                && !slot.attribute.rules().isInKey()
                && !isComputed(node, slot);
    }

    /** By a door, from its arguments. */
    private static boolean isComputed(Node node, Slot slot) {
        Door door = node.door();
        if (door == null || door.arguments().contains(slot.attribute)) {
            return false;
        }
        BigDecimal held = node.instance() == null ? null : decimal(slot.attribute.read(node.object()));
        boolean written = node.isResolved(slot.index()) && node.resolve(slot.index()) != Source.UNSET;
        BigDecimal initial = Objects.requireNonNullElse(decimal(slot.initial), BigDecimal.ZERO);
        return !written && held != null && held.signum() != 0 && held.compareTo(initial) != 0;
    }

    /**
     * Values for the free attributes, or none if their rules allow no amounts that agree.
     *
     * @param imposed what the lines add up to, or what a line has to come to
     */
    Map<Slot, Object> solve(Node node, Map<Term, BigDecimal> imposed) {
        Map<Term, BigDecimal> known = new EnumMap<>(Term.class);
        Set<Term> open = EnumSet.noneOf(Term.class);
        terms.forEach((term, slot) -> {
            if (isFree(node, term)) {
                open.add(term);
            } else {
                Optional.ofNullable(decimal(slot.valueIn(node))).ifPresent(value -> known.put(term, value));
            }
        });
        imposed.forEach(known::putIfAbsent);
        Set<Term> free = EnumSet.copyOf(open);
        free.removeAll(imposed.keySet());
        if (!known.containsKey(Term.SUBTOTAL)) {
            free.add(Term.SUBTOTAL);
        }
        Dice dice = node.dice(DICE);
        for (int i = 0; i < MOST_TRIES; i++) {
            for (Term term : List.of(Term.QUANTITY, Term.PRICE, Term.SUBTOTAL)) {
                if (free.contains(term)) {
                    known.put(term, drawn(node, term, dice));
                }
            }
            Map<Term, BigDecimal> amounts = new Reckoning(known, free, scale(), dice).solve(paidShare(node, dice));
            Map<Slot, Object> values = new LinkedHashMap<>();
            for (Term term : open) {
                Slot slot = Objects.requireNonNull(terms.get(term));
                Optional.ofNullable(as(slot, Objects.requireNonNull(amounts.get(term))))
                        .ifPresent(value -> values.put(slot, value));
            }
            if (values.size() == open.size()) {
                return values;
            }
        }
        return Map.of();
    }

    private BigDecimal paidShare(Node node, Dice dice) {
        if (!terms.containsKey(Term.PAID) && !terms.containsKey(Term.BALANCE)) {
            return BigDecimal.ZERO;
        }
        return Objects.requireNonNullElseGet(
                Variation.of(node).statuses().paidShare(node),
                () -> dice.nextInt(3) == 0 ? BigDecimal.ZERO : BigDecimal.ONE);
    }

    private BigDecimal drawn(Node node, Term term, Dice dice) {
        Slot slot = terms.getOrDefault(term, terms.get(Term.TOTAL));
        BigDecimal value = slot == null || !slot.open ? null : decimal(slot.filled(node));
        return (value == null ? BigDecimal.valueOf(dice.nextInt(5, 500)) : value)
                .setScale(term == Term.QUANTITY ? 0 : scale(), RoundingMode.UP);
    }

    /** The decimals that all of its money can hold. */
    int scale() {
        return terms.entrySet().stream()
                .filter(term -> term.getKey() != Term.QUANTITY && term.getKey() != Term.TAX_RATE)
                .mapToInt(term -> scaleOf(term.getValue()))
                .reduce(2, Math::min);
    }

    private static int scaleOf(Slot slot) {
        Class<?> type = slot.form.type();
        return type == BigDecimal.class || type == Double.class || type == Float.class
                ? slot.form.rules().fractionDigits()
                : 0;
    }

    private static @Nullable Object as(Slot slot, BigDecimal amount) {
        Class<?> type = slot.form.type();
        BigDecimal rounded =
                amount.setScale(Math.min(scaleOf(slot), Math.max(0, amount.scale())), RoundingMode.HALF_UP);
        Object value = type == Double.class
                ? (Object) rounded.doubleValue()
                : type == Float.class ? (Object) rounded.floatValue() : StoreValues.as(type, rounded);
        return value != null && slot.accepts(value) ? value : null;
    }

    static @Nullable BigDecimal decimal(@Nullable Object held) {
        return Wrapper.open(held) instanceof Number number && Double.isFinite(number.doubleValue())
                ? new BigDecimal(number.toString())
                : null;
    }
}
