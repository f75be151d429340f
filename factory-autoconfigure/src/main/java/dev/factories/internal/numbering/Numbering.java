package dev.factories.internal.numbering;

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
public final class Numbering {

    /** How an object is drawn: its number, and how often its place has been redrawn. */
    public record Ticket(long number, int redraws) {}

    private record Drawn(long place, AtomicLong counter) {}

    private static final long NO_NUMBER = 0;

    private final long seed;
    private final boolean trial;
    private final boolean countsOn;
    private final Shard shard;
    private Map<Long, Ticket> kept = Map.of();
    private @Nullable Map<Drawn, List<Long>> positions;
    private @Nullable Object identity;
    private final Map<AtomicLong, Long> tried;

    /** @param trial whether it only looks at the counters, and leaves them where they are */
    public Numbering(long seed, boolean trial, Shard shard) {
        this(seed, trial, true, shard);
    }

    /** For a trial whose outcome must not depend on what has been made so far. */
    public static Numbering fromTheStart(long seed) {
        return new Numbering(seed, true, false, Shard.WHOLE);
    }

    private Numbering(long seed, boolean trial, boolean countsOn, Shard shard) {
        this.countsOn = countsOn;
        this.shard = shard;
        this.seed = seed;
        this.trial = trial;
        this.tried = trial ? new HashMap<>() : Map.of();
    }

    public Shard shard() {
        return shard;
    }

    public boolean isTrial() {
        return trial;
    }

    public long seed() {
        return seed;
    }

    public Ticket ticket(long place, AtomicLong counter) {
        Ticket earlier = kept.isEmpty() ? null : kept.get(place);
        if (earlier != null && earlier.number() != NO_NUMBER) {
            return earlier;
        }
        long number = 1 + shard.spread(next(counter));
        return new Ticket(number, earlier == null ? 0 : earlier.redraws());
    }

    /** Stands for this call, without keeping anything of it alive. */
    public Object identity() {
        if (identity == null) {
            identity = new Object();
        }
        return identity;
    }

    /** The position that the object at a place gets from a counter, at its first draw, its second and so on. */
    public long position(long place, AtomicLong counter, int draw) {

        if (positions == null) {
            positions = new HashMap<>();
        }
        List<Long> drawn = positions.computeIfAbsent(new Drawn(place, counter), any -> new ArrayList<>(1));
        if (draw == drawn.size()) {
            drawn.add(next(counter));
        }
        return drawn.get(draw);
    }

    /** A trial counts on from where the counter stands, and leaves it there. */
    private long next(AtomicLong counter) {
        return trial
                ? (countsOn ? counter.get() : 0) + tried.merge(counter, 1L, Long::sum) - 1
                : counter.getAndIncrement();
    }

    public void keep(long place, Ticket ticket) {
        kept = kept.isEmpty() ? new HashMap<>() : kept;
        kept.put(place, ticket);
    }

    /** Gives the place a new number and seed. Of its sequences, only those that are named move on. */
    public void redraw(long place, Ticket ticket, List<AtomicLong> sequences) {
        if (positions != null) {
            for (AtomicLong counter : sequences) {
                positions.remove(new Drawn(place, counter));
            }
        }
        keep(place, new Ticket(NO_NUMBER, ticket.redraws() + 1));
    }
}
