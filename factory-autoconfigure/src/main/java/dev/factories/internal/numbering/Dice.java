package dev.factories.internal.numbering;

import java.util.random.RandomGenerator;

/** SplitMix64, which can be put back to any point. Each attribute starts from its own, so none shifts another's values. */
public final class Dice implements RandomGenerator {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    public long state;

    public Dice(long state) {
        this.state = state;
    }

    /** A seed that depends on both arguments. */
    public static long mix(long seed, long step) {
        long bits = seed + (step + 1) * GOLDEN_GAMMA;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }

    @Override
    public long nextLong() {
        state += GOLDEN_GAMMA;
        return mix(state, 0);
    }
}
