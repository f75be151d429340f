package dev.factories.internal.data;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.Deletion;
import dev.factories.internal.jdbc.LiveTable;
import dev.factories.internal.jdbc.MappedReference;
import dev.factories.internal.jdbc.MappedReference.Place;
import dev.factories.internal.store.RowId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.relational.core.mapping.RelationalMappingContext;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.data.relational.core.sql.SqlIdentifier;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcOperations;

/** Deletes the rows of Spring Data JDBC aggregates. */
final class AggregateDeleting {
    private final RelationalMappingContext mapping;
    private final JdbcOperations jdbc;

    AggregateDeleting(ListableBeanFactory beans) {
        this.mapping = beans.getBean(RelationalMappingContext.class);
        this.jdbc = beans.getBean(NamedParameterJdbcOperations.class).getJdbcOperations();
    }

    Map<String, Long> delete(List<RowId> rows, boolean dependents, Function<Class<?>, String> names) {
        List<Deletion.Wanted> wanted = new ArrayList<>();
        rows.stream()
                .collect(Collectors.groupingBy(RowId::type, LinkedHashMap::new, Collectors.toList()))
                .forEach((type, members) -> wanted.add(new Deletion.Wanted(
                        names.apply(type),
                        key(mapping.getRequiredPersistentEntity(type)),
                        members.stream()
                                .map(row -> Collections.<@Nullable Object>singletonList(row.id()))
                                .toList(),
                        Set.of())));
        List<MappedReference> parts = new ArrayList<>();
        Map<String, String> tables = new HashMap<>();
        for (RelationalPersistentEntity<?> entity : List.copyOf(mapping.getPersistentEntities())) {
            if (entity.hasIdProperty()) {
                tables.put(LiveTable.fold(entity.getTableName().getReference()), names.apply(entity.getType()));
                addParts(entity, entity, parts);
            }
        }
        ConnectionCallback<Map<String, Long>> delete = connection -> new Deletion(
                        connection, parts, table -> tables.getOrDefault(LiveTable.fold(table), LiveTable.fold(table)))
                .run(wanted, dependents);
        return requireNonNull(jdbc.execute(delete));
    }

    /** A part with no id of its own leaves its parts to refer to the owner. */
    private void addParts(
            RelationalPersistentEntity<?> owner, RelationalPersistentEntity<?> holder, List<MappedReference> parts) {
        for (RelationalPersistentProperty property : holder) {
            RelationalPersistentEntity<?> part = property.isEntity() && !property.isAssociation()
                    ? mapping.getPersistentEntity(property.getActualType())
                    : null;
            if (part != null && !property.isEmbedded()) {
                parts.add(new MappedReference(
                        place(part, property.getReverseColumnName(owner)), key(owner), MappedReference.Kind.PART));
            }
            if (part != null && (property.isEmbedded() || !part.hasIdProperty())) {
                addParts(owner, part, parts);
            }
        }
    }

    private static Place key(RelationalPersistentEntity<?> entity) {
        return place(entity, entity.getRequiredIdProperty().getColumnName());
    }

    private static Place place(RelationalPersistentEntity<?> entity, SqlIdentifier column) {
        List<String> name = entity.getQualifiedTableName().stream()
                .map(SqlIdentifier::getReference)
                .toList();
        return new Place(
                name.size() > 1 ? name.get(0) : null, name.get(name.size() - 1), List.of(column.getReference()));
    }
}
