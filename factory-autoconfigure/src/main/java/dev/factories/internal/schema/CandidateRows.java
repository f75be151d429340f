package dev.factories.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.RowRule;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Objects as the rows that they would become. */
public record CandidateRows(LiveTable table, Function<String, Cell> cells, Judge judge) {
    /** Stand-ins for awaited keys count up from here, as the keys of parents that are saved in turn do. It fits any number column. */
    private static final int FIRST_STAND_IN = 100;

    /** The columns that the SQL reads. With no live table, they are the names that have a cell. */
    List<String> columnsIn(SqlText sql) {
        return table.columns().isEmpty()
                ? sql.names().stream()
                        .filter(name -> cell(name) != Cell.UNKNOWN)
                        .toList()
                : table.columnsIn(sql);
    }

    Cell cell(String column) {
        Cell cell = cells.apply(column);
        LiveTable.LiveColumn live = table.columns().get(column);
        return cell == Cell.UNWRITTEN && (live == null || live.counted() || live.formula() != null)
                ? Cell.UNKNOWN
                : cell;
    }

    List<String> paths(Collection<String> columns) {
        return columns.stream()
                .flatMap(column -> Stream.ofNullable(cell(column).path()))
                .distinct()
                .toList();
    }

    /** Reads these columns of an object. A default that is a constant, or none, is put in. */
    Function<RowRule.Values, Map<String, @Nullable Object>> reader(Collection<String> columns) {
        Map<String, Cell> own = new LinkedHashMap<>();
        Map<String, @Nullable Object> defaults = new HashMap<>();
        for (String column : columns) {
            own.put(column, cell(column));
            defaults.put(column, defaultOf(table.columns().get(column)));
        }
        return object -> {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            own.forEach((column, cell) -> {
                Object value = cell.read(object);
                row.put(column, value == Judge.DEFAULT ? defaults.get(column) : value);
            });
            return row;
        };
    }

    private static @Nullable Object defaultOf(LiveTable.@Nullable LiveColumn live) {
        if (live == null || live.counted()) {
            return Sql.OPAQUE;
        } else if (live.fallback() == null) {
            return null;
        }
        Object constant = live.fallback().constant();
        boolean asItIs = constant instanceof String
                ? live.type().kind() == SqlType.Kind.TEXT
                : constant instanceof BigDecimal && live.type().kind() == SqlType.Kind.NUMBER;
        return asItIs ? constant : live.fallback().isPredictable() ? Judge.DEFAULT : Sql.OPAQUE;
    }

    /** For the parser, which knows no default that the database has to work out. */
    static Function<String, @Nullable Object> parsed(Map<String, @Nullable Object> row) {
        return column -> {
            Object value = row.getOrDefault(column, Sql.OPAQUE);
            return value == Judge.DEFAULT ? Sql.OPAQUE : value;
        };
    }

    /** The row as the database can be asked about it, with stand-ins for awaited keys. Null if a value is not known. */
    @Nullable
    Map<String, @Nullable Object> askable(Map<String, @Nullable Object> row) {
        return askable(row, new HashMap<>());
    }

    /** The same, for one of several rows. The map keeps the place of each awaited key among their stand-ins. */
    @Nullable
    Map<String, @Nullable Object> askable(Map<String, @Nullable Object> row, Map<Object, Integer> awaited) {
        Map<String, @Nullable Object> asked = new LinkedHashMap<>(row);
        table.columns().keySet().stream()
                .<Object>flatMap(column -> Stream.ofNullable(row.get(column)))
                .filter(Cell.Awaited.class::isInstance)
                .forEach(key -> awaited.putIfAbsent(key, awaited.size()));
        for (Map.Entry<String, @Nullable Object> entry : asked.entrySet()) {
            LiveTable.LiveColumn live = table.columns().get(entry.getKey());
            if (live == null || entry.getValue() == Sql.OPAQUE) {
                return null;
            } else if (entry.getValue() instanceof Cell.Awaited) {
                int number = FIRST_STAND_IN + requireNonNull(awaited.get(entry.getValue()));
                entry.setValue(
                        switch (live.type().kind()) {
                            case NUMBER -> number;
                            case BINARY -> new byte[] {(byte) number};
                            default -> live.type().is("uuid") ? new UUID(0, number) : String.valueOf(number);
                        });
            }
        }
        return asked;
    }

    /** The values of the expressions for one row. */
    Judge.Answer ask(List<SqlText> expressions, Map<String, @Nullable Object> row) {
        Map<String, @Nullable Object> asked = askable(row);
        return asked == null ? Judge.Answer.NONE : judge.evaluate(new Judge.Query(expressions, null), List.of(asked));
    }
}
