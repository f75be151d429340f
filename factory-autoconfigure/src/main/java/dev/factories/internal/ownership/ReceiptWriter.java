package dev.factories.internal.ownership;

import dev.factories.internal.store.Fingerprint;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.Unproven;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes receipts as text, from which a {@link ReceiptReader} in a later process makes them again. It holds hashes, and no value but keys. */
public final class ReceiptWriter {
    /** What many receipts have in common. It has either a place or a doubt. */
    private record Kind(
            Class<?> type, Set<String> roles, @Nullable Whereabouts place, Removal.@Nullable Doubt doubt) {}

    private record GivenValue(List<Whereabouts.Located> tables, long mark) {}

    private final Origin origin;
    private final Function<Class<?>, String> names;
    private final Map<String, Long> countingSince = new HashMap<>();

    public ReceiptWriter(Origin origin, Function<Class<?>, String> names) {
        this.origin = origin;
        this.names = names;
    }

    /** One block, which can be read by itself. It needs the transactions that saved the rows. */
    public String write(List<Receipt> receipts) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(
                new DeflaterOutputStream(Base64.getEncoder().wrap(text), deflater)))) {
            write(out, receipts);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        } finally {
            deflater.end();
        }
        return text.toString(StandardCharsets.US_ASCII);
    }

    private void write(DataOutput out, List<Receipt> receipts) throws IOException {
        out.writeLong(origin.server());
        Packing.writeText(out, origin.qualifier());
        out.writeInt(receipts.size());
        Map<GivenValue, Integer> uses = givenValues(receipts);
        Map<Kind, Integer> kinds = new HashMap<>();
        for (Receipt receipt : receipts) {
            Kind kind = kindOf(receipt);
            Integer known = kinds.putIfAbsent(kind, kinds.size());
            out.writeInt(known != null ? known : kinds.size() - 1);
            if (known == null) {
                write(out, kind);
            }
            if (kind.place() != null && receipt instanceof SqlReceipt row) {
                // A value that several of our own rows were given says nothing about any one row.
                Packing.write(
                        out,
                        row.evidence(),
                        mark -> uses.getOrDefault(new GivenValue(row.whereabouts.tables(), mark), 0) == 1);
            }
        }
    }

    private static Map<GivenValue, Integer> givenValues(List<Receipt> receipts) {
        Map<GivenValue, Integer> uses = new HashMap<>();
        for (Receipt receipt : receipts) {
            if (receipt instanceof SqlReceipt row) {
                Fingerprint given = row.evidence().given();
                if (given != null) {
                    given.marks()
                            .forEach(mark ->
                                    uses.merge(new GivenValue(row.whereabouts.tables(), mark), 1, Integer::sum));
                }
            }
        }
        return uses;
    }

    private static Kind kindOf(Receipt receipt) {
        if (receipt instanceof SqlReceipt row && Packing.canWrite(row.key())) {
            return new Kind(row.type(), row.roles(), row.whereabouts, null);
        }
        return new Kind(
                receipt.type(),
                Set.of(),
                null,
                receipt instanceof Unproven unproven
                        ? unproven.doubt()
                        : receipt instanceof SqlReceipt ? Removal.Doubt.ODD_KEY : Removal.Doubt.NO_SQL);
    }

    private void write(DataOutput out, Kind kind) throws IOException {
        Packing.writeText(out, names.apply(kind.type()));
        Packing.writeTexts(out, kind.roles());
        Packing.writeText(out, kind.doubt() == null ? null : kind.doubt().name());
        if (kind.place() != null) {
            Whereabouts.Home home = kind.place().home();
            long since = countingSince.computeIfAbsent(
                    home.server(), any -> home.access().onConnection(home.dialect()::countingSince));
            RecordedPlace.of(kind.place(), since).write(out);
        }
    }
}
