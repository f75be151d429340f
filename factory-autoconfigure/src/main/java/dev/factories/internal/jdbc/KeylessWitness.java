package dev.factories.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.TableRow;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Unproven;
import dev.factories.internal.store.Witness;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** For one call's rows of a table that has no key. Only the insert itself can tell how such a row was stored. */
final class KeylessWitness implements Witness {
    private final Homes homes;
    private final TableStatements statements;
    private final Witness byValues;
    private final IdentityHashMap<Object, Receipt> receipts = new IdentityHashMap<>();
    private @Nullable Whereabouts whereabouts;

    /** @param byValues for a row that is inserted in another way, and is ours only if no other row has its values */
    KeylessWitness(Homes homes, TableStatements statements, Witness byValues) {
        this.homes = homes;
        this.statements = statements;
        this.byValues = byValues;
    }

    @Override
    public Object save(Object row, Supplier<Object> store) {
        Optional<Receipt> receipt = homes.access().onConnection(connection -> insert(connection, row));
        if (receipt.isEmpty()) {
            return store.get();
        } else if (row instanceof TableRow values) {
            values.markSaved();
        }
        receipts.put(row, receipt.get());
        return row;
    }

    private Optional<Receipt> insert(Connection connection, Object row) throws SQLException {
        Dialect dialect = homes.dialect(connection);
        if (dialect.returning("", "") == null) {
            return Optional.empty();
        } else if (whereabouts == null) {
            whereabouts = locate(connection);
        }
        Whereabouts place = whereabouts;
        String digest = place.first().key().terms(new Catalog(connection), "").get(0);
        Class<?> type = statements.model().type();
        return Optional.of(statements
                .insertReturning(connection, row, insert -> requireNonNull(dialect.returning(insert, digest)))
                .<Receipt>map(stored -> new SqlReceipt(type, place, stored))
                .orElseGet(() -> new Unproven(type)));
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
        Whereabouts.Home home = homes.of(connection);
        TableName name = homes.resolve(connection, table);
        return new Whereabouts(
                home,
                List.of(new Whereabouts.Located(name, new RowKey(columns, true, binary), List.of(), List.of())),
                home.dialect().history(connection, name));
    }

    @Override
    public Predicate<Object> newRowTest(Object unsaved) {
        return byValues.newRowTest(unsaved);
    }

    @Override
    public List<@Nullable Object> keyOf(Object saved) {
        return receipts.containsKey(saved) ? List.of() : byValues.keyOf(saved);
    }

    @Override
    public List<Receipt> receipts(List<Saved> rows) {
        List<Saved> others =
                rows.stream().filter(row -> !receipts.containsKey(row.object())).toList();
        Iterator<Receipt> read = (others.isEmpty() ? List.<Receipt>of() : byValues.receipts(others)).iterator();
        return rows.stream()
                .map(row -> Objects.requireNonNullElseGet(receipts.get(row.object()), read::next))
                .toList();
    }
}
