package dev.factories.internal.tables;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Lazy;
import dev.factories.internal.counters.IdColumn;
import dev.factories.internal.jdbc.Catalog;
import dev.factories.internal.jdbc.DataSources;
import dev.factories.internal.jdbc.Deferral;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.JdbcAccess;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.ownership.Homes;
import dev.factories.internal.ownership.SqlReceipt;
import dev.factories.internal.ownership.SqlWitness;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.SqlType;
import dev.factories.internal.store.BulkWriter;
import dev.factories.internal.store.Register;
import dev.factories.internal.store.SpringTransaction;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.Tables;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.internal.store.Witness;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;

/** Tables that have no entity, through plain JDBC. */
public final class TableStore implements Store, SqlAccess.Provider {
    private record Batch(TypeModel model, List<String> written) {}

    /** @param referred what the call's rows refer to, since a table may have got children after it was read */
    private record Bulk(Map<Batch, List<Object>> batches, Map<TypeModel, Set<String>> referred) {}

    private final JdbcTemplate jdbc;
    private final PlatformTransactionManager transactions;
    private final Tables tables;
    private final SqlAccess access;
    private final Homes homes;
    private final Map<TypeModel, Witness> witnesses = new ConcurrentHashMap<>();
    private final Map<String, Register<SqlReceipt>> registers = new ConcurrentHashMap<>();
    private final List<Store> others;
    private final Map<Class<?>, PlainTable> known = new ConcurrentHashMap<>();
    private final Map<Class<?>, MappedType> mappings = new ConcurrentHashMap<>();
    private final Map<Class<?>, TypeModel> models = new ConcurrentHashMap<>();

    /** The rows of an insert that wait to be written together. */
    @SuppressWarnings("ThreadLocalUsage") // One per store.
    private final ThreadLocal<@Nullable Bulk> waiting = new ThreadLocal<>();

    private TableStore(DataSource source, PlatformTransactionManager transactions, Tables tables, List<Store> others) {
        this.jdbc = new JdbcTemplate(source);
        this.transactions = transactions;
        this.tables = tables;
        this.access = new JdbcAccess(this, source);
        this.homes = new Homes(access);
        this.others = List.copyOf(others);
    }

    /** On the primary data source, if there is any. A foreign key may lead to an entity of one of the other stores. */
    public static Optional<Store> in(ListableBeanFactory beans, Tables tables, List<Store> others) {
        return DataSources.primary(beans)
                .map(source -> new TableStore(source, DataSources.managerOf(source, beans), tables, others));
    }

    @Override
    public boolean supports(Class<?> type) {
        return tables.tableOf(type) != null;
    }

    @Override
    public Collection<Class<?>> entities() {
        return tables.listed();
    }

    @Override
    public List<String> plainTables() {
        ConnectionCallback<List<String>> read = connection -> new Catalog(connection).wholeTables();
        Set<String> mapped =
                others.stream().flatMap(store -> store.mappedTables().stream()).collect(Collectors.toSet());
        return requireNonNull(jdbc.execute(read)).stream()
                .filter(table -> !mapped.contains(LiveTable.fold(table)))
                .toList();
    }

    @Override
    public List<String> tablesOfAllSchemas() {
        ConnectionCallback<List<String>> read =
                connection -> Dialect.of(connection).tablesOfAllSchemas(connection);
        return requireNonNull(jdbc.execute(read));
    }

    @Override
    public Optional<MappedType> mapping(Class<?> type) {
        return supports(type) ? Optional.of(Lazy.in(mappings, type, this::withCollections)) : Optional.empty();
    }

    private MappedType withCollections(Class<?> type) {
        return ChildTables.mapping(table(type), this::parent);
    }

    private PlainTable table(Class<?> type) {
        PlainTable table = known.get(type);
        if (table == null) {
            ConnectionCallback<PlainTable> read = connection ->
                    PlainTable.read(connection, requireNonNull(tables.tableOf(type)), type, this::parent, access);
            table = requireNonNull(jdbc.execute(read));
            known.put(type, table);
        }
        return table;
    }

