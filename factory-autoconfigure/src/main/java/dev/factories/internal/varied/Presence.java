package dev.factories.internal.varied;

import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.BeforeInsert;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.varied.Times.Role;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/** Which of a type's optional values a row has. */
final class Presence {

    /** How often an attribute has a value. */
    enum Habit {
        /** As plain inference has it. */
        USUAL,
        ALWAYS,
        MOSTLY,
        SELDOM,
        /** Mostly, and together with the other parts of an address. */
        WITH_ADDRESS,
        /** As far as the row has come: none is delivered that was not shipped. */
        BY_PROGRESS,
        BY_STATUS,
        NEVER
    }

    private static final double MOST = 0.8;
    private static final double FEW = 0.15;

    /** Keys for dice, which no slot has. */
    private static final int ADDRESS = -20;

    private static final int PROGRESS = -21;

    private final TypeModel model;
    private final Statuses statuses;
    private final Map<Slot, Habit> habits = new HashMap<>();
    private final List<Slot> milestones;
    private final boolean postal;

    Presence(TypeModel model, List<Slot> slots, Set<Slot> choices, Statuses statuses) {
        this.model = model;
        this.statuses = statuses;
        this.postal = slots.stream().anyMatch(slot -> slot.words.has("town"));
        slots.forEach(slot -> habits.put(slot, habitOf(slot, choices.contains(slot))));
        this.milestones = slots.stream()
                .filter(slot -> habits.get(slot) == Habit.BY_PROGRESS)
                .sorted(Comparator.comparingInt(statuses::rankOf))
                .toList();
    }

    private Habit habitOf(Slot slot, boolean choice) {
        Stage stage = slot.stage;
        if (slot.isAudit()) {
            return Habit.ALWAYS;
        } else if (statuses.follows(slot) && slot.nullable && !choice && (slot.isTime() || !isTechnical(slot))) {
            return Habit.BY_STATUS;
        } else if (slot.words.has("quiet") && !choice) {
            return slot.isTime() && slot.nullable && slot.initial == null
                    ? Habit.NEVER
                    : slot.isTime()
                                    && slot.usual.isRequired()
                                    && !slot.attribute.is(Flag.DEFAULTED)
                                    && slot.initial == null
                            ? Habit.ALWAYS
                            : Habit.USUAL;
        } else if (slot.isTime() || choice) {
            boolean event = slot.isTime() && Times.roleOf(slot.words) == Role.EVENT;
            int rank = statuses.rankOf(slot);
            if (!slot.nullable
                    || slot.initial != null
                    || !isOptional(slot)
                    || slot.words.has("status")
                    || statuses.leads(slot)
                    || statuses.follows(slot)
                    || (choice && (slot.words.has("common") || slot.words.has("quiet")))
                    || (event && (rank <= Stage.OPENING || rank >= Stage.LATEST))
                    || (slot.isTime() && isBound(slot))) {
                return Habit.ALWAYS;
            }
            return event && stage != null && stage.isMilestone() && !slot.words.has("latest")
                    ? Habit.BY_PROGRESS
                    : event && slot.own.has("rare") ? Habit.SELDOM : Habit.MOSTLY;
        } else if (TimesOfDay.includes(slot) && slot.initial == null) {
            return slot.nullable && isOptional(slot) && !TimesOfDay.isBound(slot) ? Habit.MOSTLY : Habit.ALWAYS;
        } else if (isTechnical(slot)) {
            return Habit.USUAL;
        } else if (!slot.nullable || slot.initial != null) {
            boolean zero = slot.initial == null || (slot.initial instanceof Number number && number.doubleValue() == 0);
            return slot.isNumber()
                            && zero
                            && !slot.usual.isWanted()
                            && (slot.words.last().is("measure") || slot.own.is("measure"))
                    ? Habit.ALWAYS
                    : Habit.USUAL;
        } else if (slot.usual.isWanted()
                && (slot.ruled || !isOptional(slot) || slot.attribute.rules().isInKey())) {
            return Habit.USUAL;
        }
        return slot.own.is("essential") || slot.words.is("essential")
                ? Habit.ALWAYS
                : postal && slot.words.has("address") ? Habit.WITH_ADDRESS : Habit.MOSTLY;
    }

