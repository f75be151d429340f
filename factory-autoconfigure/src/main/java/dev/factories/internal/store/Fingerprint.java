package dev.factories.internal.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A row's values as they were stored, reduced to hashes: one of them all, and one of each that is distinctive. */
public final class Fingerprint {
    private static final int MOST_MARKS = 8;
    private static final int POSITION_BITS = 16;
    private static final long POSITION = (1L << POSITION_BITS) - 1;
    private static final Pattern RANDOM_ID = Pattern.compile("(?i)[0-9a-f]{8}(-?[0-9a-f]{4}){4}([0-9a-f]{8})?");

    private final long whole;

    /** Each is a value's hash, with the value's position in its lowest bits. */
    private final long[] marks;

    /** @param cells the {@link #hash} of each value */
    public Fingerprint(long[] cells, IntPredicate distinctive) {
        this.whole = whole(cells);
        this.marks = IntStream.range(0, cells.length)
                .filter(i -> cells[i] != 0 && distinctive.test(i))
                .limit(MOST_MARKS)
                .mapToLong(i -> mark(cells, i))
                .toArray();
    }

    private Fingerprint(long whole, long[] marks) {
        this.whole = whole;
        this.marks = marks;
    }

    /** As {@link #write} wrote it. */
    public static Fingerprint read(DataInput in) throws IOException {
        long whole = in.readLong();
        long[] marks = new long[in.readUnsignedByte()];
        for (int i = 0; i < marks.length; i++) {
            marks[i] = (Integer.toUnsignedLong(in.readInt()) << POSITION_BITS) | in.readUnsignedShort();
        }
        return new Fingerprint(whole, marks);
    }

    /** Databases keep this, so any change to it or to the hashes needs a new format of the seeding record. */
    public void write(DataOutput out) throws IOException {
        out.writeLong(whole);
        out.writeByte(marks.length);
        for (long mark : marks) {
            out.writeInt((int) (mark >>> POSITION_BITS));
            out.writeShort((int) (mark & POSITION));
        }
    }

    /** Equal for the same distinctive value in the same position. */
    public LongStream marks() {
        return Arrays.stream(marks);
    }

    /** With just those of its {@link #marks} that pass. */
    public Fingerprint keeping(LongPredicate mark) {
        return new Fingerprint(whole, marks().filter(mark).toArray());
    }

    /** FNV-1a. Zero stands for null. */
    public static long hash(@Nullable String value) {
        if (value == null) {
            return 0;
        }
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < value.length(); i++) {
            hash = (hash ^ value.charAt(i)) * 0x100000001b3L;
        }
        return hash | 1;
    }

    public static long whole(long[] cells) {
        return hash(Arrays.toString(cells));
    }

    private static long mark(long[] cells, int position) {
        return (Integer.toUnsignedLong(Long.hashCode(cells[position])) << POSITION_BITS) | position;
    }

    /** Whether a generated key is one that is never generated twice, such as a UUID. */
    public static boolean isRandom(@Nullable Object id) {
        return id instanceof UUID
                || (id != null && RANDOM_ID.matcher(id.toString()).matches());
    }

    /** Whether every value is as it was. */
    public boolean isIdentical(long[] cells) {
        return whole == whole(cells);
    }

    /** Whether any distinctive value is as it was. */
    public boolean isRecognised(long[] cells) {
        return marked().anyMatch(position -> Arrays.stream(marks).anyMatch(own -> own == mark(cells, position)));
    }

    /** Whether it has distinctive values, and all of them are as they were. */
    public boolean isWhollyRecognised(long[] cells) {
        return hasMarks() && Arrays.stream(marks).allMatch(own -> own == mark(cells, (int) (own & POSITION)));
    }

    public boolean hasMarks() {
        return marks.length > 0;
    }

    /** The positions of the distinctive values. */
    public IntStream marked() {
        return Arrays.stream(marks).mapToInt(mark -> (int) (mark & POSITION));
    }
}
