package dev.factories.internal.tables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.jdbc.Bound;
import dev.factories.internal.jdbc.Chunks;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.ManyRows;
import dev.factories.internal.jdbc.RowShape;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Containing;
import dev.factories.internal.store.Store;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementSetter;

/** The SQL for one plain table. Names come from the metadata, and values are bound. */
record TableStatements(JdbcTemplate jdbc, PlainTable table, TypeModel model) {

    /** The attributes that an insert names. One with no value is left to the database. */
    List<String> written(Object row) {
        return writable().stream()
                .filter(name -> isWritten(row, model.get(name)))
                .toList();
    }

    List<String> writable() {
        return table.columns().keySet().stream()
                .filter(name -> table.column(name).live().formula() == null)
                .toList();
    }

    static boolean isWritten(Object row, Attribute column) {
        if (row instanceof TableRow values) {
            return values.containsKey(column.name());
        }
        Object value = column.read(row);
        return value != null
                && !(column.is(MappedAttribute.Flag.GENERATED) && column.form().isUnset(value));
    }

    /** Inserts rows that all write the same attributes, and returns them with their generated keys. */
    List<Object> insert(List<Object> rows, List<String> written) {
        if (!table.live().triggers().mayDrop() || model.id().isEmpty()) {
            return write(rows, written);
        }
        MovedRows moved = new MovedRows(this, written);
        boolean told = dialect().newDefaultKeys() != null;
        return rows.stream()
                .map(row -> moved.inserted(
                        row, told, () -> write(List.of(row), written).get(0)))
                .toList();
    }

    private List<Object> write(List<Object> rows, List<String> written) {
        ConnectionCallback<List<Object>> insert = connection -> {
            Dialect dialect = Dialect.of(connection);
            // A trigger may change a key that was written.
            boolean all =
                    (table.live().triggers().any() || table.live().triggers().mayDrop())
                            && dialect.newDefaultKeys() != null;
            List<String> keys = model.id().stream()
                    .filter(name -> all || !written.contains(name))
                    .toList();
            Dialect.NewKeys way = keys.stream()
                            .allMatch(key -> table.column(key).live().counted()
                                    && table.column(key).live().fallback() == null)
                    ? dialect.newKeys()
                    : Objects.requireNonNullElse(dialect.newDefaultKeys(), dialect.newKeys());
            ManyRows statement = new ManyRows(
                    head(dialect, written),
                    parameters(written),
                    written.size(),
                    keys.stream().map(key -> table.column(key).name()).toList(),
                    selected(keys),
                    way);
            NewRows bound = new NewRows(this, rows, written, keys);
            if (table.live().triggers().any() || table.live().triggers().mayDrop()) {
                statement.writeEach(connection, dialect, bound);
            } else {
                statement.write(connection, dialect, bound);
            }
            return bound.saved();
        };
        return TableRefusals.marking(table, model, rows, () -> requireNonNull(jdbc.execute(insert)));
    }

    /** For an insert that wrote nothing. A trigger may have put the row elsewhere, but a conflict clause has not. */
    void refuseIgnored() {
        if (table.live().triggers().mayDrop() && !table.live().triggers().any()) {
            throw Failure.input("The database ignored a row of " + model
                            + ", as the table's \"on conflict\" clause tells it to."
                            + " Give values that its keys allow, or " + Advice.FIND.words())
                    .placed();
        }
    }

    /** A row that has no key cannot be read again, so the insert has to tell what was stored, where it can. */
    Object insertKeyless(Object row, List<String> written) {
        if (unknown(written).isEmpty() || dialect().returning("", "") == null) {
            return insert(List.of(row), written).get(0);
        }
        ConnectionCallback<Optional<Returned>> insert = connection -> insertReturning(connection, row, "1");
        return TableRefusals.marking(table, model, List.of(row), () -> requireNonNull(jdbc.execute(insert)))
                .map(Returned::row)
                .orElse(row);
    }

    /** A row as it was stored, and what an expression gave for it. */
    record Returned(Object row, String value) {}

