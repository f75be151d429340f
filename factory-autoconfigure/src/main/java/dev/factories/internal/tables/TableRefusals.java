package dev.factories.internal.tables;

import dev.factories.internal.model.TypeModel;
import dev.factories.internal.schema.ColumnDefault;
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

    /** The states of a statement that is wrong whatever its values. A setting that a default reads and that is missing is not one. */
    private static final Pattern STATEMENT = Pattern.compile("42(?!704).*");

    /** Rides along with the error of an insert, since not every database names the table. */
    private static final class Mark extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Mark(PlainTable table, TypeModel model, List<Object> rows) {
            super("A row of " + table.quoted() + " was being written", null, false, false);
            this.table = table;
            this.model = model;
            this.rows = rows;
        }

        private final transient PlainTable table;
        private final transient TypeModel model;
        private final transient List<Object> rows;

        /** The columns whose text in one of the rows, or a text in whose default, the complaint quotes. */
        List<String> quotedIn(String complaint) {
            return table.columns().entrySet().stream()
                    .filter(column -> {
                        ColumnDefault fallback = column.getValue().live().fallback();
                        return Stream.<Object>concat(
                                        rows.stream()
                                                .flatMap(row -> Stream.ofNullable(model.get(column.getKey())
                                                        .read(row))),
                                        fallback == null ? Stream.empty() : fallback.sql().literals().stream())
                                .anyMatch(value ->
                                        value instanceof String text && text.length() > 2 && mentions(complaint, text));
                    })
                    .map(column -> LiveTable.fold(column.getValue().name()))
                    .toList();
        }
    }

    private TableRefusals() {}

    static <R> R marking(PlainTable table, TypeModel model, List<Object> rows, Supplier<R> writing) {
        try {
            return writing.get();
        } catch (RuntimeException refused) {
            refused.addSuppressed(new Mark(table, model, rows));
            throw refused;
        }
    }

    static Optional<Store.Objection> objection(PlainTable table, Throwable error) {
        Mark mark = Arrays.stream(error.getSuppressed())
                .filter(Mark.class::isInstance)
                .map(Mark.class::cast)
                .filter(own -> own.table.quoted().equals(table.quoted()))
                .findFirst()
                .orElse(null);
        if (mark == null || !(NestedExceptionUtils.getMostSpecificCause(error) instanceof SQLException cause)) {
            return Optional.empty();
        }
        StoreRefusal reason = StoreRefusal.of(error);
        // What follows these words repeats the statement or the row, and so names every column.
        String complaint = LiveTable.fold(String.valueOf(cause.getMessage()))
                .replace("partition key of the failing row", "partition key")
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
                                .filter(index -> reason == StoreRefusal.DUPLICATE || index.isExclusion())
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
        if (raised && live.triggers().any()) {
            return Optional.of(objection(table, "one of its triggers", likely));
        }
        return raised && !STATEMENT.matcher(String.valueOf(cause.getSQLState())).matches()
                ? unnamed(table, mark.quotedIn(complaint), mentioned)
                : Optional.empty();
    }

    /** For an error inside a check, a formula, a default or a type, which names none of them. */
    private static Optional<Store.Objection> unnamed(PlainTable table, List<String> quoted, List<String> mentioned) {
        LiveTable live = table.live();
        Stream<String> worked = Stream.concat(
                        live.columns().values().stream().flatMap(column -> Stream.ofNullable(column.formula())),
                        live.checks().stream().map(LiveTable.Check::sql))
                .flatMap(sql -> live.columnsIn(live.expanded(sql)).stream());
        Stream<String> shaped = live.columns().entrySet().stream()
                .filter(column -> column.getValue().type().shape() != null
                        || column.getValue().type().element() != null)
                .map(Map.Entry::getKey);
        return Stream.of(
                        quoted.stream(),
                        mentioned.stream(),
                        Stream.concat(shaped, worked),
                        live.columns().keySet().stream())
                .map(columns -> objection(table, "", columns.toList()).paths())
                .filter(paths -> !paths.isEmpty())
                .findFirst()
                .map(paths ->
                        new Store.Objection("a rule that most likely concerns " + String.join(" or ", paths), paths));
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
