package dev.factories.internal.store;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;

/** A list of ids that takes about two bytes for each that was counted up. It gives them back as they came. */
public final class PackedIds {
    private static final int OTHER = 0;
    private static final int LONG = 1;
    private static final int INT = 2;
    private static final int RANDOM = 3;
    /** In front of the only value of a plain table's key. */
    private static final int LIST = 4;

    private final byte[] bytes;
    private final List<Object> others;

    public PackedIds(List<Object> ids) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<Object> unpacked = new ArrayList<>();
        long last = 0;
        for (Object whole : ids) {
            Object id = whole;
            if (whole instanceof List<?> key && key.size() == 1 && key.get(0) != null) {
                out.write(LIST);
                id = key.get(0);
            }
            if (id instanceof Long || id instanceof Integer) {
                long number = ((Number) id).longValue();
                out.write(id instanceof Long ? LONG : INT);
                write(out, number - last);
                last = number;
            } else if (id instanceof UUID random) {
                out.write(RANDOM);
                write(out, random.getMostSignificantBits());
                write(out, random.getLeastSignificantBits());
            } else {
                out.write(OTHER);
                unpacked.add(id);
            }
        }
        this.bytes = out.toByteArray();
        this.others = List.copyOf(unpacked);
    }

    public List<Object> unpack() {
        List<Object> ids = new ArrayList<>();
        Iterator<Object> other = others.iterator();
        long last = 0;
        for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
            int first = in.get();
            int form = first == LIST ? in.get() : first;
            last += form == LONG || form == INT ? read(in) : 0;
            Object id = switch (form) {
                case LONG -> last;
                case INT -> (int) last;
                case RANDOM -> new UUID(read(in), read(in));
                default -> other.next();
            };
            ids.add(first == LIST ? List.of(id) : id);
        }
        return ids;
    }

    /** Seven bits to a byte, with the sign moved to the lowest bit so that small negative numbers are short too. */
    private static void write(ByteArrayOutputStream out, long number) {
        long rest = (number << 1) ^ (number >> 63);
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            out.write((int) (rest | 0x80));
        }
        out.write((int) rest);
    }

    private static long read(ByteBuffer in) {
        long bits = 0;
        for (int shift = 0, next = -1; next < 0; shift += 7) {
            next = in.get();
            bits |= (next & 0x7fL) << shift;
        }
        return (bits >>> 1) ^ -(bits & 1);
    }
}
