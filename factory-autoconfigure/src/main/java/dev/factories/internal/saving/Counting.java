package dev.factories.internal.saving;

import dev.factories.internal.counters.Counter;
import dev.factories.internal.counters.IdColumn;
import dev.factories.internal.counters.IdCounters;
import dev.factories.internal.counters.Overriding;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.StoreRefusal;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Keeps identities and sequences ahead of the ids that rows are given. They are moved before a call writes, so that its own rows
 * with no id are safe too.
 */
public final class Counting {
    private static final Log log = LogFactory.getLog("dev.factories.ids");

    private record Place(SqlAccess access, IdColumn column) {}

    /** So that a column whose values are always given, or that counts by itself, is asked about once. */
    private final Set<Place> uncounted = ConcurrentHashMap.newKeySet();

    private final Set<Place> warned = ConcurrentHashMap.newKeySet();

    /** Moves the counters, and runs what writes the items such that the database takes their ids. */
    void around(Attempt attempt, List<Item> items, Runnable writing) {
        Runnable work = writing;
        Set<SqlAccess> withZero = new LinkedHashSet<>();
        for (Map.Entry<Place, NavigableSet<Long>> given : idsIn(attempt, items).entrySet()) {
            Place place = given.getKey();
            moveGenerators(attempt, place, given.getValue());
            if (moveOwn(place, given.getValue())) {
                Runnable inner = work;
                work = () -> place.access().rewriting(new Overriding(place.column()), inner);
            }
            if (given.getValue().contains(0L) && withZero.add(place.access())) {
                Runnable inner = work;
                work = () -> keepingZero(place.access(), inner);
            }
        }
        work.run();
    }

    private static Map<Place, NavigableSet<Long>> idsIn(Attempt attempt, List<Item> items) {
        Map<TypeModel, List<Object>> byModel = new LinkedHashMap<>();
        for (Item item : items) {
            if (!GivenIds.isPlaceholder(item)) {
                byModel.computeIfAbsent(item.model, any -> new ArrayList<>()).add(item.object);
            }
        }
        Map<Place, NavigableSet<Long>> ids = new LinkedHashMap<>();
        byModel.forEach((model, objects) -> {
            if (attempt.rows()
                            .store(model.type())
                            .filter(store -> store.supports(model.type()))
                            .orElse(null)
                    instanceof SqlAccess.Provider store) {
                store.givenIds(
                        model,
                        objects,
                        (column, value) -> whole(value)
                                .ifPresent(id -> ids.computeIfAbsent(
                                                new Place(store.sql().orElseThrow(), column), any -> new TreeSet<>())
                                        .add(id)));
            }
        });
        return ids;
    }

    /** No counter makes any other value. */
    private static OptionalLong whole(Object value) {
        if (value instanceof Long || value instanceof Integer) {
            return OptionalLong.of(((Number) value).longValue());
        }
        return value instanceof Number number
                        && !(value instanceof Double || value instanceof Float)
                        && BigDecimal.valueOf(number.longValue()).compareTo(new BigDecimal(number.toString())) == 0
                ? OptionalLong.of(number.longValue())
                : OptionalLong.empty();
    }

    /** A row of a plain table may go where an entity of another store on the same database does. */
    private void moveGenerators(Attempt attempt, Place place, NavigableSet<Long> ids) {
        for (Store store : attempt.rows().stores().builtIn()) {
            SqlAccess access = store instanceof SqlAccess.Provider provider
                    ? provider.sql().orElse(null)
                    : null;
            if (access != null
                    && (access.equals(place.access())
                            || Objects.equals(
                                    access.dataSource(), place.access().dataSource()))) {
                access.generatorOf(place.column()).ifPresent(generator -> {
                    attempt.rows().work().join(store);
                    move(place, generator, ids);
                });
            }
        }
    }

    /** Moves what the table itself fills the column from. Says whether that is an identity which has to be overridden. */
    private boolean moveOwn(Place place, NavigableSet<Long> ids) {
        if (uncounted.contains(place)) {
            return false;
        }
        AtomicBoolean always = new AtomicBoolean();
        move(
                place,
                given -> {
                    Connection connection = place.access().connection();
                    Optional<Counter> counter =
                            Dialect.of(connection).counters().ofColumn(connection, place.column());
                    if (counter.isEmpty()) {
                        uncounted.add(place);
                    } else {
                        always.set(counter.get().isAlways());
                        counter.get().movePast(given);
                    }
                },
                ids);
        return always.get();
    }

    private void move(Place place, Counter counter, NavigableSet<Long> ids) {
        place.access().onConnection(connection -> {
            try {
                counter.movePast(ids);
            } catch (SQLException refused) {
                if (!(refused instanceof Counter.Immovable)
                        && (Dialect.of(connection).stopsAtErrors()
                                || StoreRefusal.of(refused) == StoreRefusal.DEADLOCK)) {
                    throw refused;
                } else if (warned.add(place)) {
                    log.warn("Cannot move the counter of " + place.column() + " past the given id " + ids.last()
                            + ", so a later insert may fail with a duplicate key. " + refused.getMessage());
                }
            }
            return counter;
        });
    }

    @SuppressWarnings("try") // It is there to be closed.
    private static void keepingZero(SqlAccess access, Runnable work) {
        access.onConnection(connection -> {
            try (IdCounters.Restoring setting =
                    Dialect.of(connection).counters().keepingZero(connection)) {
                work.run();
            }
            return work;
        });
    }
}
