package dev.factories.internal.tables;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.ownership.Homes;
import dev.factories.internal.ownership.RowKey;
import dev.factories.internal.ownership.RowStatements;
import dev.factories.internal.ownership.SqlReceipt;
import dev.factories.internal.ownership.StoredRow;
import dev.factories.internal.ownership.Whereabouts;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Register;
import dev.factories.internal.store.Witness;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** For one call's rows of a table that has no key. Only the insert itself, or the table before and after, can tell how such a row was stored. */
final class KeylessWitness implements Witness {
    /** Twins are found by reading every row, so they are counted only in a table that has no more than this. */
    private static final int MOST_COMPARED = 1000;

    /** Where an insert tells nothing, new rows are found by reading every row twice, in a table that has no more than this. */
    private static final int MOST_SEARCHED = 20_000;

    private final Homes homes;
    private final TableStatements statements;
    private final Witness byValues;
    private final Register<SqlReceipt> register;

    /** For each object that was inserted here, the digest of its row. */
    private final IdentityHashMap<Object, String> digests = new IdentityHashMap<>();

    /** The objects that were inserted here, and whose rows have yet to be found. */
    private final List<Object> unmatched = new ArrayList<>();

    private @Nullable Whereabouts whereabouts;

    /** How many rows had each digest before this call. Null if there were too many. */
    private @Nullable Map<List<@Nullable Object>, Long> before;

    /**
     * @param byValues for a row that is inserted in another way, and is ours only if no other row has its values
     * @param register tells the factories' earlier rows from other twins
     */
    KeylessWitness(Homes homes, TableStatements statements, Witness byValues, Register<SqlReceipt> register) {
        this.register = register;
        this.homes = homes;
        this.statements = statements;
        this.byValues = byValues;
    }

    @Override
    public Object save(Object row, Supplier<Object> store) {
        Optional<Object> saved = TableRefusals.marking(
                statements.table(),
                statements.model(),
                List.of(row),
                () -> homes.access().onConnection(connection -> insert(connection, row)));
        if (saved.isPresent() && row instanceof TableRow values) {
            values.markSaved();
        }
        return saved.orElseGet(store);
    }

    /** Empty, with nothing done, if the database cannot tell how it stores the row. */
    private Optional<Object> insert(Connection connection, Object row) throws SQLException {
        Dialect dialect = homes.dialect(connection);
        boolean tells = dialect.returning("", "") != null;
        // Only in a snapshot are the rows that are new the rows that this transaction wrote.
        if (!tells
                && (dialect.digest(List.of(), any -> false) == null
                        || connection.getAutoCommit()
                        || connection.getTransactionIsolation() < Connection.TRANSACTION_REPEATABLE_READ)) {
            return Optional.empty();
        } else if (whereabouts == null) {
            whereabouts = locate(connection);
            before = countRows(connection, tells ? MOST_COMPARED : MOST_SEARCHED);
        }
        if (!tells) {
            statements.insert(List.of(row), statements.written(row));
            unmatched.add(row);
            return Optional.of(row);
        }
        String digest =
                whereabouts.first().key().terms(new Catalog(connection), "").get(0);
        Optional<TableStatements.Returned> stored = statements.insertReturning(connection, row, digest);
        // A trigger may have sent it on to a table that inherits from this one.
        stored.ifPresentOrElse(own -> digests.put(own.row(), own.value()), () -> unmatched.add(row));
        return Optional.of(stored.map(TableStatements.Returned::row).orElse(row));
    }

    /** How many rows have each digest. Null if the table has more than that many rows. */
    private @Nullable Map<List<@Nullable Object>, Long> countRows(Connection connection, int most) throws SQLException {
        Whereabouts.Located table = requireNonNull(whereabouts).first();
        List<List<@Nullable Object>> rows = new RowStatements(connection).someKeys(table.name(), table.key(), most + 1);
        return rows.size() > most
                ? null
                : rows.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    }