    /** A start, or the end of something that is never open-ended, as a booking is not. */
    private boolean isBound(Slot time) {
        Words owner = Words.of(model);
        Role role = Times.roleOf(time.words);
        return role == Role.START || (role == Role.END && (owner.has("days") || owner.has("hours")));
    }

    /** A class with no mapping has to say so. */
    private static boolean isOptional(Slot slot) {
        return slot.attribute.isMapped() || slot.attribute.isOptional();
    }

    private boolean isTechnical(Slot slot) {
        Form form = slot.form;
        Class<?> type = form.type();
        if ((slot.words.has("technical") && !slot.words.is("essential"))
                || form.rules().isJson()
                || form.rules().choices() != null
                || type.isArray()
                || type == UUID.class
                || type.isAssignableFrom(String.class) != (type == String.class)) {
            return true;
        } else if (form.isObject()) {
            return form.model().attributes().stream().anyMatch(Attribute::leadsToEntities);
        }
        Words last = slot.words.last();
        return slot.isNumber()
                ? last.is("technical-number")
                : last.is("technical-text") || (last.is("status") && !postal);
    }

    Habit habitOf(Slot slot) {
        return Objects.requireNonNull(habits.get(slot));
    }

    boolean isThere(Node node, Slot slot) {
        Habit habit = habitOf(slot);
        return switch (habit) {
            case USUAL, ALWAYS -> true;
            case NEVER -> false;
            case BY_STATUS -> statuses.isReached(node, slot);
            case BY_PROGRESS -> hasReached(node, slot);
            case MOSTLY, SELDOM, WITH_ADDRESS ->
                node.restraint().fillsAll()
                        || (slot.usual.isWanted() && mayBeRead(node))
                        || node.dice(habit == Habit.WITH_ADDRESS ? ADDRESS : ~slot.index() * 100L)
                                        .nextDouble()
                                < (habit == Habit.SELDOM ? FEW : MOST);
        };
    }

    /** Whether the application's code may count on a value that plain inference always gives. */
    private boolean mayBeRead(Node node) {
        Plan plan = node.plan();
        MappedType mapping = model.mapping();
        Node holder = node.holder();
        return !plan.callbacks().isEmpty()
                || plan.constructor() != null
                || (mapping != null && !mapping.beforeInsert().equals(BeforeInsert.NOTHING))
                || IntStream.range(0, plan.slots())
                        .mapToObj(plan::assignment)
                        .anyMatch(assignment -> assignment != null && assignment.source() instanceof Source.Generated)
                || (holder != null && mayBeRead(holder));
    }

    /** Most rows pass all milestones. Of those that stop before the last, some take a way out. */
    private boolean hasReached(Node node, Slot slot) {
        List<Slot> path = milestones.stream().filter(other -> !isWayOut(other)).toList();
        List<Slot> exits = milestones.stream().filter(Presence::isWayOut).toList();
        Dice dice = node.dice(PROGRESS);
        boolean stops = dice.nextDouble() > 0.7;
        int passed = stops && !path.isEmpty() ? dice.nextInt(path.size()) : path.size();
        Slot exit = stops && !exits.isEmpty() && dice.nextBoolean() ? exits.get(dice.nextInt(exits.size())) : null;
        for (Slot other : exits) {
            if (other.isGiven(node) && other.valueIn(node) != null) {
                exit = other;
            }
        }
        if (exit != null) {
            int reached = Objects.requireNonNull(exit.stage).reached();
            passed = (int) path.stream()
                    .filter(other -> statuses.rankOf(other) <= reached)
                    .count();
        }
        for (int i = 0; i < path.size(); i++) {
            if (path.get(i).isGiven(node)) {
                boolean there = path.get(i).valueIn(node) != null;
                exit = there && passed <= i ? null : exit;
                passed = there ? Math.max(passed, i + 1) : Math.min(passed, i);
            }
        }
        return isWayOut(slot) ? slot.equals(exit) : path.indexOf(slot) < passed;
    }

    private static boolean isWayOut(Slot slot) {
        return Objects.requireNonNull(slot.stage).isWayOut();
    }
}
