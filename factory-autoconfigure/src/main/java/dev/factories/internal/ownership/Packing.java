package dev.factories.internal.ownership;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.store.Fingerprint;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The parts of a receipt as bytes. Databases keep these, so a change needs a new format of the seeding record. */
final class Packing {
    private record KeyType(Class<?> type, Function<String, Object> parser) {}

    /** A key's value is written as its position here, and its text. */
    private static final List<KeyType> KEY_TYPES = List.of(
            new KeyType(String.class, text -> text),
            new KeyType(Long.class, Long::valueOf),
            new KeyType(Integer.class, Integer::valueOf),
            new KeyType(UUID.class, UUID::fromString),
            new KeyType(Short.class, Short::valueOf),
            new KeyType(Byte.class, Byte::valueOf),
            new KeyType(BigInteger.class, BigInteger::new),
            new KeyType(BigDecimal.class, BigDecimal::new),
            new KeyType(Double.class, Double::valueOf),
            new KeyType(Float.class, Float::valueOf),
            new KeyType(Boolean.class, Boolean::valueOf),
            new KeyType(LocalDate.class, LocalDate::parse),
            new KeyType(LocalTime.class, LocalTime::parse),
            new KeyType(LocalDateTime.class, LocalDateTime::parse),
            new KeyType(OffsetTime.class, OffsetTime::parse),
            new KeyType(OffsetDateTime.class, OffsetDateTime::parse),
            new KeyType(
                    ByteBuffer.class,
                    text -> ByteBuffer.wrap(Base64.getDecoder().decode(text))));

    private static final List<SqlReceipt.KeyKind> KINDS =
            List.of(SqlReceipt.KeyKind.ASSIGNED, SqlReceipt.KeyKind.COUNTED, SqlReceipt.KeyKind.RANDOM);

    private Packing() {}

    static boolean canWrite(List<@Nullable Object> key) {
        return key.stream().allMatch(value -> typeOf(value) >= 0);
    }

    private static int typeOf(@Nullable Object value) {
        for (int i = 0; i < KEY_TYPES.size(); i++) {
            if (value == null || KEY_TYPES.get(i).type().isInstance(value)) {
                return i;
            }
        }
        return -1;
    }

    /** Of the marks of given values, it writes those that are telling. */
    @SuppressWarnings("ByteBufferBackingArray") // RowStatements wraps whole arrays.
    static void write(DataOutput out, SqlReceipt.Evidence row, LongPredicate telling) throws IOException {
        out.writeShort(row.key().size());
        for (Object value : row.key()) {
            out.writeByte(typeOf(value));
            writeText(
                    out,
                    value instanceof ByteBuffer bytes
                            ? Base64.getEncoder().encodeToString(bytes.array())
                            : value == null ? null : value.toString());
        }
        out.writeInt(row.twins());
        out.writeByte(KINDS.indexOf(row.kind()));
        Fingerprint given = row.given() == null ? null : row.given().keeping(telling);
        writeFingerprint(out, row.saved());
        writeFingerprint(out, given != null && given.hasMarks() ? given : null);
        writeText(out, row.version());
        out.writeByte(row.laterStates().size());
        for (long state : row.laterStates()) {
            out.writeLong(state);
        }
        out.writeBoolean(row.replaced());
        out.writeBoolean(row.deleted());
    }

    static SqlReceipt.Evidence readEvidence(DataInput in) throws IOException {
        int parts = in.readUnsignedShort();
        List<@Nullable Object> key = new ArrayList<>(parts);
        while (key.size() < parts) {
            KeyType type = KEY_TYPES.get(in.readUnsignedByte());
            String text = readNullable(in);
            key.add(text == null ? null : type.parser().apply(text));
        }
        int twins = in.readInt();
        SqlReceipt.KeyKind kind = KINDS.get(in.readUnsignedByte());
        Fingerprint saved = in.readBoolean() ? Fingerprint.read(in) : null;
        Fingerprint given = in.readBoolean() ? Fingerprint.read(in) : null;
        String version = readNullable(in);
        List<Long> states = new ArrayList<>();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            states.add(in.readLong());
        }
        return new SqlReceipt.Evidence(
                key, twins, kind, saved, given, version, List.copyOf(states), in.readBoolean(), in.readBoolean());
    }

    private static void writeFingerprint(DataOutput out, @Nullable Fingerprint fingerprint) throws IOException {
        out.writeBoolean(fingerprint != null);
        if (fingerprint != null) {
            fingerprint.write(out);
        }
    }

    static void writeText(DataOutput out, @Nullable String text) throws IOException {
        byte[] bytes = text == null ? new byte[0] : text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(text == null ? -1 : bytes.length);
        out.write(bytes);
    }

    static @Nullable String readNullable(DataInput in) throws IOException {
        int length = in.readInt();
        byte[] bytes = new byte[Math.max(0, length)];
        in.readFully(bytes);
        return length < 0 ? null : new String(bytes, StandardCharsets.UTF_8);
    }

    static String readText(DataInput in) throws IOException {
        return requireNonNull(readNullable(in));
    }

    static void writeTexts(DataOutput out, Collection<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            writeText(out, text);
        }
    }

    static List<String> readTexts(DataInput in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            texts.add(readText(in));
        }
        return texts;
    }
}
