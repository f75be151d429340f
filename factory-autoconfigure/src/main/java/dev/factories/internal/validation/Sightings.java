package dev.factories.internal.validation;

import dev.factories.internal.numbering.Dice;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Remembers values in bounded memory: the first few as they are, and then all in a Bloom filter of one megabyte. That
 * takes some free values for used ones, which costs only another draw.
 */
final class Sightings {
    private static final int MOST_EXACT = 5000;
    private static final int BITS = 1 << 23;
    private static final int PROBES = 4;

    /** Here one free value in six is turned down. A fuller filter would turn down all, so later ones are left to the store. */
    private static final int MOST = 2_000_000;

    private Set<Object> exact = new HashSet<>();
    private @Nullable BitSet filter;
    private int count;

    void add(Object value) {
        if (filter == null && exact.size() < MOST_EXACT) {
            exact.add(value);
            return;
        }
        if (filter == null) {
            filter = new BitSet(BITS);
            exact.forEach(this::add);
            exact = Set.of();
        }
        if (count < MOST) {
            count++;
            for (int probe = 0; probe < PROBES; probe++) {
                filter.set(bit(value, probe));
            }
        }
    }

    boolean mayInclude(Object value) {
        if (filter == null) {
            return exact.contains(value);
        }
        for (int probe = 0; probe < PROBES; probe++) {
            if (!filter.get(bit(value, probe))) {
                return false;
            }
        }
        return true;
    }

    private static int bit(Object value, int probe) {
        return (int) Dice.mix(Dice.mix(0, value.hashCode()), probe) & (BITS - 1);
    }
}
