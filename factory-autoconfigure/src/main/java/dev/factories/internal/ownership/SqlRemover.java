package dev.factories.internal.ownership;

import dev.factories.internal.Failure;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.OwnTransaction;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.Remover;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.spi.FailureKind;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Deletes rows in the databases where they went. Every database has the chance to refuse before any loses a row. */
enum SqlRemover implements Remover {
    INSTANCE;

    /** One database's part. */
    private record Job(List<SqlAccess> stores, Deletion deletion) {}

    @Override
    public boolean mayRefuse() {
        return true;
    }

    @Override
    public void remove(List<Receipt> receipts, Removal removal) {
        Map<String, List<SqlReceipt>> byServer = receipts.stream()
                .map(SqlReceipt.class::cast)
                .collect(Collectors.groupingBy(
                        receipt -> receipt.whereabouts.home().server(), TreeMap::new, Collectors.toList()));
        try {
            List<Job> jobs = new ArrayList<>();
            for (List<SqlReceipt> there : byServer.values()) {
                jobs.add(prepare(there, removal));
            }
            if (removal.isPreview()) {
                jobs.forEach(job -> job.deletion().count());
                return;
            }
            removal.work().startWriting();
            for (Job job : jobs) {
                job.deletion().delete();
                job.stores().forEach(SqlAccess::afterDeleting);
            }
        } catch (SQLException refused) {
            throw new IllegalStateException(refused);
        }
    }

    private static Job prepare(List<SqlReceipt> receipts, Removal removal) throws SQLException {
        List<Whereabouts.Home> homes = receipts.stream()
                .map(receipt -> receipt.whereabouts.home())
                .distinct()
                .toList();
        List<SqlAccess> stores = storesAt(homes, removal);
        stores.forEach(SqlAccess::beforeDeleting);
        RowStatements sql = new RowStatements(connect(homes, receipts.get(0), removal.work()));
        References references = new References(
                sql.catalog(),
                stores.stream().flatMap(store -> store.references().stream()).toList(),
                homes.stream().map(Whereabouts.Home::searchPath).distinct().toList());
        Deletion deletion = new Deletion(
                sql,
                references,
                removal,
                table -> stores.stream()
                        .flatMap(store -> store.typeIn(LiveTable.fold(table)).stream())
                        .findFirst()
                        .map(removal::nameOf)
                        .orElse(LiveTable.fold(table)));
        new Recognition(sql, references, deletion, removal).run(receipts);
        deletion.trace();
        if (!removal.bystanders().isEmpty()) {
            new Bystanders(sql, references, deletion.dependents())
                    .find(homes.get(0).server(), removal);
        }
        return new Job(stores, deletion);
    }

    /** Those that saved the rows, and the others on their data sources, whose mappings may refer to them. */
    private static List<SqlAccess> storesAt(List<Whereabouts.Home> homes, Removal removal) {
        List<SqlAccess> savers = homes.stream().map(Whereabouts.Home::access).toList();
        Stream<SqlAccess> neighbours = removal.stores().stream()
                .flatMap(store ->
                        store instanceof SqlAccess.Provider provider ? provider.sql().stream() : Stream.empty())
                .filter(other -> other.dataSource() != null
                        && savers.stream().anyMatch(saver -> Objects.equals(saver.dataSource(), other.dataSource())));
        return Stream.concat(savers.stream(), neighbours).distinct().toList();
    }

    /** The caller's transaction if it is on that database, else a new one: the store's, if that still leads there. */
    private static Connection connect(List<Whereabouts.Home> homes, SqlReceipt example, UnitOfWork work)
            throws SQLException {
        List<Whereabouts.Home> usual = Stream.concat(
                        homes.stream().filter(home -> home.access().isInTransaction()),
                        homes.stream().filter(SqlRemover::isCurrent))
                .toList();
        for (Whereabouts.Home home : usual) {
            work.join(home.access().store());
            Connection connection = home.access().connection();
            if (leadsTo(home, connection)) {
                return connection;
            }
        }
        Whereabouts.Home home = homes.get(0);
        Connection connection = OwnTransaction.begin(home.route(), work);
        if (leadsTo(home, connection)) {
            return connection;
        }
        throw new Failure(
                FailureKind.CONFLICT,
                "Nothing was deleted, because the rows of table "
                        + LiveTable.fold(example.whereabouts.first().name().name())
                        + " were saved in another database than the data source leads to now."
                        + " Clean up under the tenant that created them.");
    }

    private static boolean isCurrent(Whereabouts.Home home) {
        try {
            return home.route().equals(home.access().route());
        } catch (RuntimeException noTenant) {
            return false;
        }
    }

    private static boolean leadsTo(Whereabouts.Home home, Connection connection) throws SQLException {
        return home.server().equals(Dialect.of(connection).server(connection));
    }
}
