package dev.factories.internal.jpa;

import dev.factories.internal.model.RowRule;
import dev.factories.internal.schema.Conditions;
import dev.factories.internal.schema.Conditions.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.mapping.BasicValue;
import org.hibernate.mapping.CheckConstraint;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.Value;

/** An entity's checks, and the restriction outside which Hibernate would not find a row again. */
final class EntityConditions {
    private EntityConditions() {}

    /** @param unknown the paths whose values only saving gives */
    static List<RowRule> of(PersistenceUnit unit, Layout layout, Set<String> unknown) {
        PersistentClass entity = layout.entity;
        List<RowRule> rules = new ArrayList<>();
        for (Table table : layout.tables()) {
            Conditions conditions = new Conditions(column -> cell(layout, table, column, unknown));
            Stream<String> mapped = Stream.of(
                            table.getChecks().stream(),
                            entity.getCheckConstraints().stream(),
                            table.getColumns().stream().flatMap(column -> column.getCheckConstraints().stream()))
                    .flatMap(Function.identity())
                    .map(CheckConstraint::getConstraint);
            Stream.concat(mapped, unit.live(table).checks().stream())
                    .forEach(check -> rules.addAll(conditions.check(check)));
            if (table.equals(entity.getRootTable()) && entity.getWhere() != null) {
                rules.addAll(conditions.restriction(entity.getWhere()));
            }
        }
        return rules;
    }

    private static Cell cell(Layout layout, Table table, String column, Set<String> unknown) {
        Value discriminator = layout.entity.getDiscriminator();
        if (discriminator != null
                && !discriminator.hasFormula()
                && Layout.name(discriminator.getColumns().get(0)).equals(column)) {
            return Cell.constant(layout.entity.getDiscriminatorValue());
        }
        List<Layout.Leaf> holders = layout.at(table, column);
        Optional<Layout.Leaf> plain =
                holders.stream().filter(Layout.Leaf::isBasic).findFirst();
        return holders.stream()
                .filter(Layout.Leaf::isToOne)
                .findFirst()
                .map(relation -> Cell.reference(
                        relation.path(), plain.map(Layout.Leaf::path).orElse(null)))
                .or(() -> plain.filter(leaf -> !unknown.contains(leaf.path()))
                        .map(leaf -> Cell.value(leaf.path(), BasicColumns.storing((BasicValue) leaf.value()))))
                .orElse(Cell.UNKNOWN);
    }
}
