package dev.factories.internal.lifecycle;

import dev.factories.internal.Lazy;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.UnitOfWork;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The one remembered record of each factory. The store is asked on every use, so one that has gone is made again,
 * however it went. Transactions that cannot see each other's each get their own.
 */
public final class DefaultRecords {
    /** More than there are tests at once. Older ones have been deleted, and asking for each would cost a query. */
    private static final int MOST_KEPT = 16;

    /** How long to wait for another thread's record. That thread may need something that this one holds. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A factory's records, newest first, and whose turn it is to make one. */
    private record Records(List<Object> made, ReentrantLock turn) {
        Records() {
            this(new CopyOnWriteArrayList<>(), new ReentrantLock());
        }

        synchronized void add(Object record) {
            made.add(0, record);
            made.stream().skip(MOST_KEPT).forEach(this::remove);
        }

        void remove(@Nullable Object record) {
            made.removeIf(other -> other == record);
        }
    }

    private final Map<Object, Records> remembered = new ConcurrentHashMap<>();
    private final Map<Object, Object> built = new ConcurrentHashMap<>();
    private final Building building;
    private final Creating creating;
    private final RowAccess access;
    private final Nesting nesting;

    public DefaultRecords(Building building, Creating creating, RowAccess access, Nesting nesting) {
        this.building = building;
        this.creating = creating;
        this.access = access;
        this.nesting = nesting;
    }

    /** The key stands for the factory, whose plan is compiled anew whenever a test defines any other. */
    public Object of(Object key, Plan plan) {
        if (nesting.isOnTrial()) {
            return creating.createOne(plan);
        } else if (access.offline().stores().saver(plan.model().type()).isEmpty()
                && plan.options().saver() == null) {
            return Lazy.in(
                    built, key, any -> building.build(plan, new Mode.Build(), 1).get(0));
        }
        Records records = remembered.computeIfAbsent(key, any -> new Records());
        Optional<Object> record = visible(records, plan);
        boolean patient = true;
        while (record.isEmpty()) {
            record = new Turn(plan, records, patient).run();
            patient = record.isEmpty() && awaitTurn(records.turn());
        }
        return record.get();
    }

    /** Outside any transaction of ours, so that it keeps no connection from the thread whose turn it is. */
    private static boolean awaitTurn(ReentrantLock turn) {
        try {
            if (turn.tryLock(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                turn.unlock();
                return true;
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    /** One try at making the record. It takes the turn only once it has a connection, and keeps it until the commit. */
    private final class Turn {
        private final Plan plan;
        private final Records records;
        private final boolean patient;
        private @Nullable Object made;
        private Optional<Object> found = Optional.empty();
        private boolean hasTurn;

        Turn(Plan plan, Records records, boolean patient) {
            this.plan = plan;
            this.records = records;
            this.patient = patient;
        }

        /** Nothing if it is another thread's turn. */
        Optional<Object> run() {
            try {
                Optional<Object> created = creating.createIf(plan, this::isNeeded);
                made = created.orElse(null);
                created.ifPresent(records::add);
                return created.or(() -> found);
            } finally {
                giveUpTurn();
            }
        }

        private boolean isNeeded(UnitOfWork work) {
            hasTurn = records.turn().tryLock();
            if (!hasTurn && patient) {
                return false;
            }
            // Starting over waits for a connection again.
            work.onFailure(this::giveUpTurn);
            work.onRollback(() -> records.remove(made));
            found = visible(records, plan);
            return found.isEmpty();
        }

        private void giveUpTurn() {
            if (hasTurn) {
                hasTurn = false;
                records.turn().unlock();
            }
        }
    }

    private Optional<Object> visible(Records records, Plan plan) {
        return records.made().stream()
                .flatMap(record -> current(plan, record).stream())
                .findFirst();
    }

    private Optional<Object> current(Plan plan, Object record) {
        return access.within(plan.model().type(), rows -> {
            Optional<List<Object>> id = Paths.id(rows, plan.model(), record);
            Optional<Store> store = rows.store(plan.model().type());
            return id.isEmpty() || store.isEmpty()
                    ? Optional.of(record)
                    : store.get().findStored(plan.model(), id.get()).map(Object.class::cast);
        });
    }

    public void forget() {
        remembered.clear();
        built.clear();
    }
}
