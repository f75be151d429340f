package dev.factories.internal.data;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Lazy;
import dev.factories.internal.counters.Counter;
import dev.factories.internal.counters.IdColumn;
import dev.factories.internal.jdbc.Bound;
import dev.factories.internal.jdbc.JdbcAccess;
import dev.factories.internal.jdbc.MappedReference;
import dev.factories.internal.jdbc.MappedReference.Place;
import dev.factories.internal.jdbc.RowShape;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.ownership.Homes;
import dev.factories.internal.ownership.SqlWitness;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.store.Register;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.Witness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.convert.CustomConversions;
import org.springframework.data.jdbc.core.convert.JdbcConverter;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.jdbc.core.mapping.AggregateReference;
import org.springframework.data.jdbc.core.mapping.JdbcValue;
import org.springframework.data.relational.core.dialect.Dialect;
import org.springframework.data.relational.core.mapping.RelationalMappingContext;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.data.relational.core.sql.SqlIdentifier;
import org.springframework.jdbc.core.SqlTypeValue;
import org.springframework.jdbc.core.StatementCreatorUtils;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcOperations;

/** The tables of Spring Data JDBC's aggregates, as receipts and deletion need them. */
final class AggregateRows extends JdbcAccess {

    /** A column, and the properties that lead to its value. */
    private record Column(String sql, List<RelationalPersistentProperty> steps) {
        String path() {
            return steps.stream().map(RelationalPersistentProperty::getName).collect(joining("."));
        }
    }

    private final ListableBeanFactory beans;
    private final Lazy<RelationalMappingContext> mapping;
    private final Homes homes = new Homes(this);

    AggregateRows(Store store, DataSource source, ListableBeanFactory beans) {
        super(store, source);
        this.beans = beans;
        this.mapping = new Lazy<>(() -> beans.getBean(RelationalMappingContext.class));
    }

    AggregateIds ids() {
        return new AggregateIds(this, mapping.get(), this::sql);
    }

    @Override
    public Optional<Counter> generatorOf(IdColumn column) {
        return ids().sequenceOf(column);
    }

    Witness witness(TypeModel model) {
        RelationalPersistentEntity<?> entity = mapping.get().getRequiredPersistentEntity(model.type());
        Map<Boolean, List<Column>> inKey = columns(entity, "", List.of()).stream()
                .collect(Collectors.partitioningBy(
                        column -> column.steps().get(0).isIdProperty()));
        List<Column> key = requireNonNull(inKey.get(true));
        List<Column> others = requireNonNull(inKey.get(false));
        Function<Object, Bound> binder = value -> (statement, index) ->
                StatementCreatorUtils.setParameterValue(statement, index, SqlTypeValue.TYPE_UNKNOWN, value);
        RowShape shape = new RowShape(
                List.of(new RowShape.Table(
                        sql(entity.getQualifiedTableName()),
                        key.stream().map(Column::sql).toList(),
                        others.stream().map(Column::sql).toList(),
                        others.stream().map(Column::path).toList())),
                object -> key.stream()
                        .<@Nullable Object>map(column -> stored(object, column))
                        .toList(),
                Collections.nCopies(key.size(), binder));
        return new SqlWitness(homes, model, shape, new Register<>());
    }

    /** Writes one attribute of each aggregate to its row, in one batch, past auditing and the version. */
    void rewrite(TypeModel model, String attribute, List<Object> aggregates) {
        RelationalPersistentEntity<?> entity = mapping.get().getRequiredPersistentEntity(model.type());
        List<Column> all = columns(entity, "", List.of());
        Column changed = all.stream()
                .filter(column -> column.path().equals(attribute))
                .findFirst()
                .orElseThrow();
        List<Column> key = all.stream()
                .filter(column -> column.steps().get(0).isIdProperty())
                .toList();
        beans.getBean(NamedParameterJdbcOperations.class)
                .getJdbcOperations()
                .batchUpdate(
                        "update " + sql(entity.getQualifiedTableName()) + " set " + changed.sql() + " = ? where "
                                + key.stream()
                                        .map(column -> column.sql() + " = ?")
                                        .collect(joining(" and ")),
                        aggregates.stream()
                                .map(aggregate -> Stream.concat(Stream.of(changed), key.stream())
                                        .map(column -> stored(aggregate, column))
                                        .toArray())
                                .toList());
    }

