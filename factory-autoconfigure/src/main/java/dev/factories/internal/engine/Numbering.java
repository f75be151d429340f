package dev.factories.internal.engine;

import java.util.HashMap;
import java.util.Map;

/**
 * Gives each object its number and its seed. When a call assembles its graph again, an object at the same place gets
 * the same ones, unless it was marked for a redraw.
 */
final class Numbering {

    /** How an object is drawn: its number, and how often its place has been redrawn. */
    record Ticket(long number, int redraws) {}

    private static final long NO_NUMBER = 0;

    private final long seed;
    private final boolean rehearsal;
    private final Map<Long, Ticket> kept = new HashMap<>(0);

    Numbering(long seed, boolean rehearsal) {
        this.seed = seed;
        this.rehearsal = rehearsal;
    }

    boolean isRehearsal() {
        return rehearsal;
    }

    long seed() {
        return seed;
    }

    Ticket ticket(long place, Blueprint blueprint) {
        Ticket earlier = kept.isEmpty() ? null : kept.get(place);
        if (earlier != null && earlier.number() != NO_NUMBER) {
            return earlier;
        }
        long number =
                rehearsal ? blueprint.counter().get() + 1 : blueprint.counter().incrementAndGet();
        return new Ticket(number, earlier == null ? 0 : earlier.redraws());
    }

    void keep(Node node) {
        kept.put(node.place(), node.ticket());
    }

    void redraw(Node node) {
        kept.put(node.place(), new Ticket(NO_NUMBER, node.ticket().redraws() + 1));
    }
}