    /**
     * Gives each object the digest of one of the new rows, if the table has gained just that many and is otherwise as it was. They all
     * belong to one call, so it does not matter which gets which.
     */
    private void match(Map<List<@Nullable Object>, Long> first) {
        Map<List<@Nullable Object>, Long> earlier = new HashMap<>(first);
        digests.values().forEach(digest -> earlier.merge(List.of(digest), 1L, Long::sum));
        int most = Math.toIntExact(
                earlier.values().stream().mapToLong(Long::longValue).sum() + unmatched.size());
        Map<List<@Nullable Object>, Long> now = homes.access()
                .onConnection(connection -> Objects.requireNonNullElse(countRows(connection, most), Map.of()));
        if (earlier.entrySet().stream().allMatch(old -> now.getOrDefault(old.getKey(), 0L) >= old.getValue())) {
            List<String> added = now.entrySet().stream()
                    .flatMap(rows -> Stream.generate(
                                    () -> String.valueOf(rows.getKey().get(0)))
                            .limit(rows.getValue() - earlier.getOrDefault(rows.getKey(), 0L)))
                    .toList();
            for (int i = 0; added.size() == unmatched.size() && i < added.size(); i++) {
                digests.put(unmatched.get(i), added.get(i));
            }
        }
    }

    private Receipt receipt(String stored) {
        Class<?> type = statements.model().type();

        Whereabouts place = requireNonNull(whereabouts);
        List<@Nullable Object> key = List.of(stored);
        long copies = before == null ? 0 : before.getOrDefault(key, 0L);
        long ours = copies == 0
                ? 0
                : register.find(key).stream()
                        .filter(earlier -> earlier.whereabouts.isSameTableAs(place))
                        .count();
        return new SqlReceipt(type, place, stored, (int) Math.max(0, copies - ours));
    }

    private Whereabouts locate(Connection connection) throws SQLException {
        String table = statements.table().quoted();
        List<String> columns = new ArrayList<>();
        Set<String> binary = new HashSet<>();
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("select * from " + table + " where 1 = 0")) {
            ResultSetMetaData all = none.getMetaData();
            for (int i = 1; i <= all.getColumnCount(); i++) {
                columns.add(all.getColumnName(i));
                if (StoredRow.isBinary(all.getColumnType(i))) {
                    binary.add(all.getColumnName(i));
                }
            }
        }
        Dialect.Sighting seen = homes.sight(connection, table);
        return new Whereabouts(
                homes.of(connection, seen.searchPath()),
                List.of(new Whereabouts.Located(seen.table(), new RowKey(columns, true, binary), List.of(), List.of())),
                seen.history());
    }

    @Override
    public Predicate<Object> newRowTest(Object unsaved) {
        return byValues.newRowTest(unsaved);
    }

    /** It is first asked when all rows are written, and before any callback can write others. */
    @Override
    public List<@Nullable Object> keyOf(Object saved) {
        if (before != null && !unmatched.isEmpty()) {
            match(before);
        }
        unmatched.clear();
        return digests.containsKey(saved) ? List.of() : byValues.keyOf(saved);
    }

    @Override
    public List<Receipt> receipts(List<Saved> rows) {
        List<Saved> others =
                rows.stream().filter(row -> !digests.containsKey(row.object())).toList();
        Iterator<Receipt> read = (others.isEmpty() ? List.<Receipt>of() : byValues.receipts(others)).iterator();
        List<Receipt> receipts = rows.stream()
                .map(row -> digests.containsKey(row.object())
                        ? receipt(requireNonNull(digests.get(row.object())))
                        : read.next())
                .toList();
        if (before != null && digests.size() <= MOST_COMPARED) {
            for (Receipt receipt : receipts) {
                if (receipt instanceof SqlReceipt own && own.whereabouts.equals(whereabouts)) {
                    register.add(own.key(), own, earlier -> false);
                }
            }
        }
        return receipts;
    }
}