    private Parent parent(String table, List<String> columns) {
        Optional<Class<?>> listed = tables.listed(table)
                .filter(type -> columns.stream().allMatch(column -> PlainTable.attributeFor(column, type) != null));
        return others.stream()
                .filter(any -> listed.isEmpty())
                .flatMap(store -> store.parentAt(table, columns).stream())
                .findFirst()
                .orElseGet(() -> {
                    Class<?> type = listed.orElseGet(() -> tables.rowsOf(table));
                    return new Parent(
                            type,
                            columns.stream()
                                    .map(column -> requireNonNull(PlainTable.attributeFor(column, type)))
                                    .toList());
                });
    }

    private TableStatements statements(TypeModel model) {
        models.put(model.type(), model);
        return new TableStatements(jdbc, table(model.type()), model);
    }

    @Override
    public Optional<UnitOfWork.Transaction> begin(boolean apart) {
        return Optional.of(SpringTransaction.begin(transactions, apart));
    }

    @Override
    public <T> T save(T object) {
        throw new UnsupportedOperationException("A row is saved with its model");
    }

    @Override
    public Object save(TypeModel model, Object row) {
        TableStatements statements = statements(model);
        List<String> written = statements.written(row);
        Bulk bulk = waiting.get();
        if (row instanceof TableRow values) {
            values.markSaved();
        }
        Set<String> referred = bulk == null ? Set.of() : bulk.referred().getOrDefault(model, Set.of());
        if (bulk != null
                && referred.isEmpty()
                && statements.table().leaf()
                && !statements.table().live().triggers().mayDrop()
                && !model.type().isRecord()) {
            bulk.batches()
                    .computeIfAbsent(new Batch(model, written), any -> new ArrayList<>())
                    .add(row);
            return row;
        } else if (model.id().isEmpty() && (bulk == null || !referred.isEmpty())) {
            return statements.insertKeyless(row, written);
        }
        Object saved = statements.insert(List.of(row), written).get(0);
        boolean awaited = Stream.concat(statements.table().referenced().stream(), referred.stream())
                .anyMatch(name -> model.get(name).read(saved) == null);
        return bulk != null && !awaited ? saved : statements.completed(saved, written);
    }

    @Override
    public void flush() {
        Bulk bulk = waiting.get();
        if (bulk != null) {
            bulk.batches().forEach((batch, rows) -> statements(batch.model()).insert(rows, batch.written()));
            bulk.batches().clear();
        }
    }

    @Override
    public void inBulk(Predicate<Object> validated, Map<TypeModel, Set<String>> referred, Runnable work) {
        Bulk outer = waiting.get();
        waiting.set(new Bulk(new LinkedHashMap<>(), referred));
        try {
            work.run();
        } finally {
            waiting.set(outer);
        }
    }

    @Override
    public Optional<BulkWriter> bulkWriter(TypeModel model) {
        return supports(model.type()) ? Optional.of(new TableWriter(statements(model))) : Optional.empty();
    }

    @Override
    public List<?> valuesAhead(TypeModel model, String attribute, int count) {
        PlainTable table = table(model.type());
        PlainTable.Column column = table.column(attribute);
        String query = access.onConnection(connection -> Objects.requireNonNullElse(
                Dialect.of(connection)
                        .valuesAhead(
                                connection,
                                Dialect.of(connection)
                                        .resolve(connection, table.quoted())
                                        .orElse(table.name()),
                                column.live(),
                                count),
                ""));
        return query.isEmpty()
                ? List.of()
                : jdbc.query(
                        query,
                        (row, number) -> requireNonNull(column.type()
                                .read(row, 1, model.get(attribute).form().type())));
    }

    @Override
    public void deferringKeys(TypeModel model, Runnable work) {
        access.onConnection(connection -> {
            Deferral deferral = Dialect.of(connection)
                    .deferDeclared(connection, table(model.type()).live());
            work.run();
            deferral.end(connection);
            return deferral;
        });
    }

    @Override
    public Optional<Objection> objection(TypeModel model, Throwable error) {
        return TableRefusals.objection(table(model.type()), error);
    }

    @Override
    public boolean readsOtherStores() {
        return true;
    }

    @Override
    public boolean holds(Object object) {
        return object instanceof TableRow row && row.isSaved();
    }