    /** Inserts one row, in a database whose inserts can return values. Empty if a trigger kept it out of this table. */
    Optional<Returned> insertReturning(Connection connection, Object row, String expression) throws SQLException {
        Dialect dialect = Dialect.of(connection);
        List<String> written = written(row);
        List<String> unknown = unknown(written);
        String values = unknown.isEmpty() ? expression : selected(unknown) + ", " + expression;
        try (PreparedStatement statement = connection.prepareStatement(
                requireNonNull(dialect.returning(head(dialect, written) + " " + parameters(written), values)))) {
            new NewRows(this, List.of(row), written, List.of()).bind(statement, 0, 0);
            try (ResultSet stored = statement.executeQuery()) {
                if (!stored.next()) {
                    refuseIgnored();
                    return Optional.empty();
                }
                return Optional.of(new Returned(fill(row, unknown, stored), stored.getString(unknown.size() + 1)));
            }
        }
    }

    /** The attributes whose stored values the database decides: by a default, in a trigger, or by rounding to tens. */
    private List<String> unknown(List<String> written) {
        return table.columns().keySet().stream()
                .filter(name -> (!written.contains(name)
                                || table.live().triggers().any()
                                || table.column(name).type().sql().scale() < 0)
                        && !model.id().contains(name))
                .toList();
    }

    private String head(Dialect dialect, List<String> written) {
        return written.isEmpty()
                ? dialect.insertDefaults(
                        table.quoted(),
                        table.columns().values().iterator().next().quoted())
                : "insert into " + table.quoted() + " (" + list(written) + ") values";
    }

    private String parameters(List<String> written) {
        return written.isEmpty()
                ? ""
                : written.stream()
                        .map(name -> table.column(name).type().parameter())
                        .collect(joining(", ", "(", ")"));
    }

    private Dialect dialect() {
        ConnectionCallback<Dialect> of = Dialect::of;
        return requireNonNull(jdbc.execute(of));
    }

    /** A row with no primary key is known by all the values that can be compared. */
    List<String> identity() {
        return !model.id().isEmpty()
                ? model.id()
                : table.columns().keySet().stream()
                        .filter(name -> table.column(name).type().isComparable()
                                && !model.get(name).is(MappedAttribute.Flag.GENERATED))
                        .toList();
    }

    List<@Nullable Object> keyOf(Object row) {
        return identity().stream()
                .<@Nullable Object>map(name -> model.get(name).read(row))
                .toList();
    }

    RowShape shape() {
        List<String> key = identity();
        List<String> others = table.columns().keySet().stream()
                .filter(name -> !key.contains(name))
                .toList();
        Function<List<String>, List<String>> quoted =
                names -> names.stream().map(name -> table.column(name).quoted()).toList();
        return new RowShape(
                List.of(new RowShape.Table(table.quoted(), quoted.apply(key), quoted.apply(others), others)),
                this::keyOf,
                key.stream()
                        .<Function<Object, Bound>>map(name -> table.column(name).type()::bound)
                        .toList());
    }

    /** The row with what the database gave the attributes that it did not write, and with what triggers made of the others. */
    Object completed(Object row, List<String> written) {
        List<String> missing = unknown(written);
        if (missing.isEmpty() || model.id().isEmpty()) {
            return row;
        }
        return query(
                        "select " + selected(missing),
                        idOf(row),
                        null,
                        UnaryOperator.identity(),
                        found -> fill(row, missing, found))
                .stream()
                .findFirst()
                .orElse(row);
    }

    Map<String, @Nullable Object> idOf(Object row) {
        Map<String, @Nullable Object> id = new LinkedHashMap<>();
        model.id().forEach(name -> id.put(name, model.get(name).read(row)));
        return id;
    }

    List<Object> select(Store.Search search) {
        List<String> all = List.copyOf(table.columns().keySet());
        String order = model.id().stream()
                .map(name -> table.column(name).quoted() + (search.descending() ? " desc" : ""))
                .collect(joining(", "));
        return query(
                "select " + selected(all),
                search.values(),
                search.containing(),
                query -> dialect().page(query, order, search.offset(), search.limit()),
                found -> {
                    Map<Attribute, @Nullable Object> values = values(all, found);
                    Object row = model.instantiate(model.parameters().stream()
                            .map(parameter -> values.get(parameter) != null
                                    ? values.get(parameter)
                                    : parameter.form().zero())
                            .toArray());
                    values.forEach((attribute, value) -> {
                        if (!attribute.isParameter()
                                && (value != null || !attribute.form().primitive())) {
                            model.change(row, attribute, value);
                        }
                    });
                    if (row instanceof TableRow stored) {
                        stored.markSaved();
                    }
                    return row;
                });
    }

