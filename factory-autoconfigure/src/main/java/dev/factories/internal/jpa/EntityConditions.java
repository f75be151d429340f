package dev.factories.internal.jpa;

import dev.factories.internal.jdbc.RowJudge;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.ComputedKey;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.RowRule;
import dev.factories.internal.model.TableFacts;
import dev.factories.internal.schema.CandidateRows;
import dev.factories.internal.schema.Cell;
import dev.factories.internal.schema.ComputedKeys;
import dev.factories.internal.schema.Conditions;
import dev.factories.internal.schema.Judge;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.mapping.BasicValue;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.Value;

/** What an entity's tables demand of whole rows: checks, computed keys, and the restriction outside which Hibernate would not find a row again. */
final class EntityConditions {
    private EntityConditions() {}

    /**
     * @param unknown the paths whose values only saving gives
     * @param attributes the entity's, whose rules are told what the keys demand
     */
    static TableFacts of(
            PersistenceUnit unit,
            Layout layout,
            SqlAccess access,
            Set<String> unknown,
            Map<String, MappedAttribute> attributes) {
        PersistentClass entity = layout.entity;
        List<RowRule> rules = new ArrayList<>();
        List<ComputedKey> keys = new ArrayList<>();
        for (Table table : layout.tables()) {
            LiveTable live = unit.live(table);
            CandidateRows rows = new CandidateRows(
                    live,
                    column -> cell(unit, layout, table, column, unknown, attributes),
                    new RowJudge(access, live, unit.schemaOf(table) != null));
            Conditions conditions = new Conditions(rows);
            rules.addAll(conditions.live());
            // The database has its own wording of those that it enforces.
            Conditions parsed = new Conditions(new CandidateRows(live, rows.cells(), Judge.NONE));
            Stream.of(
                            table.getChecks().stream(),
                            entity.getCheckConstraints().stream(),
                            table.getColumns().stream().flatMap(column -> column.getCheckConstraints().stream()))
                    .flatMap(Function.identity())
                    .forEach(check ->
                            rules.addAll(parsed.check(new LiveTable.Check("", SqlText.of(check.getConstraint())))));
            if (table.equals(entity.getRootTable()) && entity.getWhere() != null) {
                rules.addAll(conditions.restriction(entity.getWhere()));
            }
            keys.addAll(new ComputedKeys(rows, path -> MappedType.rulesAt(attributes, path)).all(columns -> true));
        }
        List<LiveTable.Triggers> triggers = layout.tables().stream()
                .map(table -> unit.live(table).triggers())
                .toList();
        return new TableFacts(
                null,
                rules,
                keys,
                triggers.stream().anyMatch(LiveTable.Triggers::any),
                triggers.stream().anyMatch(LiveTable.Triggers::mayDrop),
                triggers.stream().flatMap(own -> own.deferred().stream()).toList());
    }

    private static Cell cell(
            PersistenceUnit unit,
            Layout layout,
            Table table,
            String column,
            Set<String> unknown,
            Map<String, MappedAttribute> attributes) {
        Value discriminator = layout.entity.getDiscriminator();
        if (discriminator != null
                && !discriminator.hasFormula()
                && Layout.name(discriminator.getColumns().get(0)).equals(column)) {
            return Cell.constant(layout.entity.getDiscriminatorValue());
        }
        List<Layout.Leaf> holders = layout.at(table, column);
        Layout.Leaf basic =
                holders.stream().filter(Layout.Leaf::isBasic).findFirst().orElse(null);
        Cell plain = basic == null ? null : Cell.value(basic.path(), BasicColumns.storing((BasicValue) basic.value()));
        Layout.Leaf relation =
                holders.stream().filter(Layout.Leaf::isToOne).findFirst().orElse(null);
        if (relation != null) {
            return Cell.reference(
                    relation.path(),
                    unit.pathOf(layout, column)
                            .filter(path -> path.startsWith(relation.path() + "."))
                            .orElse(null),
                    plain);
        } else if (basic == null || plain == null) {
            return holders.isEmpty()
                            && table.getColumns().stream()
                                    .noneMatch(mapped -> Layout.name(mapped).equals(column))
                    ? Cell.UNWRITTEN
                    : Cell.UNKNOWN;
        }
        return Cell.copied(basic.path(), attributes, plain)
                .orElse(unknown.contains(basic.path()) ? Cell.UNKNOWN : plain);
    }
}
