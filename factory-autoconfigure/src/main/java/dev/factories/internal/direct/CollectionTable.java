package dev.factories.internal.direct;

import dev.factories.internal.model.Containers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.BasicEntityIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CustomCollectionType;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The table of a many-to-many, or of a collection of values. */
final class CollectionTable {

    private final EntityPersister owner;
    private final PluralAttributeMapping attribute;
    private final List<SelectableMapping> columns = new ArrayList<>();
    private final Cells key;
    private final Cells element;
    private final @Nullable Cells index;
    private final Insert insert;

    private CollectionTable(EntityPersister owner, PluralAttributeMapping attribute) {
        this.owner = owner;
        this.attribute = attribute;
        ToIntFunction<SelectableMapping> place = column -> {
            columns.add(column);
            return columns.size() - 1;
        };
        this.key = new Cells(attribute.getKeyDescriptor().getKeyPart(), place);
        this.index = attribute.getIndexDescriptor() == null ? null : new Cells(attribute.getIndexDescriptor(), place);
        this.element = new Cells(attribute.getElementDescriptor(), place);
        this.insert = new Insert(
                columns.stream()
                        .map(SelectableMapping::getSelectionExpression)
                        .collect(Collectors.joining(
                                ",",
                                "insert into " + attribute.getKeyDescriptor().getKeyTable() + " (",
                                ") values")),
                columns.stream().map(SelectableMapping::getWriteExpression).collect(Collectors.joining(",", "(", ")")),
                columns.stream().map(SelectableMapping::getJdbcMapping).toList());
    }

    /** Nothing for a collection whose rows are more than a key, perhaps a position, and an element. */
    static Optional<CollectionTable> of(
            EntityPersister owner, PluralAttributeMapping attribute, org.hibernate.mapping.Collection mapped) {
        boolean plain = !mapped.isInverse()
                && !mapped.isOneToMany()
                && !mapped.isIdentified()
                && !mapped.isMap()
                && !mapped.isArray()
                && mapped.getCustomSQLInsert() == null
                && mapped.getSoftDeleteColumn() == null
                && mapped.getCollectionType() != null
                && !(mapped.getCollectionType() instanceof CustomCollectionType)
                && attribute.getKeyDescriptor().getTargetPart() instanceof BasicEntityIdentifierMapping
                && !mapped.getElement().getType().isAnyType();
        return Optional.ofNullable(plain ? new CollectionTable(owner, attribute) : null)
                .filter(table -> table.columns.size()
                                == mapped.getCollectionTable().getColumns().size()
                        && table.columns.stream()
                                .allMatch(column ->
                                        StringUtils.countOccurrencesOf(column.getWriteExpression(), "?") == 1));
    }

    void write(List<Object> owners, SessionImplementor session) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        int base = index == null ? 0 : attribute.getIndexMetadata().getListIndexBase();
        for (Object entity : owners) {
            int position = Math.max(0, base);
            for (Object held : Containers.contents(owner.getValue(entity, attribute.getStateArrayPosition()))) {
                if (held != null) {
                    @Nullable Object[] row = new Object[columns.size()];
                    key.fill(row, owner.getIdentifier(entity, session), session);
                    element.fill(row, held, session);
                    if (index != null) {
                        index.fill(row, position, session);
                    }
                    rows.add(row);
                }
                position++;
            }
        }
        if (!rows.isEmpty()) {
            insert.run(session, rows);
        }
    }
}
