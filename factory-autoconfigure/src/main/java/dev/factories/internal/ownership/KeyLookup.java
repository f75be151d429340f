package dev.factories.internal.ownership;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.RowShape;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the keys that a store knows its objects by into the keys that the database gives their rows. */
final class KeyLookup {
    /** Every driver binds these just as it read them. */
    private static final Set<Class<?>> EXACT = Set.of(
            String.class, Long.class, Integer.class, Short.class, BigInteger.class, BigDecimal.class, UUID.class);

    private final RowStatements sql;
    private final RowShape shape;
    private final RowShape.Table table;
    private final boolean lock;

    KeyLookup(RowStatements sql, RowShape shape, boolean lock) {
        this.sql = sql;
        this.shape = shape;
        this.table = shape.tables().get(0);
        this.lock = lock;
    }

    /** By the position of those that have a row. */
    Map<Integer, List<@Nullable Object>> find(List<List<@Nullable Object>> keys) throws SQLException {
        List<List<@Nullable Object>> bound = keys.stream().map(shape::bound).toList();
        Map<Integer, List<@Nullable Object>> found = sql.locate(table.name(), table.key(), plain(), bound, lock);
        List<Integer> rounded = IntStream.range(0, keys.size())
                .filter(i -> !found.containsKey(i) && keys.get(i).stream().anyMatch(KeyLookup::mayBeRounded))
                .boxed()
                .toList();
        if (!rounded.isEmpty()) {
            sql.locate(
                            table.name(),
                            table.key(),
                            sql.parametersAsStored(table.name(), table.key()),
                            rounded.stream().map(bound::get).toList(),
                            lock)
                    .forEach((i, key) -> found.put(rounded.get(i), key));
        }
        return found;
    }

    /** As {@link #find}, without any key that would lead to another row, or to none, when it is bound again. */
    Map<Integer, List<@Nullable Object>> findLasting(List<List<@Nullable Object>> keys) throws SQLException {
        Map<Integer, List<@Nullable Object>> found = find(keys);
        List<Integer> doubtful = found.keySet().stream()
                .filter(i -> !requireNonNull(found.get(i)).stream().allMatch(KeyLookup::isExact))
                .toList();
        if (!doubtful.isEmpty()) {
            // One row has to answer to both the store's key and the key as it was read.
            Set<Integer> same = sql.locate(
                            table.name(),
                            both(table.key(), table.key()),
                            both(sql.parametersAsStored(table.name(), table.key()), plain()),
                            doubtful.stream()
                                    .map(i -> KeyLookup.<@Nullable Object>both(
                                            shape.bound(keys.get(i)), requireNonNull(found.get(i))))
                                    .toList(),
                            lock)
                    .keySet();
            IntStream.range(0, doubtful.size())
                    .filter(i -> !same.contains(i))
                    .forEach(i -> found.remove(doubtful.get(i)));
        }
        return found;
    }

    private List<String> plain() {
        return Collections.nCopies(table.key().size(), "?");
    }

    private static <T extends @Nullable Object> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static boolean isExact(@Nullable Object value) {
        return value == null || value instanceof ByteBuffer || EXACT.contains(value.getClass());
    }

    private static boolean mayBeRounded(@Nullable Object value) {
        return value instanceof BigDecimal
                || value instanceof Date
                || value instanceof Calendar
                || (value instanceof Temporal time && time.isSupported(ChronoField.NANO_OF_SECOND));
    }
}
