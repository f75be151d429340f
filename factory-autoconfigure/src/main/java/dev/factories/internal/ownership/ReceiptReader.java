package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Fingerprint;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.Unproven;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.zip.InflaterInputStream;

/** Makes receipts from what a {@link ReceiptWriter} wrote, and leads them to the databases as those are now. */
public final class ReceiptReader {
    /** Two readings of when a server started differ by up to this many seconds. */
    private static final int ROUNDING = 1;

    private record Server(Whereabouts.Home home, Catalog catalog, long since) {}

    private interface Kind {
        Receipt read(DataInput in) throws IOException;
    }

    private final Origin origin;
    private final Map<Long, Server> servers = new HashMap<>();
    private final Set<String> missing = new TreeSet<>();

    /** The stores have to be in a transaction for as long as this is used. */
    public ReceiptReader(Origin origin, List<Store> stores) throws SQLException {
        this.origin = origin;
        for (Store store : stores) {
            SqlAccess access = store instanceof SqlAccess.Provider provider
                    ? provider.sql().orElse(null)
                    : null;
            if (access != null) {
                Connection connection = access.connection();
                Whereabouts.Home home = new Homes(access).of(connection);
                servers.putIfAbsent(
                        Fingerprint.hash(home.server()),
                        new Server(home, new Catalog(connection), home.dialect().countingSince(connection)));
            }
        }
    }

    /** The tables that the receipts so far have named, and that are not there as they were. */
    public Set<String> missingTables() {
        return missing;
    }

    /**
     * In the order in which they were written.
     *
     * @throws IOException if the text is damaged
     */
    public List<Receipt> read(String block) throws IOException, SQLException {
        DataInput in = new DataInputStream(new ByteArrayInputStream(inflated(block)));
        Origin then = new Origin(in.readLong(), Packing.readText(in));
        List<Kind> kinds = new ArrayList<>();
        List<Receipt> receipts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            int kind = in.readInt();
            if (kind == kinds.size()) {
                kinds.add(readKind(in, then));
            }
            receipts.add(kinds.get(kind).read(in));
        }
        return receipts;
    }

    /** Reading to the end checks the checksum, before any of it is believed. */
    private static byte[] inflated(String block) throws IOException {
        try (InflaterInputStream in = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(block)))) {
            return in.readAllBytes();
        } catch (IllegalArgumentException notBase64) {
            throw new IOException(notBase64);
        }
    }

    private Kind readKind(DataInput head, Origin then) throws IOException, SQLException {
        String name = Packing.readText(head);
        Set<String> roles = Set.copyOf(Packing.readTexts(head));
        String doubt = Packing.readNullable(head);
        if (doubt != null) {
            return in -> new Unproven(name, Removal.Doubt.valueOf(doubt));
        }
        Function<SqlReceipt.Evidence, Receipt> maker = maker(name, RecordedPlace.read(head), then);
        return in -> {
            Receipt receipt = maker.apply(Packing.readEvidence(in));
            receipt.setRoles(roles);
            receipt.transactionEnded();
            return receipt;
        };
    }

    private Function<SqlReceipt.Evidence, Receipt> maker(String name, RecordedPlace place, Origin then)
            throws SQLException {
        boolean beside = place.server() == then.server();
        boolean renamed = !then.qualifier().equals(origin.qualifier());
        Server server = servers.get(beside ? origin.server() : place.server());
        // What lay outside a schema that has been copied is still the original's.
        if (server == null
                || (renamed
                        && !(beside
                                && place.tables().stream()
                                        .allMatch(table ->
                                                table.name().qualifier().equals(then.qualifier()))))) {
            return any -> new Unproven(name, Removal.Doubt.ELSEWHERE);
        }
        List<Whereabouts.Located> tables = new ArrayList<>();
        for (Whereabouts.Located table : place.tables()) {
            TableName now = renamed ? moved(table.name()) : table.name();
            Set<String> live = server.catalog().columns(now).keySet();
            if (!live.containsAll(table.key().columns())) {
                missing.add(now.qualifier() + "." + now.name());
                return any -> new Unproven(name, Removal.Doubt.TABLE_GONE);
            }
            // The key is read in place of a column that has been dropped, so that the others keep their positions.
            List<String> columns = table.columns().stream()
                    .map(column -> live.contains(column)
                            ? column
                            : table.key().columns().get(0))
                    .toList();
            tables.add(new Whereabouts.Located(now, table.key(), columns, table.paths()));
        }
        Whereabouts.Home home = server.home();
        boolean comparable = !renamed
                && place.server() == Fingerprint.hash(home.server())
                && Math.abs(place.since() - server.since()) <= ROUNDING;
        Whereabouts whereabouts = new Whereabouts(
                renamed
                        ? home
                        : new Whereabouts.Home(
                                home.access(), home.dialect(), home.route(), home.server(), place.searchPath()),
                tables,
                comparable
                        ? place.history()
                        : new Dialect.History(place.history().storage(), null, null, null, false),
                place.filled());
        return evidence -> new SqlReceipt(name, whereabouts, evidence);
    }

    private TableName moved(TableName table) {
        return table.schema() != null
                ? new TableName(table.catalog(), origin.qualifier(), table.name())
                : new TableName(origin.qualifier(), null, table.name());
    }
}
