package dev.factories.internal.value;

import dev.factories.Context;
import dev.factories.internal.Lazy;
import dev.factories.internal.lifelike.Bearer;
import dev.factories.internal.lifelike.Portrait;
import dev.factories.internal.model.Attribute;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the values of a costly source. Each place in the pool is drawn on first use, from a seed of its own, so that
 * what an object gets does not depend on what was drawn before.
 */
final class Pool implements ValueSource {
    private static final int SIZE = 1 << 13;
    /** In place of a value that needed more of its object than chance. */
    private static final Object PERSONAL = new Object();

    private final ValueSource source;
    private final long seed;
    // Threads may race to fill a place, and put the same text there.
    private final Lazy<@Nullable Object[]> values = new Lazy<>(() -> new Object[SIZE]);

    Pool(ValueSource source, Subject subject) {
        this.source = source;
        this.seed = (long) subject.name().hashCode() * SIZE;
    }

    @Override
    public @Nullable Object next(Draw draw) {
        int place = draw.random().nextInt(SIZE);
        @Nullable Object[] known = values.get();
        Object value = known[place];
        if (value == null) {
            value = fill(draw, place);
            known[place] = value;
        }
        return value == PERSONAL ? source.next(draw) : value;
    }

    private Object fill(Draw draw, int place) {
        Chance chance = new Chance(new SplittableRandom(seed + place), draw);
        Object value = source.next(chance);
        return chance.personal || value == null ? PERSONAL : value;
    }

    /** Notes whether anything but its own random numbers was asked for. */
    private static final class Chance implements Draw {
        private final RandomGenerator random;
        private final Draw object;
        boolean personal;

        Chance(RandomGenerator random, Draw object) {
            this.random = random;
            this.object = object;
        }

        private Draw object() {
            personal = true;
            return object;
        }

        @Override
        public RandomGenerator random() {
            return random;
        }

        @Override
        public boolean mayValidate() {
            return false;
        }

        @Override
        public long n() {
            return object().n();
        }

        @Override
        public long identity() {
            return object().identity();
        }

        @Override
        public int variant() {
            return object().variant();
        }

        @Override
        public @Nullable String givenName(boolean first) {
            return object().givenName(first);
        }

        @Override
        public boolean isVaried() {
            return object().isVaried();
        }

        @Override
        public Portrait portrait() {
            return object().portrait();
        }

        @Override
        public @Nullable Object sibling(Attribute attribute, boolean demanded) {
            return object().sibling(attribute, demanded);
        }

        @Override
        public @Nullable Bearer embedder() {
            return object().embedder();
        }

        @Override
        public Context context() {
            return object().context();
        }
    }
}