    long count(Map<String, @Nullable Object> values) {
        return query("select count(*)", values, null, UnaryOperator.identity(), found -> found.getLong(1))
                .get(0);
    }

    List<List<Object>> taken(List<String> key, List<List<Object>> candidates) {
        List<List<Object>> taken = new ArrayList<>();
        for (List<List<Object>> chunk : Chunks.ofParameters(candidates, key.size())) {
            List<List<Object>> wanted = IntStream.range(0, key.size())
                    .mapToObj(i -> chunk.stream()
                            .map(values -> values.get(i))
                            .distinct()
                            .toList())
                    .toList();
            String where = IntStream.range(0, key.size())
                    .mapToObj(i -> table.column(key.get(i)).quoted() + " in ("
                            + String.join(
                                    ", ",
                                    Collections.nCopies(
                                            wanted.get(i).size(),
                                            table.column(key.get(i)).type().compared()))
                            + ")")
                    .collect(joining(" and ", " where ", ""));
            List<Bound> bound = IntStream.range(0, key.size())
                    .boxed()
                    .flatMap(i ->
                            wanted.get(i).stream().map(table.column(key.get(i)).type()::bound))
                    .toList();
            taken.addAll(run(
                    "select " + selected(key) + " from " + table.quoted() + where,
                    bound,
                    found -> new ArrayList<>(values(key, found).values())));
        }
        return taken;
    }

    private interface Reader<R> {
        R read(ResultSet row) throws SQLException;
    }

    private <R> List<R> query(
            String start,
            Map<String, @Nullable Object> values,
            @Nullable Containing containing,
            UnaryOperator<String> finish,
            Reader<R> reader) {
        List<String> conditions = new ArrayList<>();
        List<Bound> bound = new ArrayList<>();
        values.forEach((name, value) -> conditions.add(equal(name, value, bound)));
        if (containing != null) {
            conditions.add(containing(containing, bound));
        }
        String where = conditions.isEmpty() ? "" : " where " + String.join(" and ", conditions);
        return run(finish.apply(start + " from " + table.quoted() + where), bound, reader);
    }

    /** Gives a condition, and adds the value that it needs. */
    private String equal(String name, @Nullable Object value, List<Bound> bound) {
        PlainTable.Column column = table.column(name);
        if (value == null) {
            return column.quoted() + " is null";
        }
        bound.add(column.type().bound(value));
        return column.quoted() + " = " + column.type().compared();
    }

    private String containing(Containing wanted, List<Bound> bound) {
        List<String> any = new ArrayList<>();
        for (String name : wanted.paths()) {
            any.add("lower(" + table.column(name).quoted() + ") like lower(?) escape '" + Containing.ESCAPE + "'");
            bound.add((statement, index) -> statement.setString(index, wanted.pattern(Containing.ESCAPE)));
        }
        if (wanted.id() != null) {
            any.add(equal(model.id().get(0), wanted.id(), bound));
        }
        return "(" + String.join(" or ", any) + ")";
    }

    private <R> List<R> run(String sql, List<Bound> values, Reader<R> reader) {
        return jdbc.query(sql, binding(values), (row, number) -> reader.read(row));
    }

    private static PreparedStatementSetter binding(List<Bound> values) {
        return statement -> {
            for (int i = 0; i < values.size(); i++) {
                values.get(i).bind(statement, i + 1);
            }
        };
    }

    Object fill(Object row, List<String> names, ResultSet found) throws SQLException {
        Object filled = row;
        for (Map.Entry<Attribute, @Nullable Object> value : values(names, found).entrySet()) {
            filled = value.getValue() == null && value.getKey().form().primitive()
                    ? filled
                    : model.change(filled, value.getKey(), value.getValue());
        }
        return filled;
    }

    private Map<Attribute, @Nullable Object> values(List<String> names, ResultSet found) throws SQLException {
        Map<Attribute, @Nullable Object> values = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            Attribute attribute = model.get(names.get(i));
            Object value = table.column(names.get(i))
                    .type()
                    .read(found, i + 1, attribute.form().type());
            values.put(attribute, value == null ? null : attribute.convert(value));
        }
        return values;
    }

    private String selected(List<String> attributes) {
        return attributes.stream()
                .map(table::column)
                .map(column -> column.type().selected(column.quoted()))
                .collect(joining(", "));
    }

    private String list(List<String> attributes) {
        return attributes.stream().map(name -> table.column(name).quoted()).collect(joining(", "));
    }
}
