package dev.factories.internal.tables;

import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.StoreRefusal;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.NestedExceptionUtils;

/** Tells which rule of a plain table, and which of its attributes, a database's error is about. */
final class TableRefusals {
    /** The states of errors that no row causes: of the connection, of locks, and of the server's resources. */
    private static final Pattern UNRELATED = Pattern.compile("(08|25|28|40|5[3-8]|HYT|70|42501).*");

    /** Rides along with the error of an insert, since not every database names the table. */
    private static final class Mark extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Mark(PlainTable table) {
            super("A row of " + table.quoted() + " was being written", null, false, false);
            this.table = table;
        }

        private final transient PlainTable table;
    }

    private TableRefusals() {}

    static <R> R marking(PlainTable table, Supplier<R> writing) {
        try {
            return writing.get();
        } catch (RuntimeException refused) {
            refused.addSuppressed(new Mark(table));
            throw refused;
        }
    }

    static Optional<Store.Objection> objection(PlainTable table, Throwable error) {
        if (Arrays.stream(error.getSuppressed())
                        .noneMatch(other -> other instanceof Mark mark
                                && mark.table.quoted().equals(table.quoted()))
                || !(NestedExceptionUtils.getMostSpecificCause(error) instanceof SQLException cause)) {
            return Optional.empty();
        }
        StoreRefusal reason = StoreRefusal.of(error);
        // What follows these words repeats the statement or the row, and so names every column.
        String complaint = LiveTable.fold(String.valueOf(cause.getMessage()))
                .replaceAll("(?s)(sql statement|insert into|failing row).*", "");
        LiveTable live = table.live();
        Stream<Store.Objection> named = Stream.of(
                        live.checks().stream()
                                .filter(check -> mentions(complaint, check.name())
                                        || (check.name().isEmpty()
                                                && complaint.contains(LiveTable.fold(
                                                        check.sql().toString()))))
                                .map(check -> objection(
                                        table,
                                        check.name().equals("partition")
                                                ? "the bounds of its partitions"
                                                : check.toString(),
                                        live.columnsIn(live.expanded(check.sql())))),
                        live.indexes().stream()
                                .filter(index -> reason == StoreRefusal.DUPLICATE
                                        || index.parts().stream()
                                                .anyMatch(
                                                        part -> !part.operator().equals("=")))
                                .filter(index -> mentions(complaint, index.name()))
                                .map(index -> objection(
                                        table,
                                        "the unique key " + index.definition(),
                                        index.parts().stream()
                                                .flatMap(part -> live.columnsIn(live.expanded(part.sql())).stream())
                                                .toList())),
                        live.references().stream()
                                .filter(key -> mentions(complaint, key.name()))
                                .map(key -> objection(
                                        table,
                                        "its foreign key to " + key.parent().name(),
                                        key.columns())))
                .flatMap(Function.identity());
        List<String> mentioned = live.columns().keySet().stream()
                .filter(column -> mentions(complaint, column))
                .toList();
        if (reason == StoreRefusal.CONSTRAINT || reason == StoreRefusal.DUPLICATE) {
            Optional<Store.Objection> found = named.findFirst()
                    .or(() -> mentioned.isEmpty() ? Optional.empty() : Optional.of(objection(table, "", mentioned)));
            if (found.isPresent()) {
                return found;
            }
        }
        boolean raised = reason == StoreRefusal.CONSTRAINT
                || (reason == StoreRefusal.OTHER
                        && !StoreRefusal.isLockTimeout(error)
                        && !UNRELATED
                                .matcher(String.valueOf(cause.getSQLState()))
                                .matches());
        List<String> likely = Stream.of(
                        mentioned,
                        live.references().stream()
                                .flatMap(key -> key.columns().stream())
                                .toList(),
                        List.copyOf(live.columns().keySet()))
                .flatMap(List::stream)
                .toList();
        return raised && live.triggers().any()
                ? Optional.of(objection(table, "one of its triggers", likely))
                : Optional.empty();
    }

    private static Store.Objection objection(PlainTable table, String rule, List<String> columns) {
        return new Store.Objection(
                rule,
                columns.stream()
                        .flatMap(column -> table.columns().entrySet().stream()
                                .filter(entry ->
                                        LiveTable.fold(entry.getValue().name()).equals(column)))
                        .sorted(Comparator.comparing(
                                entry -> entry.getValue().live().counted()))
                        .map(Map.Entry::getKey)
                        .distinct()
                        .toList());
    }

    private static boolean mentions(String complaint, String name) {
        return !name.isEmpty()
                && Pattern.compile("(?<![\\w$])" + Pattern.quote(LiveTable.fold(name)) + "(?![\\w$])")
                        .matcher(complaint)
                        .find();
    }
}
