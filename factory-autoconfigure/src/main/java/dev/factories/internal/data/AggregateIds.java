package dev.factories.internal.data;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.counters.Counter;
import dev.factories.internal.counters.IdColumn;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.Containers;
import java.sql.Connection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.springframework.data.relational.core.mapping.RelationalMappingContext;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.data.relational.core.sql.SqlIdentifier;

/** The ids in an aggregate of Spring Data JDBC: that of its root, and those of its parts. */
record AggregateIds(SqlAccess access, RelationalMappingContext mapping, Function<SqlIdentifier, String> sql) {
    void given(Object object, BiConsumer<IdColumn, Object> found) {
        RelationalPersistentEntity<?> entity = mapping.getRequiredPersistentEntity(object.getClass());
        for (RelationalPersistentProperty property : entity) {
            if (property.isIdProperty()) {
                Object id = entity.getPropertyAccessor(object).getProperty(property);
                if (id instanceof Number number && !(property.getType().isPrimitive() && number.longValue() == 0)) {
                    found.accept(column(entity), id);
                }
            } else if (property.isEntity() && !property.isAssociation() && property.isWritable()) {
                Object value = entity.getPropertyAccessor(object).getProperty(property);
                Containers.contents(value).stream().filter(Objects::nonNull).forEach(part -> given(part, found));
            }
        }
    }

    /** The sequence that {@code @Sequence} names for the column. */
    Optional<Counter> sequenceOf(IdColumn column) {
        return List.copyOf(mapping.getPersistentEntities()).stream()
                .filter(entity -> entity.hasIdProperty()
                        && entity.getRequiredIdProperty().hasSequence()
                        && column(entity).isLike(column))
                .findFirst()
                .map(entity ->
                        sql.apply(requireNonNull(entity.getRequiredIdProperty().getSequence())))
                .map(name -> ids -> {
                    Connection connection = access.connection();
                    Dialect.of(connection).counters().sequence(connection, name).movePast(ids);
                });
    }

    private IdColumn column(RelationalPersistentEntity<?> entity) {
        return new IdColumn(
                sql.apply(entity.getQualifiedTableName()),
                sql.apply(entity.getRequiredIdProperty().getColumnName()));
    }
}