    @Override
    public Optional<?> findById(TypeModel model, List<Object> id) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        IntStream.range(0, id.size()).forEach(i -> values.put(model.id().get(i), id.get(i)));
        return select(model, new Search(values, false, 0, 1)).stream().findFirst();
    }

    @Override
    public <T> Optional<T> find(Class<T> type, Object id) {
        return findById(requireNonNull(models.get(type)), List.copyOf((List<?>) id))
                .map(type::cast);
    }

    @Override
    public boolean canSearch(TypeModel model, String path) {
        PlainTable.Column column = table(model.type()).columns().get(path);
        return column != null && column.type().isComparable();
    }

    @Override
    public boolean canSearchInside(TypeModel model, String path) {
        SqlType type =
                canSearch(model, path) ? table(model.type()).column(path).type().sql() : null;
        return type != null && type.kind() == SqlType.Kind.TEXT && type.labels().isEmpty() && type.shape() == null;
    }

    @Override
    public List<?> select(TypeModel model, Search search) {
        return statements(model).select(search);
    }

    @Override
    public long count(TypeModel model, Map<String, @Nullable Object> values) {
        return statements(model).count(values);
    }

    @Override
    public Collection<List<Object>> taken(TypeModel model, List<String> key, Collection<List<Object>> candidates) {
        return statements(model).taken(key, List.copyOf(candidates));
    }

    @Override
    public boolean enforces(TypeModel model, List<String> key) {
        PlainTable table = table(model.type());
        return table.columns().keySet().containsAll(key)
                && table.live()
                        .hasUniqueKey(key.stream()
                                .map(name -> LiveTable.fold(table.column(name).name()))
                                .collect(Collectors.toSet()));
    }

    @Override
    public void update(Object saved) {
        flush();
        TableStatements statements = statements(requireNonNull(models.get(saved.getClass())));
        following(statements, saved, new RowUpdate(statements, saved)::writeDifferences);
    }

    @Override
    public Object update(TypeModel model, Object saved, List<String> attributes) {
        flush();
        following(statements(model), saved, () -> new RowUpdate(statements(model), saved).write(attributes));
        return saved;
    }

    /** Tells the row's receipts of an update, so that a clean-up still knows the row. */
    private void following(TableStatements statements, Object row, Runnable update) {
        Register<SqlReceipt> register = registers.get(statements.table().name().name());
        List<SqlReceipt> ours = new ArrayList<>();
        if (register != null && !statements.model().id().isEmpty()) {
            for (SqlReceipt receipt : register.find(statements.keyOf(row))) {
                if (access.onConnection(
                        connection -> receipt.isSeenBy(connection) && receipt.isStillOurs(connection))) {
                    ours.add(receipt);
                }
            }
        }
        update.run();
        ours.forEach(receipt -> access.onConnection(receipt::follow));
    }

    public List<LiveTable.Reference> foreignKeys(Class<?> type) {
        return table(type).references();
    }

    @Override
    public Object idOf(Object saved) {
        return statements(requireNonNull(models.get(saved.getClass()))).keyOf(saved);
    }

    @Override
    public void givenIds(TypeModel model, List<Object> unsaved, BiConsumer<IdColumn, Object> found) {
        PlainTable table = table(model.type());
        table.columns().forEach((name, column) -> {
            Attribute attribute = model.get(name);
            if ((attribute.is(Flag.ID) || attribute.is(Flag.GENERATED)) && !attribute.is(Flag.COPIED)) {
                IdColumn counted = new IdColumn(table.quoted(), column.quoted());
                unsaved.stream()
                        .map(attribute::read)
                        .filter(value -> !(attribute.is(Flag.GENERATED)
                                && attribute.form().isUnset(value)))
                        .filter(Objects::nonNull)
                        .forEach(value -> found.accept(counted, value));
            }
        });
    }

    @Override
    public Optional<SqlAccess> sql() {
        return Optional.of(access);
    }

    @Override
    public Optional<Witness> witness(TypeModel model) {
        TableStatements statements = statements(model);
        Register<SqlReceipt> register =
                registers.computeIfAbsent(statements.table().name().name(), name -> new Register<>());
        Witness byKey =
                witnesses.computeIfAbsent(model, any -> new SqlWitness(homes, model, statements.shape(), register));
        return Optional.of(model.id().isEmpty() ? new KeylessWitness(homes, statements, byKey, register) : byKey);
    }

    @Override
    public boolean canRollBack(Class<?> type) {
        return true;
    }
}
