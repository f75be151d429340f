package dev.factories;

import java.time.Duration;

/**
 * How far an {@linkplain Factory#insert(long) insert} or a {@link Population} has come.
 *
 * @param done the objects that are written, not counting related ones; for a population, all rows
 * @param total those that this process is to write
 */
public record Progress(long done, long total, Duration elapsed) {
    /** Objects per second so far. */
    public double rate() {
        return done * 1e9 / Math.max(1, elapsed.toNanos());
    }

    /** The time that the rest will take at that rate. */
    public Duration remaining() {
        return done == 0 ? Duration.ZERO : Duration.ofMillis((long) ((total - done) * 1000 / rate()));
    }
}
