package dev.factories.internal.ownership;

import dev.factories.internal.Shown;
import dev.factories.internal.jdbc.Chunks;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.RowShape;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Fingerprint;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Register;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.Unproven;
import dev.factories.internal.store.Witness;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Writes the receipts for one type's rows, by reading them back in the transaction that wrote them. */
public final class SqlWitness implements Witness {
    private static final Log log = LogFactory.getLog("dev.factories.clean-up");

    private final Homes homes;
    private final TypeModel model;
    private final RowShape shape;
    private final Register<SqlReceipt> register;
    private volatile @Nullable Whereabouts last;

    /** @param register shared by the types whose keys come from the same table */
    public SqlWitness(Homes homes, TypeModel model, RowShape shape, Register<SqlReceipt> register) {
        this.homes = homes;
        this.model = model;
        this.shape = shape;
        this.register = register;
    }

    @Override
    public List<@Nullable Object> keyOf(Object saved) {
        return shape.key().apply(saved);
    }

    @Override
    public Predicate<Object> newRowTest(Object unsaved) {
        Attribute id = model.id().size() == 1 ? model.last(model.id().get(0)) : null;
        Predicate<Object> copy = saved -> saved == unsaved || Witness.isCopy(model, unsaved, saved);
        RowShape.Table table = shape.tables().get(0);
        if (id != null
                && id.is(MappedAttribute.Flag.GENERATED)
                && id.isDeclaredFor(unsaved)
                && id.form().isUnset(id.read(unsaved))) {
            if (!Number.class.isAssignableFrom(id.form().type())) {
                return copy;
            }
            BigDecimal highest = homes.access()
                    .onConnection(connection -> new BigDecimal(Dialect.column(
                                    connection,
                                    "select coalesce(max(" + table.key().get(0) + "), 0) from " + table.name())
                            .get(0)));
            return saved -> saved == unsaved
                    || (keyOf(saved).get(0) instanceof Number number
                            && new BigDecimal(number.toString()).compareTo(highest) > 0);
        }
        List<@Nullable Object> key = keyOf(unsaved);
        boolean taken = key.stream().anyMatch(Objects::nonNull)
                && homes.access()
                        .onConnection(connection -> !new KeyLookup(new RowStatements(connection), shape, false)
                                .find(List.of(key))
                                .isEmpty());
        return saved -> keyOf(saved).equals(key) ? !taken : copy.test(saved);
    }

    @Override
    public List<Receipt> receipts(List<Saved> rows) {
        return homes.access().onConnection(connection -> {
            // PostgreSQL ends a transaction at its first error. What has been read once can be read again.
            Savepoint before = last == null && !connection.getAutoCommit() ? savepoint(connection) : null;
            try {
                return read(connection, rows);
            } catch (SQLException unreadable) {
                if (last != null || StoreRefusal.of(unreadable) == StoreRefusal.DEADLOCK) {
                    throw unreadable;
                } else if (before != null) {
                    connection.rollback(before);
                }
                log.warn("Cannot read " + model + " back after saving it, so no clean-up will delete it. "
                        + Shown.cause(unreadable));
                return rows.stream()
                        .<Receipt>map(row -> new Unproven(model.type()))
                        .toList();
            }
        });
    }

    private @Nullable Savepoint savepoint(Connection connection) throws SQLException {
        return homes.dialect(connection).stopsAtErrors() ? connection.setSavepoint() : null;
    }

    private List<Receipt> read(Connection connection, List<Saved> rows) throws SQLException {
        RowStatements sql = new RowStatements(connection);
        Whereabouts whereabouts = whereabouts(connection, sql);
        // Only a locking read sees past a transaction's snapshot, to what the application's code committed by itself.
        boolean lock = rows.stream().anyMatch(Saved::foreign);
        List<Receipt> receipts = new ArrayList<>(rows.size());
        for (List<Saved> chunk : Chunks.of(rows)) {
            receipts.addAll(read(sql, whereabouts, chunk, lock));
        }
        last = whereabouts;
        return receipts;
    }

    private List<Receipt> read(RowStatements sql, Whereabouts whereabouts, List<Saved> rows, boolean lock)
            throws SQLException {
        Map<Integer, List<@Nullable Object>> keys = new KeyLookup(sql, shape, lock)
                .findLasting(rows.stream().map(Saved::key).toList());
        Map<List<@Nullable Object>, List<StoredRow>> stored =
                StoredRow.read(sql, whereabouts.tables(), whereabouts.history(), keys.values(), List.of(), lock);
        List<Receipt> receipts = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Saved row = rows.get(i);
            List<StoredRow> found = stored.getOrDefault(keys.get(i), List.of());
            if (found.size() == 1) {
                SqlReceipt receipt = new SqlReceipt(
                        model.type(),
                        whereabouts.filling(shape.filled().apply(row.object())),
                        found.get(0),
                        kindOf(row),
                        row);
                // Where the two are equal, the register shares the receipt's key and lets the object's go.
                register.add(
                        row.key().equals(receipt.key()) ? receipt.key() : row.key(),
                        receipt,
                        earlier -> earlier.whereabouts.isSameTableAs(whereabouts));
                receipts.add(receipt);
            } else {
                receipts.add(new Unproven(model.type()));
            }
        }
        return receipts;
    }

    private SqlReceipt.KeyKind kindOf(Saved row) {
        Object id = row.key().get(0);
        if (!row.counted()) {
            return SqlReceipt.KeyKind.ASSIGNED;
        }
        return Fingerprint.isRandom(id)
                ? SqlReceipt.KeyKind.RANDOM
                : id instanceof Number ? SqlReceipt.KeyKind.COUNTED : SqlReceipt.KeyKind.ASSIGNED;
    }

    /** Resolved for each call, because the same name may mean another table on the next connection. */
    private Whereabouts whereabouts(Connection connection, RowStatements sql) throws SQLException {
        Whereabouts known = last;
        Dialect.Sighting first = homes.sight(connection, shape.tables().get(0).name());
        List<Whereabouts.Located> tables = new ArrayList<>();
        for (RowShape.Table table : shape.tables()) {
            TableName name = tables.isEmpty() ? first.table() : homes.resolve(connection, table.name());
            Whereabouts.Located before = known == null ? null : known.tables().get(tables.size());
            if (before != null && before.name().equals(name)) {
                tables.add(before);
            } else {
                tables.add(locate(sql, name, table));
            }
        }
        Whereabouts now = new Whereabouts(homes.of(connection, first.searchPath()), tables, first.history());
        return known != null && known.equals(now) ? known : now;
    }

    /** A mapping may name columns that the table does not have, such as one that only a query computes. */
    private static Whereabouts.Located locate(RowStatements sql, TableName name, RowShape.Table table)
            throws SQLException {
        List<String> live = sql.columnNames(table.name(), List.of("*")).stream()
                .map(LiveTable::fold)
                .toList();
        List<String> columns = new ArrayList<>(table.key());
        List<String> paths = new ArrayList<>();
        for (int i = 0; i < table.columns().size(); i++) {
            if (live.contains(LiveTable.fold(table.columns().get(i)))) {
                columns.add(table.columns().get(i));
                paths.add(table.paths().get(i));
            }
        }
        List<String> names = sql.columnNames(table.name(), columns);
        int keys = table.key().size();
        return new Whereabouts.Located(
                name, new RowKey(names.subList(0, keys)), names.subList(keys, names.size()), paths);
    }
}
