package dev.factories.internal.numbering;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several processes that share a load. It takes every {@code count}th number, from its own index on. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(0, 1);

    public Shard {
        if (index < 0 || index >= count) {
            throw Failure.input("There is no shard " + index + " of " + count
                    + ". Shards are counted from 0, so the last of 4 is 3.");
        }
    }

    /** From {@code 2/4}. */
    public static Shard parse(String text) {
        Matcher parts =
                Pattern.compile("\\s*(\\d{1,9})\\s*(?:/|of)\\s*(\\d{1,9})\\s*").matcher(text);
        if (!parts.matches()) {
            throw Failure.input(
                    "factories.shard must be an index and a count, such as 0/4, but is " + Shown.value(text) + ".");
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    /** The place among all shards' of this one's own position. */
    public long spread(long position) {
        return position * count + index;
    }

    public long share(long total) {
        return total / count + (index < total % count ? 1 : 0);
    }

    /** Whether a random value is this shard's to use. The hash of text is the same in every process. */
    public boolean owns(Object value) {
        return count == 1 || Math.floorMod(Dice.mix(value.toString().hashCode(), 0), count) == index;
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
