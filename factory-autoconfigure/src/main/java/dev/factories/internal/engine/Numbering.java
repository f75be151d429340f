package dev.factories.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives each object its number and its seed. When a call assembles its graph again, an object at the same place gets
 * the same ones, unless it was marked for a redraw.
 */
final class Numbering {

    /** How an object is drawn: its number, and how often its place has been redrawn. */
    record Ticket(long number, int redraws) {}

    private record Drawn(long place, AtomicLong counter) {}

    private static final long NO_NUMBER = 0;

    private final long seed;
    private final boolean trial;
    private final Shard shard;
    private Map<Long, Ticket> kept = Map.of();
    private @Nullable Map<Drawn, List<Long>> positions;
    private @Nullable Object identity;
    private final Map<AtomicLong, Long> rehearsed;

    Numbering(long seed, boolean trial) {
        this(seed, trial, Shard.WHOLE);
    }

    Numbering(long seed, boolean trial, Shard shard) {
        this.shard = shard;
        this.seed = seed;
        this.trial = trial;
        this.rehearsed = trial ? new HashMap<>() : Map.of();
    }

    Shard shard() {
        return shard;
    }

    boolean isTrial() {
        return trial;
    }

    long seed() {
        return seed;
    }

    Ticket ticket(long place, TypeDefaults defaults) {
        Ticket earlier = kept.isEmpty() ? null : kept.get(place);
        if (earlier != null && earlier.number() != NO_NUMBER) {
            return earlier;
        }
        long number = 1 + shard.spread(next(defaults.counter()));
        return new Ticket(number, earlier == null ? 0 : earlier.redraws());
    }

    /** Stands for this call, without keeping anything of it alive. */
    Object identity() {
        if (identity == null) {
            identity = new Object();
        }
        return identity;
    }

    /** The position that the object at a place gets from a counter, at its first draw, its second and so on. */
    long position(long place, AtomicLong counter, int draw) {

        if (positions == null) {
            positions = new HashMap<>();
        }
        List<Long> drawn = positions.computeIfAbsent(new Drawn(place, counter), any -> new ArrayList<>(1));
        if (draw == drawn.size()) {
            drawn.add(next(counter));
        }
        return drawn.get(draw);
    }

    /** A rehearsal counts on from where the counter stands, and leaves it there. */
    private long next(AtomicLong counter) {
        return trial ? counter.get() + rehearsed.merge(counter, 1L, Long::sum) - 1 : counter.getAndIncrement();
    }

    void keep(Node node) {
        put(node, node.ticket());
    }

    /** Of its sequences, only those behind a unique key move on. */
    void redraw(Node node) {
        if (positions != null) {
            for (AtomicLong counter : node.keyCounters()) {
                positions.remove(new Drawn(node.place(), counter));
            }
        }
        put(node, new Ticket(NO_NUMBER, node.ticket().redraws() + 1));
    }

    private void put(Node node, Ticket ticket) {
        kept = kept.isEmpty() ? new HashMap<>() : kept;
        kept.put(node.place(), ticket);
    }
}
