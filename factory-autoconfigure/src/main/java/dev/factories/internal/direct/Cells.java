package dev.factories.internal.direct;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.Association;
import org.hibernate.metamodel.mapping.BasicEntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/** Where the columns of one attribute go among the parameters of an insert. */
final class Cells {

    private static final int NOWHERE = -1;

    private final ModelPart part;

    /** Set for a reference that is one column, which holds the id of this entity. */
    private final @Nullable EntityIdentifierMapping referred;

    private final Map<String, Integer> places = new HashMap<>(2);
    private final int only;

    /** @param place gives each column that is inserted its parameter, from 0 */
    Cells(ModelPart part, ToIntFunction<SelectableMapping> place) {
        this.part = part;
        Association association =
                part instanceof EntityAssociationMapping && part instanceof Association own ? own : null;
        ForeignKeyDescriptor key = association == null ? null : association.getForeignKeyDescriptor();
        this.referred = key != null && key.getTargetPart() instanceof BasicEntityIdentifierMapping id ? id : null;
        part.forEachSelectable((index, column) -> {
            if (column.isInsertable() && !column.isFormula()) {
                places.put(column.getSelectionExpression(), place.applyAsInt(column));
            }
        });
        this.only = part.getJdbcTypeCount() == 1 && places.size() == 1
                ? places.values().iterator().next()
                : NOWHERE;
    }

    void fill(@Nullable Object[] row, @Nullable Object value, SessionImplementor session) {
        if (value == null && referred != null) {
            return;
        } else if (referred != null && only != NOWHERE) {
            // Left to itself, Hibernate would ask the database whether an entity that it does not manage has a row.
            LazyInitializer proxy = HibernateProxy.extractLazyInitializer(value);
            row[only] = referred.disassemble(
                    proxy != null ? proxy.getInternalIdentifier() : referred.getIdentifier(value), session);
        } else if (!places.isEmpty()) {
            part.decompose(
                    value,
                    (index, stored, column) -> {
                        int place = only != NOWHERE
                                ? only
                                : column.isInsertable() && !column.isFormula()
                                        ? places.getOrDefault(column.getSelectionExpression(), NOWHERE)
                                        : NOWHERE;
                        if (place != NOWHERE) {
                            row[place] = stored;
                        }
                    },
                    session);
        }
    }
}