    private List<Column> columns(
            RelationalPersistentEntity<?> holder, String prefix, List<RelationalPersistentProperty> above) {
        List<Column> columns = new ArrayList<>();
        for (RelationalPersistentProperty property : holder) {
            List<RelationalPersistentProperty> steps =
                    Stream.concat(above.stream(), Stream.of(property)).toList();
            if (!property.isEntity()) {
                columns.add(new Column(sql(property.getColumnName().transform(prefix::concat)), steps));
            } else if (property.isEmbedded() || property.isIdProperty()) {
                columns.addAll(columns(
                        mapping.get().getRequiredPersistentEntity(property.getActualType()),
                        prefix + Objects.requireNonNullElse(property.getEmbeddedPrefix(), ""),
                        steps));
            }
        }
        return columns;
    }

    private String sql(SqlIdentifier name) {
        return name.toSql(beans.getBean(Dialect.class).getIdentifierProcessing());
    }

    /** The value as the application's converters write it. */
    private @Nullable Object stored(Object aggregate, Column column) {
        Object value = aggregate;
        for (RelationalPersistentProperty step : column.steps()) {
            value = value == null
                    ? null
                    : step.getOwner().getPropertyAccessor(value).getProperty(step);
        }
        CustomConversions conversions =
                beans.getBeanProvider(JdbcCustomConversions.class).getIfUnique();
        Class<?> target = value == null || conversions == null
                ? null
                : conversions.getCustomWriteTarget(value.getClass()).orElse(null);
        Object converted = target == null
                ? value
                : beans.getBean(JdbcConverter.class).getConversionService().convert(value, target);
        return converted instanceof JdbcValue typed
                ? typed.getValue()
                : converted instanceof AggregateReference<?, ?> reference
                        ? reference.getId()
                        : converted instanceof Enum<?> constant ? constant.name() : converted;
    }

    @Override
    public Optional<Class<?>> typeIn(String table) {
        return roots().filter(entity ->
                        LiveTable.fold(entity.getTableName().getReference()).equals(table))
                .findFirst()
                .map(RelationalPersistentEntity::getType);
    }

    @Override
    public List<MappedReference> references() {
        List<MappedReference> parts = new ArrayList<>();
        roots().forEach(entity -> addParts(entity, entity, true, parts));
        return parts;
    }

    private Stream<RelationalPersistentEntity<?>> roots() {
        return List.copyOf(mapping.get().getPersistentEntities()).stream()
                .<RelationalPersistentEntity<?>>map(entity -> entity)
                .filter(RelationalPersistentEntity::hasIdProperty);
    }

    /**
     * A part with no id of its own leaves its parts to refer to the owner.
     *
     * @param written false below a read-only property, whose rows someone else has put there
     */
    private void addParts(
            RelationalPersistentEntity<?> owner,
            RelationalPersistentEntity<?> holder,
            boolean written,
            List<MappedReference> parts) {
        for (RelationalPersistentProperty property : holder) {
            RelationalPersistentEntity<?> part =
                    property.isEntity() && !property.isAssociation() && !property.isIdProperty()
                            ? mapping.get().getPersistentEntity(property.getActualType())
                            : null;
            boolean own = written && property.isWritable();
            if (part != null && !property.isEmbedded()) {
                List<String> key = key(owner);
                parts.add(new MappedReference(
                        place(part, backReference(owner, property, key)),
                        place(owner, key),
                        own ? MappedReference.Kind.PART : MappedReference.Kind.REFERENCE));
            }
            if (part != null && (property.isEmbedded() || !part.hasIdProperty())) {
                addParts(owner, part, own, parts);
            }
        }
    }

    /** For a composite id, Spring Data puts the owner's table before each of its columns. */
    private static List<String> backReference(
            RelationalPersistentEntity<?> owner, RelationalPersistentProperty property, List<String> key) {
        return owner.getRequiredIdProperty().isEntity()
                ? key.stream()
                        .map(column -> owner.getTableName().getReference() + "_" + column)
                        .toList()
                : List.of(property.getReverseColumnName(owner).getReference());
    }

    private static Place place(RelationalPersistentEntity<?> entity, List<String> columns) {
        List<String> name = entity.getQualifiedTableName().stream()
                .map(SqlIdentifier::getReference)
                .toList();
        return new Place(name.size() > 1 ? name.get(0) : null, name.get(name.size() - 1), columns);
    }

    private List<String> key(RelationalPersistentEntity<?> entity) {
        return columns(entity, "", List.of()).stream()
                .filter(column -> column.steps().get(0).isIdProperty())
                .map(column -> LiveTable.fold(column.sql()))
                .toList();
    }

    Set<String> tables() {
        return List.copyOf(mapping.get().getPersistentEntities()).stream()
                .map(entity -> LiveTable.fold(entity.getTableName().getReference()))
                .collect(Collectors.toSet());
    }
}
