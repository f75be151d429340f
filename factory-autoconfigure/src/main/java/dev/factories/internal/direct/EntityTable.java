package dev.factories.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.hibernate.engine.jdbc.mutation.ParameterUsage;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.TableDetails;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.sql.model.MutationOperation;
import org.hibernate.sql.model.PreparableMutationOperation;
import org.hibernate.sql.model.TableMapping;
import org.hibernate.sql.model.jdbc.JdbcValueDescriptor;
import org.jspecify.annotations.Nullable;

/** One of the tables that an entity has a row in, with Hibernate's own statement for it. */
final class EntityTable {

    private static final String UNUSUAL = "is inserted by SQL that only Hibernate can run";

    private final EntityPersister persister;
    private final Insert insert;
    private final Map<Integer, Cells> attributes = new LinkedHashMap<>();

    /** The parameters of the key's columns. None where the insert gives the id. */
    private final int[] key;

    private final @Nullable String generated;

    EntityTable(EntityPersister persister, MutationOperation operation, boolean byInsert) throws Unsuited {
        this.persister = persister;
        TableMapping table = operation.getTableDetails();
        Unsuited.when(table.getInsertDetails().getCustomSql() != null, "has SQL of its own for inserts");
        Unsuited.when(table.isOptional() || table.isInverse(), "has a secondary table whose row is optional");
        if (!(operation instanceof PreparableMutationOperation statement)) {
            throw new Unsuited(UNUSUAL);
        }
        JdbcMapping[] types = new JdbcMapping[statement.getParameterBinders().size()];
        ToIntFunction<String> place = column -> {
            JdbcValueDescriptor parameter = operation.findValueDescriptor(column, ParameterUsage.SET);
            if (parameter == null) {
                return -1;
            }
            types[parameter.getJdbcPosition() - 1] = parameter.getJdbcMapping();
            return parameter.getJdbcPosition() - 1;
        };
        persister.getAttributeMappings().forEach(attribute -> {
            int position = attribute.getStateArrayPosition();
            if (!(attribute instanceof PluralAttributeMapping) && persister.getPropertyInsertability()[position]) {
                attributes.put(
                        position,
                        new Cells(
                                attribute,
                                column -> column.getContainingTableExpression().equals(table.getTableName())
                                        ? place.applyAsInt(column.getSelectionExpression())
                                        : -1));
            }
        });
        List<String> keyColumns = table.getKeyDetails().getKeyColumns().stream()
                .map(TableDetails.KeyColumn::getColumnName)
                .toList();
        this.generated = byInsert && table.isIdentifierTable() ? keyColumns.get(0) : null;
        this.key = generated != null
                ? new int[0]
                : keyColumns.stream().mapToInt(place).toArray();
        // A parameter that nothing here would fill belongs to a feature that we do not know.
        Insert parsed =
                Arrays.asList(types).contains(null) ? null : Insert.parse(statement.getSqlString(), List.of(types));
        if (parsed == null) {
            throw new Unsuited(UNUSUAL);
        }
        this.insert = parsed;
    }

    /** @param states each entity's values, in the persister's order */
    void write(List<Object> entities, List<@Nullable Object[]> states, Ids ids, SessionImplementor session) {
        List<@Nullable Object[]> rows = new ArrayList<>(entities.size());
        for (int i = 0; i < entities.size(); i++) {
            @Nullable Object[] row = new Object[insert.types().size()];
            for (Map.Entry<Integer, Cells> attribute : attributes.entrySet()) {
                attribute.getValue().fill(row, states.get(i)[attribute.getKey()], session);
            }
            if (key.length > 0) {
                persister
                        .getIdentifierMapping()
                        .breakDownJdbcValues(
                                persister.getIdentifier(entities.get(i), session),
                                (index, stored, column) -> {
                                    if (key[index] >= 0) {
                                        row[key[index]] = stored;
                                    }
                                },
                                session);
            }
            rows.add(row);
        }
        insert.run(session, rows, generated, (keys, row) -> {
            JdbcMapping type = persister.getIdentifierMapping().getSingleJdbcMapping();
            ids.set(
                    entities.get(row),
                    type.convertToDomainValue(type.getJdbcValueExtractor().extract(keys, 1, session)),
                    session);
        });
    }
}
