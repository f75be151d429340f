package dev.factories.internal.varied;

import dev.factories.internal.graph.Node;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.varied.Times.Role;
import java.sql.Time;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Times with no date, such as opening hours. They are by day and on the half hour, and an end comes after its start. */
final class TimesOfDay {
    private static final LocalTime MORNING = LocalTime.of(8, 0);

    /** A key for dice, which no slot has. */
    private static final int HOURS = -30;

    private TimesOfDay() {}

    static boolean includes(Slot slot) {
        return slot.open && !slot.ruled && (slot.form.type() == LocalTime.class || slot.form.type() == Time.class);
    }

    /** Whether it is one end of a span. */
    static boolean isBound(Slot slot) {
        return isStart(slot) || isEnd(slot);
    }

    private static boolean isStart(Slot slot) {
        return slot.words.has("opening") || Times.roleOf(slot.words) == Role.START;
    }

    private static boolean isEnd(Slot slot) {
        return slot.words.has("closing") || Times.roleOf(slot.words) == Role.END;
    }

    /** Null if the attribute's rules do not allow it, or if another time of day is given, which plain inference has to suit. */
    static @Nullable Object valueOf(Node node, Slot slot, List<Slot> slots) {
        if (slots.stream().anyMatch(other -> other.form.type() == slot.form.type() && other.isGiven(node))) {
            return null;
        }
        Dice dice = isBound(slot) ? node.dice(HOURS) : slot.dice(node);
        boolean wholeDay = slot.words.has("opening") || slot.words.has("closing");
        int start = dice.nextInt(wholeDay ? 5 : 17);
        int length = wholeDay ? dice.nextInt(16, 23) : dice.nextInt(1, 7);
        LocalTime time = MORNING.plusMinutes(30L * (isEnd(slot) ? start + length : start));
        Object value = slot.form.type() == Time.class ? Time.valueOf(time) : time;
        return slot.accepts(value) ? value : null;
    }
}
