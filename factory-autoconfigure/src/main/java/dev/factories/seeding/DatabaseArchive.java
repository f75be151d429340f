package dev.factories.seeding;

import dev.factories.FactoryException;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.jdbc.DataSources;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.journal.Archive;
import dev.factories.internal.journal.Batch;
import dev.factories.internal.store.Store;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionTemplate;

/** Keeps the endpoint's requests in the seeding record. A data source that routes by tenant has a record in each place that it leads to. */
final class DatabaseArchive implements Archive {

    private static final Log log = LogFactory.getLog("dev.factories.tags");

    /** Where the data source leads at one moment. */
    private record Place(String server, List<String> searchPath) {}

    /** What this process knows of one place. */
    private static final class Known {
        @Nullable
        DatabaseDrawer drawer;

        /** Set if the table cannot be made or read there. */
        @Nullable
        Archive fallback;
    }

    private final Engine engine;
    private final DataSource source;
    private final TransactionOperations transaction;
    private final String application;
    private final long uncounted;
    private final Archive unreachable;
    private final Archive remade;
    private final Map<Place, Known> places = new ConcurrentHashMap<>();

    static Archive on(Engine engine, DataSource source, ApplicationContext context, long uncounted) {
        return new DatabaseArchive(engine, source, context, uncounted);
    }

    private DatabaseArchive(Engine engine, DataSource source, ApplicationContext context, long uncounted) {
        this.engine = engine;
        this.source = source;
        this.transaction = new TransactionTemplate(DataSources.managerOf(source, context));
        this.application = context.getEnvironment().getProperty("spring.application.name", "");
        this.uncounted = uncounted;
        this.unreachable = Archive.none("the primary DataSource gives no connection to record them on.", uncounted);
        this.remade = Archive.none("Hibernate makes the schema anew at each start.", 0);
    }

    @Override
    public Drawer open(boolean writing, Consumer<List<Batch>> earlier) {
        Place place;
        try (Connection connection = source.getConnection()) {
            Dialect dialect = Dialect.of(connection);
            place = new Place(dialect.server(connection), dialect.searchPath(connection));
        } catch (SQLException | RuntimeException refused) {
            log.debug("Cannot reach the record of tags", refused);
            return unreachable.open(writing, earlier);
        }
        Known known = places.computeIfAbsent(place, any -> new Known());
        // Whoever waits here holds no connection.
        synchronized (known) {
            if (known.fallback == null) {
                try {
                    prepare(known, writing, earlier);
                } catch (RuntimeException refused) {
                    known.fallback = Archive.none(
                            "the table " + SeedingRecord.TABLE + " cannot be used. "
                                    + (refused instanceof FactoryException
                                            ? refused.getMessage()
                                            : Shown.cause(refused)),
                            uncounted);
                }
            }
            return known.fallback != null
                    ? known.fallback.open(writing, earlier)
                    : Objects.<Drawer>requireNonNullElse(known.drawer, () -> 0);
        }
    }

    /** A request that only reads makes no table. */
    private void prepare(Known known, boolean writing, Consumer<List<Batch>> earlier) {
        SeedingRecord record = new SeedingRecord(source);
        if (engine.stores().builtIn().stream().anyMatch(Store::remakesSchema)) {
            if (record.exists()) {
                drawer().clear();
            }
            known.fallback = remade;
        } else if (known.drawer == null && (writing || record.exists())) {
            record.open();
            DatabaseDrawer drawer = drawer();
            List<Batch> batches = drawer.read(record.read().values());
            known.drawer = drawer;
            earlier.accept(batches);
        } else if (known.drawer != null && writing && known.drawer.hasFailed()) {
            // The table may have been dropped with the schema, while the application was running.
            record.open();
        }
    }

    private DatabaseDrawer drawer() {
        return new DatabaseDrawer(engine, source, transaction, application);
    }
}
